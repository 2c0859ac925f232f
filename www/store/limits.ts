/** What may still be tried after a limit. The solver knows of one run; the page remembers the others. */
import { DEFAULT_MEMORY, MAX_MEMORY } from "../solver/protocol";
import type { InstanceJson, Limit, Options, Remedy } from "../solver/types";
import type { State } from "./state";
import { subscribe } from "./store";

type Attempt = Required<Pick<Options, "engine" | "method" | "balance" | "rounds" | "memory">>;

/** By instance, the settings that met a limit. Their `memory` is the most that is known not to help. */
const failures = new WeakMap<InstanceJson, Attempt[]>();

function attemptOf({ options }: State, { engine, method }: Limit): Attempt {
  const { balance = false, rounds = null, memory = DEFAULT_MEMORY } = options;
  return { engine, method, balance, rounds, memory };
}

export function watchLimits(): void {
  subscribe((state, before) => {
    const limit = state.run?.frame.limit;
    if (!limit || state.run === before.run) return;
    const attempt = attemptOf(state, limit);
    if (limit.cause.kind !== "memory") attempt.memory = MAX_MEMORY;
    failures.set(state.instance, [...(failures.get(state.instance) ?? []), attempt]);
  });
}

/** The limit's remedies that have not failed. One that is a setting comes with its `change`. */
export function remediesOf(state: State, limit: Limit): { remedy: Remedy; change?: Partial<Options> }[] {
  const now = attemptOf(state, limit);
  const changes: Partial<Record<Remedy, Partial<Attempt>>> = {
    fewerRounds: { rounds: null },
    cutEngine: { engine: "cut" },
    noBalancing: { balance: false },
    rounding: { method: "rounding" },
    exact: { method: "exact" },
    moreMemory: { memory: now.memory < DEFAULT_MEMORY ? DEFAULT_MEMORY : MAX_MEMORY },
  };
  const mustFail = (next: Attempt): boolean =>
    [now, ...(failures.get(state.instance) ?? [])].some(
      (failed) =>
        failed.memory >= next.memory &&
        (["engine", "method", "balance", "rounds"] as const).every((key) => failed[key] === next[key]),
    );
  return limit.remedies
    .map((remedy) => ({ remedy, change: changes[remedy] }))
    .filter(({ change }) => !change || !mustFail({ ...now, ...change }));
}
