/** The editor's state, and the one door through which an edit reaches the document. */
import { canTravel, load, revise, travel } from "../../document";
import type { Point } from "../../model/geometry";
import type { InstanceJson } from "../../solver/types";
import { notify } from "../../store/actions";
import type { State } from "../../store/state";
import { getState, slice } from "../../store/store";
import { text } from "../../text";
import { type Direction } from "../../model/history";
import { EDIT_MODE } from "../parts";
import { Refusal } from "./edits";
import { keepSheet, pinned } from "./sheet";

export type Tool = "select" | "vertex" | "edge" | "terminal" | "remove";

/** What the inspector shows. A demand past the last, or a missing subset, is one that awaits its first member. */
export interface Selected {
  kind: "vertex" | "edge" | "demand" | "subset" | "start";
  id: number;
}

export interface Editor {
  tool: Tool;
  selected: Selected | null;
  /** A vertex in mid-drag. */
  drag: { vertex: number; to: Point } | null;
  /** An edit that was refused: at which field, why, and what was typed there. */
  fault: { field: string; message: string; typed?: string } | null;
  /** What the last edit did. */
  said: string | null;
  /** Edits in a row with the same key are undone as one. */
  streak: string | null;
}

/** The place for a refusal that belongs to no field. */
export const CANVAS = "canvas";

const AT_REST = { drag: null, fault: null, said: null, streak: null };
const START: Editor = { ...AT_REST, tool: "select", selected: null };

const session = slice<Editor & { instance?: InstanceJson }>(START);

/** What was selected means nothing in an instance that came from elsewhere. */
export function editorOf(state: State): Editor {
  const { instance, ...editor } = session.of(state);
  return instance === state.instance ? editor : START;
}

/** `instance` is the one that the editor is about to open, if it is. */
export function setEditor(change: Partial<Editor>, instance = getState().instance): void {
  session.set({ ...editorOf(getState()), ...change, instance });
}

export function choose(selected: Selected | null, tool = editorOf(getState()).tool): void {
  setEditor({ ...AT_REST, selected, tool });
}

/** Does `work`. If that is refused, the reason shows at `field`, and what was typed stays there. */
export function attempt(field: string, work: () => void, typed?: string): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    setEditor({ fault: { field, message: error.message, typed } });
    return false;
  }
}

/** Changes the instance. `after` says what becomes of the editor, such as what is selected next. */
export function edit(change: (instance: InstanceJson) => InstanceJson, after: Partial<Editor> = {}): void {
  const state = getState();
  const before = pinned(state);
  const instance = change(before);
  const { streak } = editorOf(state);
  const { example, reading, document } = state;
  const title = example || reading || !document.changed ? text.editor.editedTitle(state.title) : state.title;
  keepSheet(before, instance);
  setEditor({ ...AT_REST, ...after }, instance);
  // The reader's notes offer to read the file again, which would undo the edit.
  const version = { instance, title, example: null, reading: null, moved: {} };
  void revise({ ...version, step: undefined }, streak !== null && streak === after.streak);
  if (before.decomposition && !instance.decomposition) notify(text.editor.decompositionDropped);
}

/** Opens another instance in the editor. */
export function startOver(
  instance: InstanceJson,
  title: string,
  after: Partial<Editor>,
  signal?: AbortSignal,
): void {
  if (!signal?.aborted) setEditor({ ...AT_REST, ...after }, instance);
  const options = { memory: getState().options.memory };
  void load({ instance, title, origin: "drawn", mode: EDIT_MODE, options }, signal);
}

export function travelEdits(direction: Direction): void {
  const state = getState();
  if (!canTravel(state, direction)) return;
  void travel(direction);
  const { selected, tool } = editorOf(state);
  const size = ({ nodes, edges, demands }: InstanceJson): string =>
    String([nodes.length, edges.length, demands?.length]);
  const stays = selected?.kind === "start" || size(getState().instance) === size(state.instance);
  setEditor({ ...AT_REST, tool, selected: stays ? selected : null, said: text.editor.said[direction] });
}
