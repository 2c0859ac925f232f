/** What can be done to the page. An action that needs the solver resolves once its result is in the state. */
import type { Point } from "../model/geometry";
import { isBare } from "../model/network";
import type { Move, Selection } from "../solver/protocol";
import type { InstanceJson, Options } from "../solver/types";
import { text } from "../text";
import { abandon, interrupt, request, wantedSelection } from "./driver";
import type { State, Target } from "./state";
import { getState, update } from "./store";

/** The mode that asks a bare graph for its root and terminals. */
export const DEMANDS_MODE = "demands";

export interface Load extends Partial<
  Pick<State, "options" | "title" | "example" | "reading" | "moved" | "mode">
> {
  instance: InstanceJson;
  step?: Move;
  selection?: Selection;
}

let opening: Promise<unknown> | null = null;

/** Holds back moves until `work` has loaded its instance, so that they apply to the new one. */
export function holdMoves(work: Promise<unknown>): void {
  const held = work.finally(() => {
    if (opening === held) opening = null;
  });
  opening = held;
}

/** Opens an instance. What is not given is reset, the mode included. */
export function load({ instance, step, selection, ...rest }: Load): Promise<void> {
  abandon();
  const bare = isBare(instance);
  update({
    instance,
    options: rest.options ?? {},
    title: rest.title ?? instance.name ?? text.shell.untitled,
    example: rest.example ?? null,
    reading: rest.reading ?? null,
    moved: rest.moved ?? {},
    mode: rest.mode ?? (bare ? DEMANDS_MODE : null),
    run: null,
    optimum: "unasked",
    extra: null,
    hover: null,
    playing: false,
    refusal: null,
    notice: null,
  });
  return bare ? Promise.resolve() : request(step === undefined ? [] : [step], selection ?? {});
}

/** Loads again with some things changed, and keeps the rest. A run at its end goes to its end again. */
export function revise(change: Partial<Load>): Promise<void> {
  const { instance, options, title, example, reading, moved, mode, run } = getState();
  const step = run?.frame.last && run.frame.index > 0 ? "finish" : undefined;
  return load({ instance, options, title, example, reading, moved, mode, step, ...change });
}

export function setOptions(change: Partial<Options>): Promise<void> {
  return revise({ options: { ...getState().options, ...change } });
}

/** Moves along the timeline, and lets the selection follow the step again. */
export async function go(move: Move): Promise<void> {
  if (opening) await opening;
  if (isBare(getState().instance)) return;
  if (getState().notice) update({ notice: null });
  const { range } = getState();
  await request(range ? [move, { within: range }] : [move], {});
}

/** Replaces the selection. */
export function select(selection: Selection): Promise<void> {
  return getState().run ? request([], selection) : Promise.resolve();
}

/** Changes a part of the selection. */
export function refine(change: Selection): Promise<void> {
  return select({ ...wantedSelection(), ...change });
}

export function hover(target: Target | null): void {
  const now = getState().hover;
  if (now?.kind !== target?.kind || now?.id !== target?.id) update({ hover: target });
}

export function moveVertex(vertex: number, to: Point): void {
  update({ moved: { ...getState().moved, [vertex]: to } });
}

export function cancel(): void {
  interrupt();
  update({ playing: false, busy: null, notice: text.shell.stopped });
}

export function refuse(title: string, message: string): void {
  update({ refusal: { title, message } });
}

export function notify(notice: string | null): void {
  update({ notice });
}

export function openPanel(panel: string | null): void {
  update({ panel });
}

export function setMode(mode: string | null): void {
  update({ mode: mode ?? (isBare(getState().instance) ? DEMANDS_MODE : null), playing: false });
}
