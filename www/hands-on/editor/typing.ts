/** Keys that go to what is selected, wherever the focus is: a cost for an edge, a name for a vertex. */
import { edgeName, networkOf } from "../../model/network";
import { getState } from "../../store/store";
import { isTyping } from "../../views/shell/input";
import { EDIT_MODE } from "../modes";
import { text } from "../words";
import { erase } from "./canvas";
import { USUAL_COST } from "./commands";
import { parseCost, setEdgeCost } from "./edits";
import { attempt, CANVAS, edit, editorOf, setEditor } from "./session";

/** Each key takes effect at once, and all of them are undone as one. */
function typeCost(edge: number, typed: string): void {
  const done = attempt(CANVAS, () => {
    const cost = typed === "" ? USUAL_COST : parseCost(typed.replace(/^\./, "0."));
    const said = text.editor.said.cost(edgeName(networkOf(getState().instance), edge), cost);
    edit((instance) => setEdgeCost(instance, edge, cost), { typed, said, streak: `cost ${String(edge)}` });
  });
  if (!done) setEditor({ typed });
}

/** Gives whether the key was for the edge. */
function edgeKey(edge: number, key: string, typed: string | null): boolean {
  if (/^[\d.,-]$/.test(key)) typeCost(edge, (typed ?? "") + key);
  else if (typed !== null && key === "Backspace") typeCost(edge, typed.slice(0, -1));
  else if (typed !== null && key === "Enter") setEditor({ typed: null, streak: null });
  else return false;
  return true;
}

function onKey(event: KeyboardEvent): void {
  const state = getState();
  const { selected, typed } = editorOf(state);
  if (state.mode !== EDIT_MODE || event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return;
  if (selected?.kind === "vertex" && /^[\p{L}\p{N}]$/u.test(event.key)) {
    // The key goes on into the field.
    const name = document.querySelector<HTMLInputElement>(".inspector [data-field=name]");
    name?.focus({ preventScroll: true });
    name?.select();
  } else if (selected?.kind === "edge" && edgeKey(selected.id, event.key, typed)) {
    event.preventDefault();
  } else if (
    (selected?.kind === "vertex" || selected?.kind === "edge") &&
    event.key === "Delete" &&
    event.target === document.body
  ) {
    erase({ kind: selected.kind, id: selected.id });
  } else return;
  event.stopPropagation();
}

/** Listens ahead of the page's own shortcuts, which would take some of these keys. */
export function watchTyping(): void {
  addEventListener("keydown", onKey, true);
}
