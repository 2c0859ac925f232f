/** The solver's thread. It holds at most one run. */
import * as solver from "./pkg/bagwise.js";
import type { Move, Progress, Selection, Snapshot } from "./protocol";
import { reply, serve } from "./serve";
import { makeMove, takeSnapshot } from "./snapshot";

const PROGRESS_EVERY_MS = 80;

let open: { run: solver.Run; id: number; overview: solver.Overview } | undefined;
let reportedAt = 0;

function report(progress: Progress): void {
  if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
  reportedAt = performance.now();
  reply({ progress });
}

function current(): NonNullable<typeof open> {
  if (!open) throw new Error("No run is open.");
  return open;
}

/** An assessment, with the decomposition whose bags it speaks of. */
export type Judgement = solver.Assessment & { tree: solver.Tree };

const session = {
  /** Starts a run if one is given, makes the moves, and says what there is to see. */
  show(
    start: { id: number; instance: solver.InstanceJson; options: Partial<solver.Options> } | null,
    moves: Move[],
    selection: Selection,
  ): Snapshot {
    if (start) {
      open?.run.free();
      open = undefined;
      const run = new solver.Run(start.instance, start.options, report);
      open = { run, id: start.id, overview: run.overview() };
    }
    const { run, id, overview } = current();
    for (const move of moves) makeMove(run, move);
    return takeSnapshot(run, id, overview, selection);
  },

  /** Calls a function of the wasm module that takes the open run first. */
  withRun(name: "assess" | "normalTree", args: unknown[]): unknown {
    return Reflect.apply(solver[name], undefined, [current().run, ...args]);
  },

  /** Judges a purchase on any instance, and leaves the open run alone. */
  judge(instance: solver.InstanceJson, attempt: Partial<solver.Attempt>): Judgement {
    const run = new solver.Run(instance, { engine: "cut" });
    try {
      return { ...solver.assess(run, attempt), tree: solver.normalTree(run) };
    } finally {
      run.free();
    }
  },
};

export type Session = typeof session;

serve(solver.default, (target) => {
  reportedAt = performance.now();
  return target === "solver" ? solver : target === "session" ? session : current().run;
});
