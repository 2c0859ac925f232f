/** The solver's thread. It holds at most one run. */
import * as solver from "./pkg/bagwise.js";
import type { Move, Progress, Selection, Snapshot } from "./protocol";
import { reply, serve } from "./serve";
import { makeMove, narrowsOn, takeSnapshot } from "./snapshot";

const PROGRESS_EVERY_MS = 80;

let open: { run: solver.Run; id: number; overview: solver.Overview } | undefined;
let reportedAt = 0;
let halted = false;

function report(progress: Progress): void {
  if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
  reportedAt = performance.now();
  reply({ progress });
}

function current(): NonNullable<typeof open> {
  if (!open) throw new Error("No run is open.");
  return open;
}

/** Takes the move's steps of narrowing, with pauses in which `halt` is heard. False if it was. */
async function narrow(run: solver.Run, move: Move): Promise<boolean> {
  let pausedAt = performance.now();
  for (let frame = run.frame(); narrowsOn(frame, move); frame = run.next()) {
    if (performance.now() - pausedAt < PROGRESS_EVERY_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    if (halted) return false;
    pausedAt = performance.now();
  }
  return true;
}

/** An assessment, with the decomposition whose bags it speaks of. */
export type Judgement = solver.Assessment & { tree: solver.Tree };

const session = {
  /** Starts a run if one is given, makes the moves, and says what there is to see. */
  async show(
    start: { id: number; instance: solver.InstanceJson; options: Partial<solver.Options> } | null,
    moves: Move[],
    selection: Selection,
  ): Promise<Snapshot> {
    halted = false;
    if (start) {
      open?.run.free();
      open = undefined;
      const run = new solver.Run(start.instance, start.options, report);
      open = { run, id: start.id, overview: run.overview() };
    }
    const { run, id, overview } = current();
    for (const move of moves) {
      // Without narrowing there is no pause, so no other request can come between.
      const goesOn = !narrowsOn(run.frame(), move) || (await narrow(run, move));
      makeMove(run, goesOn ? move : "stop");
      if (!goesOn) break;
    }
    return takeSnapshot(run, id, overview, selection);
  },

  /** Ends a `show` that is narrowing, with the best solution so far. */
  halt(): void {
    halted = true;
  },

  assess: (attempt: solver.Attempt) => solver.assess(current().run, attempt),
  normalTree: () => solver.normalTree(current().run),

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
