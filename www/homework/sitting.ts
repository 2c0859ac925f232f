/** The question on show, and the answer in the making. */
import { examiner } from "../questions/board";
import type { Draft } from "../questions/inputs";
import { mark, picksOfAnswer, type Question } from "../questions";
import type { Outcome } from "../questions/view";
import { Stopped } from "../solver/client";
import { refuse } from "../store/actions";
import { slice } from "../store/store";
import { homework as say } from "../text/homework";

export interface Sitting {
  question: Question;
  draft: Draft;
  verdict?: Outcome;
}

/** Null while a question is being drawn. */
export const sitting = slice<{ now: Sitting | null; failed: boolean; turn: object }>({
  now: null,
  failed: false,
  turn: {},
});

/** Gives up on what the solver is at. */
export function interrupt(): void {
  examiner.stop();
}

export function fail(error: unknown): void {
  if (!(error instanceof Stopped)) refuse(say.faults.solver, error);
}

/** The last one asked for wins. With `marked`, the answer comes with its verdict. */
export async function sit(posed: Promise<Question>, answer: unknown = null, marked = false): Promise<void> {
  const turn = {};
  sitting.set({ now: null, failed: false, turn });
  try {
    const question = await posed;
    const verdict = marked && answer !== null ? await mark(question, answer) : undefined;
    const picks = answer === null ? (question.task.start ?? new Map()) : picksOfAnswer(question, answer);
    if (sitting.get().turn === turn) sitting.set({ now: { question, draft: { picks }, verdict } });
  } catch (error) {
    if (sitting.get().turn === turn) sitting.set({ failed: true });
    fail(error);
  }
}

export function redraft(draft: Draft): void {
  const { now } = sitting.get();
  if (now) sitting.set({ now: { question: now.question, draft } });
}

/** Grades the draft or, if `given`, puts the solver's answer in its place. */
export async function check(given: boolean): Promise<Outcome | undefined> {
  const { now } = sitting.get();
  if (!now) return;
  try {
    const { task } = now.question;
    const picks = given ? await task.solution() : now.draft.picks;
    const verdict = { ...(await task.grade(picks)), given };
    if (sitting.get().now !== now) return;
    sitting.set({ now: { ...now, draft: { picks }, verdict } });
    return verdict;
  } catch (error) {
    fail(error);
  }
}
