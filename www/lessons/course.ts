/** Taking a lesson: its state, and what can be done to it. */
import { load, opening } from "../document";
import type { Draft } from "../questions/inputs";
import { picksOf } from "../questions/task";
import type { Outcome } from "../questions/view";
import { refuse, select, setMode } from "../store/actions";
import type { State } from "../store/state";
import { slice, subscribe, update } from "../store/store";
import { text } from "../text";
import type { Screen, Setup } from "./model";
import { lessonOf, type Lesson } from "./outline";
import { record, standing } from "./progress";
import { SCRIPTS } from "./scripts";

/** The page's mode on a screen without the transport, and on one with it. */
export const LESSON_MODE = "lesson";
export const STEPPED_MODE = "lesson-steps";

interface Work extends Draft {
  verdict?: Outcome;
}

export interface Sitting {
  id: string;
  lesson: Lesson;
  setup: Setup;
  screen: Screen;
  work: Work;
}

/** `works` has the answer on each screen that was left, for as long as the page lasts. */
export const course = slice<{ sitting?: Sitting; works: Record<string, Work> }>({ works: {} });

function isLessonMode(mode: string | null): boolean {
  return mode === LESSON_MODE || mode === STEPPED_MODE;
}

function fail(error: unknown, retry: () => Promise<void>): void {
  refuse(text.lessons.failed, error, retry);
}

export function openScreen(id: string, change: Setup = {}): Promise<void> {
  return opening((signal) => showScreen(id, change, signal));
}

/** A bag or a cell that is the answer is also selected in the live views. */
function selectionOf({ open, task }: Screen, { picks }: Work): Screen["open"]["selection"] {
  const [id] = picks.keys();
  if (id !== undefined && task?.input.kind === "bag") return { bag: id };
  if (id !== undefined && task?.input.kind === "cell") return { bag: task.input.bag, cell: id };
  return open.selection;
}

export async function showScreen(id: string, change: Setup, signal: AbortSignal): Promise<void> {
  const [lesson, script] = [lessonOf(id), SCRIPTS[id]];
  if (!lesson || !script) return;
  const { sitting: before } = course.get();
  const setup = { ...(before?.lesson === lesson ? before.setup : {}), ...change };
  const screen = await script(setup, (next) => openScreen(id, next)).catch((error) =>
    fail(error, () => openScreen(id, change)),
  );
  if (!screen || signal.aborted) return;
  // Another setup is another question.
  const kept = Object.keys(change).length ? undefined : course.get().works[id];
  const work = kept ?? { picks: screen.task?.start ?? picksOf([]) };
  course.set({ sitting: { id, lesson, setup, screen, work } });
  standing.set({ open: id });
  update({ sizes: screen.sizes ?? false });
  record({ finished: id === lesson.screens.at(-1) ? [lesson.id] : [] });
  const { title } = text.lessons.lessons[lesson.id];
  const mode = screen.steppable ? STEPPED_MODE : LESSON_MODE;
  await load({ ...screen.open, selection: selectionOf(screen, work), title, mode, origin: "lesson" }, signal);
}

function setWork(work: Work): void {
  const { sitting, works } = course.get();
  if (sitting) course.set({ sitting: { ...sitting, work }, works: { ...works, [sitting.id]: work } });
}

/** Takes an answer in the making, or one with its verdict. */
export function amend(work: Work): void {
  const screen = course.get().sitting?.screen;
  setWork(work);
  const selection = screen && selectionOf(screen, work);
  if (screen?.task?.input.kind === "bag" || screen?.task?.input.kind === "cell") void select(selection ?? {});
}

/** Grades the learner's answer or, if `given`, shows the solver's. */
export async function check(given = false): Promise<void> {
  const { sitting } = course.get();
  const task = sitting?.screen.task;
  if (!task) return;
  try {
    const picks = given ? await task.solution() : sitting.work.picks;
    const verdict = await task.grade(picks);
    const now = course.get().sitting;
    if (now?.screen !== sitting.screen || now.work.picks !== sitting.work.picks) return;
    (given ? amend : setWork)({ picks, verdict: { ...verdict, given } });
    if (verdict.right && !given) record({ solved: [sitting.id] });
  } catch (error) {
    fail(error, () => check(given));
  }
}

/** A bag or a cell can be picked by selecting it in the live views. */
function followSelection({ screen, work }: Sitting, { run }: State, before: State): void {
  const input = screen.task?.input;
  if (!run || run === before.run) return;
  const { bag, cell } = run.selection;
  // The tree keeps to the bag that the question is about.
  const asked = screen.open.selection?.bag;
  if (input && asked !== undefined && bag !== asked) void select({ bag: asked });
  const id = input?.kind === "bag" ? bag : input?.kind === "cell" && bag === input.bag ? cell : undefined;
  if (id !== undefined && !work.picks.has(id)) setWork({ picks: picksOf([id]) });
}

export function watchLessons(): void {
  subscribe((state, before) => {
    const { sitting } = course.of(state);
    if (isLessonMode(state.mode) && sitting) followSelection(sitting, state, before);
    // An entry of the history may name the mode, and no lesson.
    else if (isLessonMode(state.mode)) setMode(null);
    else if (sitting) {
      course.set({ sitting: undefined });
      standing.set({ open: undefined });
      update({ sizes: false });
    }
  });
}
