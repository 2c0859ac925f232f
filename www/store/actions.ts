/** What can be done to the page. An action that needs the solver resolves once its result is in the state. */
import { isBare } from "../model/network";
import type { Move, Selection } from "../solver/protocol";
import { text } from "../text";
import { interrupt, request, wantedSelection } from "./driver";
import type { Target } from "./state";
import { getState, update } from "./store";

/** The mode that asks a bare graph for its root and terminals. */
export const DEMANDS_MODE = "demands";
export const GLOSSARY_PANEL = "glossary";

let opening: Promise<unknown> | null = null;

/** Holds back moves until `work` has loaded its instance, so that they apply to the new one. */
export function holdMoves(work: Promise<unknown>): void {
  const held = work.finally(() => {
    if (opening === held) opening = null;
  });
  opening = held;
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
