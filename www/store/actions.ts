/** What can be done to the page. An action that needs the solver resolves once its result is in the state. */
import { isBare } from "../model/network";
import type { Move, Selection } from "../solver/protocol";
import { NotDownloaded } from "../solver/spawn";
import { text } from "../text";
import { abandon, interrupt, request, settle, wantedSelection } from "./driver";
import type { Target } from "./state";
import { getState, update } from "./store";

/** The mode that asks a bare graph for its root and terminals. */
export const DEMANDS_MODE = "demands";
export const GLOSSARY_PANEL = "glossary";

let opening: Promise<boolean> | null = null;

/** Holds back moves until something has been opened, so that they apply to it. If it gives false, they are dropped. */
export function holdMoves(until: Promise<boolean>): void {
  const held = until.finally(() => {
    if (opening !== held) return;
    opening = null;
    update({ opening: false });
  });
  opening = held;
  update({ opening: true });
}

/** Resolves once nothing is being opened. */
export async function opened(): Promise<void> {
  while (opening) await opening;
}

/** Moves along the timeline, and lets the selection follow the step again. */
export async function go(move: Move): Promise<void> {
  if (opening && !(await opening)) return;
  const { run, refusal } = getState();
  if (!run && refusal?.retry) await refusal.retry();
  if (isBare(getState().instance)) return;
  if (getState().notice ?? getState().replaced) update({ notice: null, replaced: false });
  const inside = moveInside(move);
  if (inside) return select(inside);
  const { range } = getState();
  await request(range ? [move, { within: range }] : [move], lasting());
}

/** Inside a bag's step, Back and Next go from trial to trial, and out at either end. */
function moveInside(move: Move): Selection | null {
  const { bag, trial } = wantedSelection();
  const shown = getState().run?.trial;
  if (trial === undefined || !shown) return null;
  if (move === "back") return { bag, trial: trial > 0 ? trial - 1 : undefined };
  return move === "next" ? { bag, trial: shown.last ? undefined : trial + 1 } : null;
}

/** What neither a move nor another selection changes. */
function lasting(): Selection {
  const { group, everyBag } = wantedSelection();
  return { group, everyBag };
}

/** Replaces the selection. A sample stays on show while one looks into its bags. */
export function select(selection: Selection): Promise<void> {
  const { sample, hand } = (selection.bag ?? selection.bar) === undefined ? selection : wantedSelection();
  return getState().run ? request([], { ...lasting(), sample, hand, ...selection }) : Promise.resolve();
}

/** Changes a part of the selection. */
export function refine(change: Selection): Promise<void> {
  return select({ ...wantedSelection(), ...change });
}

export function hover(target: Target | null): void {
  const now = getState().hover;
  if (now?.kind !== target?.kind || now?.id !== target?.id) update({ hover: target });
}

let settling = false;

/** Stop: with the best solution so far, unless the settings ask for a proof or for the paper's tables. */
export function cancel(): void {
  const { run, options, range, mode } = getState();
  if (run?.overview.engine === "cut" && options.method !== "exact" && !range && !mode && !settling) {
    settling = true;
    update({ playing: false });
    void settle().finally(() => (settling = false));
    return;
  }
  interrupt();
  update({ playing: false, busy: null, notice: text.shell.stopped });
}

/** Does a run that was stopped once more, to its end. */
export function runAgain(): Promise<void> {
  abandon();
  return request(["finish"], {});
}

/** `retry` is offered if the cause is a download that failed. */
export function refuse(title: string, cause: unknown, retry?: () => Promise<void>): void {
  const message = cause instanceof Error ? cause.message : String(cause);
  update({ refusal: { title, message, retry: cause instanceof NotDownloaded ? retry : undefined } });
}

export function notify(notice: string | null): void {
  update({ notice });
}

export function openPanel(panel: string | null): void {
  update({ panel });
}

export function setMode(mode: string | null): void {
  const { instance, run } = getState();
  update({ mode: mode ?? (isBare(instance) ? DEMANDS_MODE : null), playing: false, replaced: false });
  // Nothing is solved while the demands are being chosen.
  if (!run && !isBare(instance) && mode !== DEMANDS_MODE) void request([], wantedSelection());
}
