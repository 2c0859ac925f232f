/** What is fetched beside a rounding: the optimum to compare it with, and extra samples. */
import { Solver } from "../solver/client";
import { refine } from "./actions";
import { runner } from "./driver";
import { getState, subscribe, update } from "./store";

export const EXTRA_SAMPLES = 1000;
/** After this long, the optimum is out of reach. */
const OPTIMUM_SECONDS = 30;

/** The exact answer may take long, so it has a thread of its own and stepping goes on. */
const exact = new Solver();

async function findOptimum(id: number): Promise<void> {
  const { instance, options } = getState();
  update({ optimum: "pending" });
  const answer = await exact
    .call("solve", instance, {
      ...options,
      engine: "cut",
      method: "exact",
      balance: false,
      timeLimit: OPTIMUM_SECONDS,
    })
    .catch(() => null);
  if (getState().run?.id !== id) return;
  exact.stop();
  update({ optimum: answer?.status === "optimal" ? (answer.cost ?? null) : null });
}

export function watchRounding(): void {
  subscribe(({ run, optimum }, before) => {
    if (before.optimum === "pending" && optimum === "unasked") exact.stop();
    if (!run?.support || optimum !== "unasked") return;
    if (run.support.integral && !run.support.stoppedEarly) update({ optimum: run.support.value });
    else void findOptimum(run.id);
  });
}

export async function drawMore(): Promise<void> {
  const id = getState().run?.id;
  // After a stop, this brings the run back.
  await refine({});
  const extra = await runner.ask("drawMore", EXTRA_SAMPLES).catch(() => null);
  if (extra && getState().run?.id === id) update({ extra });
}
