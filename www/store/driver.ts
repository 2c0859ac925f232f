/**
 * Keeps `state.run` in step with what was asked for. One request is with the worker at a time; what
 * is asked meanwhile goes in the next. An answer for a run that has been replaced is dropped.
 */
import { Solver, Stopped } from "../solver/client";
import type { Move, Selection } from "../solver/protocol";
import { NotDownloaded } from "../solver/spawn";
import { text } from "../text";
import type { Refusal } from "./state";
import { getState, update } from "./store";

const NOTICED_AFTER_MS = 200;
/** A thread that has not answered a halt by then is in a long step, and is ended. */
const HALT_WITHIN_MS = 5000;

/** The thread of the run on show. Use `ask` for queries; moves go through `request`. */
export const runner = new Solver((progress) => {
  if (getState().busy) update({ busy: { progress } });
});

let runId = 0;
let startedId = -1;
let wanted: { moves: Move[]; selection: Selection } | null = null;
let selection: Selection = {};
let working: Promise<void> | null = null;
let asking = false;
/** What the last request that failed had to say. It goes when one succeeds. */
let failure: Refusal | undefined;

/** The selection that was last asked for, which the snapshot may not show yet. */
export function wantedSelection(): Selection {
  return selection;
}

/** Resolves once `state.run` shows all that has been asked for. */
export function settled(): Promise<void> {
  return working ?? Promise.resolve();
}

export function request(moves: Move[], next: Selection): Promise<void> {
  selection = next;
  wanted = { moves: [...(wanted?.moves ?? []), ...moves], selection };
  working ??= work();
  return working;
}

/** Drops the run and all that was asked of it. The next request starts from the state's instance. */
export function abandon(): void {
  runId++;
  wanted = null;
  selection = {};
  // A short request is quicker to wait for than a new thread is to start.
  if (getState().busy) runner.stop();
}

async function work(): Promise<void> {
  // Lets the caller finish its task first, so that its requests travel together.
  await Promise.resolve();
  while (wanted) {
    const { moves, selection: picked } = wanted;
    wanted = null;
    await serve(moves, picked);
  }
  working = null;
  if (getState().busy) update({ busy: null });
}

async function serve(moves: Move[], picked: Selection): Promise<void> {
  const id = runId;
  const { instance, options, run } = getState();
  const start = startedId === id && runner.started ? null : { id, instance, options };
  const replay = start && run ? [run.frame.index] : [];
  startedId = id;
  asking = true;
  const timer = setTimeout(() => {
    if (id !== runId) runner.stop();
    else update({ busy: { progress: null } });
  }, NOTICED_AFTER_MS);
  try {
    const snapshot = await runner.show(start, [...replay, ...moves], picked);
    const { refusal } = getState();
    if (id === runId) update({ run: snapshot, refusal: refusal === failure ? null : refusal });
  } catch (error) {
    if (id !== runId || error instanceof Stopped) return;
    startedId = -1;
    wanted = null;
    selection = {};
    const places = moves.filter((move) => typeof move !== "string");
    failure = {
      title: text.shell.solverRefused,
      message: (error as Error).message,
      retry: error instanceof NotDownloaded ? () => request(places, picked) : undefined,
    };
    update({ playing: false, refusal: failure });
  } finally {
    asking = false;
    clearTimeout(timer);
  }
}

/** Ends the work under way. The step on show stays, and is replayed when it is next needed. */
export function interrupt(): void {
  wanted = null;
  selection = getState().run?.selection ?? {};
  if (asking) runner.stop();
}

/** Ends the work under way, and the run with it, at the best solution so far. */
export async function settle(): Promise<void> {
  const { progress } = getState().busy ?? {};
  const id = runId;
  wanted = null;
  if (progress?.total === 0) {
    runner.halt().catch(() => undefined);
    const late = new Promise((resolve) => setTimeout(resolve, HALT_WITHIN_MS, true));
    if (!(await Promise.race([settled(), late])) || id !== runId) return;
  }
  interrupt();
  // What narrowing had found went with the thread, and is found again.
  const replay: Move[] = progress?.total && progress.cost !== null ? [{ stage: "decompose" }] : [];
  await request([...replay, "stop"], {});
}
