/** The editor's state, and the one door through which an edit reaches the document. */
import { canTravel, load, revise, travel } from "../../document";
import { suppliedTree, widthOf, type BagTree } from "../../model/bag-tree";
import type { Point } from "../../model/geometry";
import type { InstanceJson } from "../../solver/types";
import { notify } from "../../store/actions";
import type { State } from "../../store/state";
import { getState, slice } from "../../store/store";
import { text } from "../words";
import { type Direction } from "../../model/history";
import { EDIT_MODE } from "../modes";
import { Refusal } from "./edits";
import { changedOnSheet } from "./sheet";

export type Tool = "select" | "vertex" | "edge" | "terminal" | "remove" | "bags";

/** What the inspector shows. A demand past the last, or a missing subset, is one that awaits its first member. */
export interface Selected {
  kind: "vertex" | "edge" | "demand" | "subset" | "bag" | "start";
  id: number;
}

/** A decomposition that is not the instance's yet: an elimination under way, or bags that break a rule. */
export type Draft = { order: number[] } | { tree: BagTree };

export interface Editor {
  tool: Tool;
  selected: Selected | null;
  /** A drag from a vertex, which joins it to the vertex that it ends `over`, or else moves it. */
  drag: { vertex: number; to: Point; over: number | null } | null;
  /** The keys typed so far for the selected edge's cost. */
  typed: string | null;
  /** The current draft comes last, after those that undo returns to. */
  drafts: Draft[];
  /** Whether the next bag that is clicked becomes the selected one's parent. */
  rehanging: boolean;
  /** An edit that was refused: at which field, why, and what was typed there. */
  fault: { field: string; message: string; typed?: string } | null;
  /** What the last edit did. */
  said: string | null;
  /** Edits in a row with the same key are undone as one. */
  streak: string | null;
}

/** The place for a refusal that belongs to no field. */
export const CANVAS = "canvas";

export const AT_REST = { drag: null, typed: null, rehanging: false, fault: null, said: null, streak: null };
const START: Editor = { ...AT_REST, tool: "select", selected: null, drafts: [] };

const session = slice<Editor & { instance?: InstanceJson }>(START);

/** The drafts that were under way when an instance was edited, which undo brings back with it. */
const draftsOn = new WeakMap<InstanceJson, Draft[]>();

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
  const before = state.instance;
  const instance = changedOnSheet(state, change);
  const { streak, drafts } = editorOf(state);
  const { example, reading, document } = state;
  const title = example || reading || !document.changed ? text.editor.editedTitle(state.title) : state.title;
  draftsOn.set(before, drafts);
  // A draft knows vertices by position, and a removal shifts those.
  const shifted = instance.nodes.length < before.nodes.length;
  setEditor({ ...AT_REST, drafts: shifted ? [] : drafts, ...after }, instance);
  // The reader's notes offer to read the file again, which would undo the edit.
  const version = { instance, title, example: null, reading: null, moved: {} };
  void revise({ ...version, step: undefined }, streak !== null && streak === after.streak);
  const [was, is] = [suppliedTree(before), suppliedTree(instance)];
  if (was && is && instance.edges !== before.edges && widthOf(is) > widthOf(was))
    notify(text.editor.bags.widened(widthOf(was), widthOf(is)));
}

/** Opens another instance in the editor. */
export function startOver(
  instance: InstanceJson,
  title: string,
  after: Partial<Editor>,
  signal?: AbortSignal,
): void {
  if (!signal?.aborted) setEditor({ ...START, ...after }, instance);
  const options = { memory: getState().options.memory };
  void load({ instance, title, origin: "drawn", mode: EDIT_MODE, options }, signal);
}

/** While a draft is on show, undo steps back through the drafts. */
function isDrafting(state: State): boolean {
  const { tool, drafts } = editorOf(state);
  return tool === "bags" && drafts.length > 0;
}

export function canTravelEdits(state: State, direction: Direction): boolean {
  return isDrafting(state) ? direction === "undo" : canTravel(state, direction);
}

export function travelEdits(direction: Direction): void {
  const state = getState();
  if (!canTravelEdits(state, direction)) return;
  const { selected, tool, drafts } = editorOf(state);
  const said = text.editor.said[direction];
  if (isDrafting(state)) return setEditor({ ...AT_REST, drafts: drafts.slice(0, -1), said });
  void travel(direction);
  const size = ({ nodes, edges, demands, decomposition }: InstanceJson): string =>
    String([nodes.length, edges.length, demands?.length, decomposition?.bags.length]);
  const stays = selected?.kind === "start" || size(getState().instance) === size(state.instance);
  const earlier = direction === "undo" ? draftsOn.get(getState().instance) : undefined;
  setEditor({ ...AT_REST, tool, selected: stays ? selected : null, drafts: earlier ?? [], said });
}
