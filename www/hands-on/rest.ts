/** The hands-on modes: buy a network, break one, edit the instance. */
import { type Feature } from "../store/feature";
import { getState, subscribe } from "../store/store";
import { watchDamage } from "./break/damage";
import { breakNetwork, breakPanels, breakPrompt } from "./break/view";
import { chooseColour, travelPurchase, watchPurchase } from "./buy/purchase";
import { buyNetwork, buyPanels, buyPrompt } from "./buy/view";
import { editorNetwork } from "./editor/canvas";
import { watchCheck } from "./editor/check";
import { travelEdits } from "./editor/session";
import { watchTyping } from "./editor/typing";
import { editorPanels, editorPrompt } from "./editor/view";
import { watchBest } from "./judge";
import { BREAK_MODE, BUY_MODE, EDIT_MODE } from "./modes";
import { lists } from "./parts";
import { modeFooter } from "./shell";
import styles from "./styles.css?inline";

/** A text field has its own undo and its own digits, unless what it holds has taken effect. */
function isWriting({ target }: Event): boolean {
  if (target instanceof HTMLInputElement && target.value === target.dataset.settled) return false;
  return (
    target instanceof Element &&
    target.closest("input:not([type=radio], [type=checkbox], [type=file]), textarea, dialog") !== null
  );
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || isWriting(event)) return;
  const { mode } = getState();
  const key = event.key.toLowerCase();
  if (!event.ctrlKey && !event.metaKey) {
    if (mode === BUY_MODE && /^[1-9]$/.test(key)) chooseColour(Number(key) - 1);
    return;
  }
  if (key !== "z" && key !== "y") return;
  const direction = key === "y" || event.shiftKey ? "redo" : "undo";
  if (mode === BUY_MODE) travelPurchase(direction);
  else if (mode === EDIT_MODE) travelEdits(direction);
  else return;
  event.preventDefault();
}

export { startBlank } from "./editor/start";

export const feature: Feature = {
  styles,
  modes: [
    { id: BUY_MODE, network: buyNetwork, view: buyPanels, footer: (state) => modeFooter(state, buyPrompt) },
    {
      id: BREAK_MODE,
      network: breakNetwork,
      view: breakPanels,
      footer: (state) => modeFooter(state, breakPrompt),
    },
    {
      id: EDIT_MODE,
      network: editorNetwork,
      view: editorPanels,
      footer: (state) => modeFooter(state, editorPrompt),
    },
  ],
  watch() {
    watchBest(({ mode }) => mode === BUY_MODE || mode === BREAK_MODE);
    watchPurchase();
    watchDamage();
    watchCheck();
    watchTyping();
    subscribe((state, before) => {
      if (state.mode !== before.mode) lists.set({ from: {}, filter: "" });
    });
    addEventListener("keydown", onKey);
  },
};
