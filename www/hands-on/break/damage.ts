/** What has been knocked out of a solution, and what the solver says is left. */
import { at, perObject } from "../../model/collections";
import { networkOf } from "../../model/network";
import type { Assessment, Routes } from "../../solver/types";
import { runner } from "../../store/driver";
import type { State } from "../../store/state";
import { getState, slice } from "../../store/store";
import { buyingOf, type Purchase } from "../buy/purchase";
import { bestOf, follow, openRun, solutionOf } from "../judge";
import { BREAK_MODE } from "../modes";
import { type Part } from "../parts";

interface Damage {
  failed: readonly Part[];
  /** Whether the learner's own purchase is under test, and not the solver's. */
  own: boolean;
  requirement?: number;
}

/** What became of a demand: its old paths stand, it has others, it has too few, or it has none. */
export type Fate = "intact" | "rerouted" | "weakened" | "lost";

export interface Outcome {
  routes: Routes;
  fate: Fate;
}

interface Aftermath {
  run: number;
  edges: readonly number[];
  failed: readonly Part[];
  before: Assessment;
  unmet: number;
  outcomes: Outcome[];
}

/** Damage counts only for this very instance. */
const wreck = slice<{ damage?: Damage & { instance: State["instance"] }; aftermath?: Aftermath }>({});

const UNHARMED: Damage = { failed: [], own: false };

export function damageOf(state: State): Damage {
  const { damage } = wreck.of(state);
  return damage?.instance === state.instance ? damage : UNHARMED;
}

export function setDamage(change: Partial<Damage>): void {
  const state = getState();
  wreck.set({ damage: { ...damageOf(state), ...change, instance: state.instance } });
}

const boughtIn = perObject((purchase: Purchase) => [...purchase.edges.keys()]);

export function testsOwn(state: State): boolean {
  return damageOf(state).own && buyingOf(state).purchase.edges.size > 0;
}

/** The edges under test: the learner's, or those that the run ended with, or else the best. */
export function edgesOf(state: State): readonly number[] | undefined {
  if (testsOwn(state)) return boughtIn(buyingOf(state).purchase);
  return (solutionOf(state.run?.answer) ?? solutionOf(bestOf(state)))?.edges;
}

export function aftermathOf(state: State): Aftermath | undefined {
  const { aftermath } = wreck.of(state);
  return aftermath?.run === state.run?.id ? aftermath : undefined;
}

export function idsOf(parts: readonly Part[], kind: Part["kind"]): number[] {
  return parts.filter((part) => part.kind === kind).map((part) => part.id);
}

/** Knocks a part out, or mends it. */
export function toggle({ kind, id }: Part): void {
  const { failed } = damageOf(getState());
  const others = failed.filter((part) => part.kind !== kind || part.id !== id);
  setDamage({ failed: others.length < failed.length ? others : [...failed, { kind, id }] });
}

/** The edges under test that still carry something. */
export function workingEdges(state: State): number[] {
  const { failed } = damageOf(state);
  const network = networkOf(state.instance);
  const [edges, vertices] = [new Set(idsOf(failed, "edge")), new Set(idsOf(failed, "vertex"))];
  return (edgesOf(state) ?? []).filter(
    (edge) => !edges.has(edge) && !at(network.edges, edge).ends.some((end) => vertices.has(end)),
  );
}

export function failAtRandom(): void {
  const working = workingEdges(getState());
  const id = working[Math.floor(Math.random() * working.length)];
  if (id !== undefined) toggle({ kind: "edge", id });
}

function outcomesOf(before: Assessment, after: Assessment, working: Set<number>): Outcome[] {
  const earlier = new Map(before.routes.map((routes) => [routes.service.requirement, routes]));
  return after.routes.map((routes): Outcome => {
    const { requirement, paths, k } = routes.service;
    if (paths < k) return { routes, fate: paths ? "weakened" : "lost" };
    const old = earlier.get(requirement);
    const stands = old?.paths.every((path) => path.every((edge) => working.has(edge))) ?? true;
    return stands ? { routes: old ?? routes, fate: "intact" } : { routes, fate: "rerouted" };
  });
}

async function judge(): Promise<void> {
  const run = await openRun();
  const state = getState();
  const [edges, { failed }, known] = [edgesOf(state), damageOf(state), aftermathOf(state)];
  if (!run || !edges) return;
  const bought = edges.map((edge): [number, number] => [edge, 0]);
  const [before, after] = await Promise.all([
    known?.edges === edges ? known.before : runner.assess({ edges: bought }),
    runner.assess({
      edges: bought,
      failedEdges: idsOf(failed, "edge"),
      failedVertices: idsOf(failed, "vertex"),
    }),
  ]);
  const outcomes = outcomesOf(before, after, new Set(workingEdges(state)));
  wreck.set({ aftermath: { run: run.id, edges, failed, before, unmet: after.unmet, outcomes } });
}

export function watchDamage(): void {
  follow(BREAK_MODE, judge, (state) => [edgesOf(state), damageOf(state).failed]);
}
