/** Taking a lesson: its state, and what can be done to it. */
import { goBack, load, opening } from "../document";
import { at } from "../model/collections";
import { refuse, select, setMode } from "../store/actions";
import type { State } from "../store/state";
import { slice, subscribe, update } from "../store/store";
import { text } from "../text";
import { picksOf, type Picks, type Screen, type Setup, type Verdict } from "./model";
import { storedProgress, storeProgress, type Progress } from "./progress";
import { LESSONS } from "./scripts";

/** The page's mode on a screen without the transport, and on one with it. */
export const LESSON_MODE = "lesson";
export const STEPPED_MODE = "lesson-steps";

export interface Sitting {
  /** Both from 0. */
  lesson: number;
  position: number;
  setup: Setup;
  screen: Screen;
  picks: Picks;
  /** The first end of an arc that is being drawn, as the `arcId` from it to itself. */
  armed: number | null;
  verdict: (Verdict & { given: boolean }) | null;
}

interface Course {
  sitting?: Sitting;
  progress?: Progress;
}

export const course = slice<Course>({});

function isLessonMode(mode: string | null): boolean {
  return mode === LESSON_MODE || mode === STEPPED_MODE;
}

export function record(change: (progress: Progress) => Partial<Progress>): void {
  // Another tab may have made progress too.
  const [stored, mine] = [storedProgress(), course.get().progress];
  const merged = {
    solved: [...new Set([...stored.solved, ...(mine?.solved ?? [])])],
    finished: [...new Set([...stored.finished, ...(mine?.finished ?? [])])],
    offered: true,
  };
  const progress = { ...merged, ...change(merged) };
  storeProgress(progress);
  course.set({ progress });
}

function fail(error: unknown): void {
  refuse(text.lessons.shell.failed, error);
}

export function openLesson(lesson: number, position = 0, change: Setup = {}): Promise<void> {
  return opening((signal) => showScreen(lesson, position, change, signal));
}

async function showScreen(
  lesson: number,
  position: number,
  change: Setup,
  signal: AbortSignal,
): Promise<void> {
  const { sitting: before } = course.get();
  const { screens, title } = at(LESSONS, lesson);
  const setup = { ...(before?.lesson === lesson ? before.setup : {}), ...change };
  const adjust = (next: Setup): unknown => openLesson(lesson, position, next);
  const screen = await at(screens, position)(setup, adjust).catch(fail);
  if (!screen || signal.aborted) return;
  const picks = screen.task?.start ?? picksOf([]);
  course.set({ sitting: { lesson, position, setup, screen, picks, armed: null, verdict: null } });
  update({ sizes: screen.sizes ?? false });
  record(({ finished }) =>
    position === screens.length - 1 ? { finished: [...new Set([...finished, lesson])] } : {},
  );
  await load(
    { ...screen.open, title, mode: screen.steppable ? STEPPED_MODE : LESSON_MODE, origin: "lesson" },
    signal,
  );
}

/** Gives back what was open before the lessons, at the step where it was. */
export const leave = goBack;

export function amend(change: Partial<Sitting>): void {
  const { sitting } = course.get();
  if (sitting) course.set({ sitting: { ...sitting, ...change } });
}

export function pick(picks: Picks): void {
  amend({ picks, armed: null, verdict: null });
}

/** Grades the learner's answer or, if `given`, shows the solver's. */
export async function check(given = false): Promise<void> {
  const { sitting } = course.get();
  const task = sitting?.screen.task;
  if (!task) return;
  try {
    const picks = given ? await task.solution() : sitting.picks;
    const verdict = await task.grade(picks);
    const now = course.get().sitting;
    if (now?.screen !== sitting.screen || now.picks !== sitting.picks) return;
    amend({ picks, armed: null, verdict: { ...verdict, given } });
    const [id] = picks.keys();
    if (given && task.input.kind === "bag") void select({ bag: id });
    if (given && task.input.kind === "cell") void select({ bag: task.input.bag, cell: id });
    const exercise = `${sitting.lesson}.${sitting.position}`;
    if (verdict.right && !given) record(({ solved }) => ({ solved: [...new Set([...solved, exercise])] }));
  } catch (error) {
    fail(error);
  }
}

/** A bag or a cell is picked by selecting it in the live views. */
function followSelection(sitting: Sitting, { run }: State, before: State): void {
  const input = sitting.screen.task?.input;
  if (!run || run === before.run) return;
  const { bag, cell } = run.selection;
  // The tree keeps to the bag that the question is about.
  const asked = sitting.screen.open.selection?.bag;
  if (input && asked !== undefined && bag !== asked) void select({ bag: asked });
  const id = input?.kind === "bag" ? bag : input?.kind === "cell" && bag === input.bag ? cell : undefined;
  if (id !== undefined && !sitting.picks.has(id)) pick(picksOf([id]));
}

export function watchLessons(): void {
  course.set({ progress: storedProgress() });
  subscribe((state, before) => {
    const { sitting } = course.of(state);
    if (isLessonMode(state.mode) && sitting) followSelection(sitting, state, before);
    // A link may name the mode, and no lesson.
    else if (isLessonMode(state.mode)) setMode(null);
    else if (sitting) {
      course.set({ sitting: undefined });
      update({ sizes: false });
    }
  });
}
