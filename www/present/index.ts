/** The presenter's view. All but its button and its key loads when it is first opened. */
import { currentMode, type Feature } from "../store/feature";
import { lazy } from "../store/lazy";
import { getState } from "../store/store";
import { text } from "../text";
import { button } from "../views/parts";
import { isPlain, isTyping } from "../views/shell/input";

const rest = lazy(() => import("./view"));

async function toggle(): Promise<void> {
  (await rest())?.togglePresenting();
}

function onKey(event: KeyboardEvent): void {
  const elsewhere = getState().embed ?? currentMode(getState())?.fragment;
  if (event.key === "p" && isPlain(event) && !isTyping(event) && !elsewhere) void toggle();
}

export const present: Feature = {
  headerItems: [
    {
      order: 74,
      view: () =>
        button(text.shell.present, toggle, { class: "quiet not-on-phones", title: text.shell.presentHint }),
    },
  ],
  watch: () => addEventListener("keydown", onKey),
};
