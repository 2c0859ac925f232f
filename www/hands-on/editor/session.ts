/** The editor's state, and the one door through which an edit reaches the store. */
import { load, revise } from "../../document";
import type { Point } from "../../model/geometry";
import type { InstanceJson } from "../../solver/types";
import { DEMANDS_MODE, notify } from "../../store/actions";
import type { State } from "../../store/state";
import { getState, slice, subscribe } from "../../store/store";
import { text } from "../../text";
import { NO_HISTORY, recorded, travelled, type Direction, type History } from "../history";
import { EDIT_MODE } from "../parts";
import { keepDraft, lastDraft } from "./draft";
import { Refusal } from "./edits";
import { keepSheet, pinned } from "./sheet";

export type Tool = "select" | "vertex" | "edge" | "terminal" | "remove";

/** What the inspector shows. A demand past the last, or a missing subset, is one that awaits its first member. */
export interface Selected {
  kind: "vertex" | "edge" | "demand" | "subset" | "start";
  id: number;
}

/** All that undo brings back. */
type Version = Pick<State, "instance" | "options" | "title" | "example" | "reading" | "moved">;

export interface Editor {
  tool: Tool;
  selected: Selected | null;
  /** A vertex in mid-drag. */
  drag: { vertex: number; to: Point } | null;
  /** An edit that was refused: at which field, why, and what was typed there. */
  fault: { field: string; message: string; typed?: string } | null;
  /** What the last edit did. */
  said: string | null;
  history: History<Version>;
  /** Edits in a row with the same key are undone as one. */
  streak: string | null;
  /** The title of an edited instance that something else has just replaced. */
  rescue?: string | null;
}

/** The place for a refusal that belongs to no field. */
export const CANVAS = "canvas";

const AT_REST = { drag: null, fault: null, said: null, streak: null };
const START: Editor = { ...AT_REST, tool: "select", selected: null, history: NO_HISTORY };

const edited = new WeakSet<InstanceJson>();
/** The instance that the editor itself last opened. */
let expected: InstanceJson | undefined;

export const { of: editorOf, set: setEditor } = slice(START);

export function choose(selected: Selected | null, tool = editorOf(getState()).tool): void {
  setEditor({ ...AT_REST, selected, tool });
}

function versionOf({ instance, options, title, example, reading, moved }: State): Version {
  return { instance, options, title, example, reading, moved };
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
  const { history, streak } = editorOf(state);
  const title = text.editor.editedTitle(state.title);
  keepSheet(before, instance);
  keepDraft(title, instance);
  edited.add((expected = instance));
  const goesOn = streak !== null && streak === after.streak;
  setEditor({ ...AT_REST, ...after, history: goesOn ? history : recorded(history, versionOf(state)) });
  // The reader's notes offer to read the file again, which would undo the edit.
  void revise({ instance, title, example: null, reading: null, moved: {}, step: undefined });
  setEditor({ rescue: null });
  if (before.decomposition && !instance.decomposition) notify(text.editor.decompositionDropped);
}

/** Opens another instance in the editor. */
export function startOver(instance: InstanceJson, title: string, after: Partial<Editor>): void {
  const state = getState();
  expected = instance;
  setEditor({ ...AT_REST, ...after, history: recorded(editorOf(state).history, versionOf(state)) });
  void load({ instance, title, mode: EDIT_MODE, options: { memory: state.options.memory } });
}

export function travel(direction: Direction): void {
  const state = getState();
  const { history, selected } = editorOf(state);
  const next = travelled(history, versionOf(state), direction);
  if (!next) return;
  const { instance, title } = next.present;
  const size = ({ nodes, edges, demands }: InstanceJson): string =>
    String([nodes.length, edges.length, demands?.length]);
  const stays = selected?.kind === "start" || size(instance) === size(state.instance);
  expected = instance;
  if (edited.has(instance)) keepDraft(title, instance);
  setEditor({
    ...AT_REST,
    history: next.history,
    selected: stays ? selected : null,
    said: text.editor.said[direction],
  });
  void load({ ...next.present, mode: EDIT_MODE });
  setEditor({ rescue: null });
}

/** When something else replaces the instance, undo can bring the old one back. */
export function watchReplacements(): void {
  subscribe((state, before) => {
    if (state.instance === before.instance || state.instance === expected) return;
    const { history } = editorOf(state);
    // After a reload, only its title tells that an instance was edited.
    const own = edited.has(before.instance) || before.title === lastDraft()?.title;
    const sameGraph = state.instance.edges === before.instance.edges;
    if (own && sameGraph) {
      edited.add(state.instance);
      keepDraft(state.title, state.instance);
    }
    expected = undefined;
    setEditor({ ...START, history: own ? recorded(history, versionOf(before)) : history });
    // A mode that opens an instance of its own, as a lesson does, has its own way to return.
    const offered = own && !sameGraph && (state.mode ?? DEMANDS_MODE) === DEMANDS_MODE;
    setEditor({ rescue: offered ? before.title : null });
  });
}
