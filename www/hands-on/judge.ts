/** Asks the solver about what the hands have done, and keeps its answers up to date. */
import { isBare } from "../model/network";
import { Solver } from "../solver/client";
import type { Snapshot } from "../solver/protocol";
import { NotDownloaded } from "../solver/spawn";
import type { Answer, InstanceJson, Solution } from "../solver/types";
import { request, runner, settled, wantedSelection } from "../store/driver";
import type { State } from "../store/state";
import { getState, slice, subscribe } from "../store/store";

/** The best answer for an instance within a memory budget; null if the solver gave none. */
const best = slice<{ instance?: InstanceJson; memory?: number; answer?: Answer | null }>({});

/**
 * In a mode, does `work` whenever the instance, its options or the keys change. One piece of work is under
 * way at a time, so a burst of clicks costs two calls. Work that fails, as on a stop, changes nothing.
 */
export function follow(
  mode: string,
  work: () => Promise<void>,
  keysOf: (state: State) => unknown[] = () => [],
): void {
  let last: unknown[] | null = null;
  let working = false;
  const check = (): void => {
    if (working) return;
    const state = getState();
    const keys = state.mode === mode ? [state.instance, state.options, ...keysOf(state)] : null;
    const same = keys?.every((key, position) => key === last?.[position]);
    last = keys;
    if (!keys || same) return;
    working = true;
    void work()
      .catch(() => undefined)
      .finally(() => {
        working = false;
        check();
      });
  };
  subscribe(check);
}

/** The run that `runner` holds right now, started again if it was stopped. Ask it before the next `await`. */
export async function openRun(): Promise<Snapshot | null> {
  await settled();
  if (!isBare(getState().instance) && !(runner.started && getState().run))
    await request([], wantedSelection());
  return getState().run;
}

/** Undefined while it is being looked for. */
export function bestOf(state: State): Answer | null | undefined {
  const [{ run }, { instance, memory, answer }] = [state, best.of(state)];
  if (run?.answer?.status === "optimal") return run.answer;
  return instance === state.instance && memory === state.options.memory ? answer : undefined;
}

export function solutionOf(answer: Answer | null | undefined): Solution | null {
  return answer && "edges" in answer ? answer : null;
}

/** While `wanted` holds, solves the instance on a thread of its own, since that may take long. */
export function watchBest(wanted: (state: State) => boolean): void {
  const thread = new Solver();
  let solving: [InstanceJson, number | undefined] | null = null;
  subscribe((state) => {
    const { instance } = state;
    const { memory } = state.options;
    const due = wanted(state) && !isBare(instance) && bestOf(state) === undefined;
    if (due ? solving?.[0] === instance && solving[1] === memory : !solving) return;
    thread.stop();
    const mine = (solving = due ? [instance, memory] : null);
    if (!due) return;
    const report = (answer: Answer | null): void => {
      if (solving === mine) best.set({ instance, memory, answer });
    };
    thread.call("solve", instance, { memory }).then(report, (error) => {
      if (error instanceof NotDownloaded) solving = null;
      else report(null);
    });
  });
}
