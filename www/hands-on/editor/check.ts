/** The width and the feasibility of the instance under edit. */
import { brokenRules, removeBags, suppliedTree, trimmed, widthOf, type BagTree } from "../../model/bag-tree";
import { isBare, networkOf } from "../../model/network";
import { Solver } from "../../solver/client";
import type { InstanceJson, Routes, Tree } from "../../solver/types";
import { runner } from "../../store/driver";
import type { State } from "../../store/state";
import { getState, slice } from "../../store/store";
import { follow, openRun } from "../judge";
import { EDIT_MODE } from "../modes";
import { widthProbe } from "./edits";

export interface Check {
  instance: InstanceJson;
  /** Of the supplied decomposition, or of the one that the solver finds for the graph alone. */
  width: number;
  /** With the roots in every bag, as the run has it; null if there is no run. */
  rootedWidth: number | null;
  /** What the solver finds for the graph alone, even if a decomposition is supplied. */
  solverWidth: number;
  /** The solver's bags, if none are supplied: those of the run, where there is one. */
  found: BagTree | null;
  requirements: number;
  /** How many of those are unmet with everything bought, and the first such. */
  unmet: number;
  blocked: Routes | null;
}

export const checked = slice<{ check?: Check }>({});

const prober = new Solver();

/** Null while the last check is of an earlier instance. */
export function currentCheck(state: State): Check | null {
  const { check } = checked.of(state);
  return check?.instance === state.instance ? check : null;
}

/** A normal form without its copies and its padding, over the first `count` vertices. */
function plainTree({ bags }: Tree, count: number): BagTree | null {
  if (bags.length === 0) return null;
  const topFirst = [...bags].reverse();
  const tree = trimmed({
    bags: topFirst.map(({ vertices }) => vertices.filter((vertex) => vertex < count).sort((a, b) => a - b)),
    parents: topFirst.map(({ parent }) => (parent === null ? null : bags.length - 1 - parent)),
  });
  return tree.bags[0]?.length ? tree : removeBags(tree, new Set([0]));
}

/** What the solver finds for the graph alone. */
async function probe(instance: InstanceJson): Promise<{ width: number; tree: BagTree | null }> {
  await prober.show({ id: 0, instance: widthProbe(instance), options: { engine: "cut" } }, [], {});
  const normal = await prober.normalTree();
  // The probe's own root is in every bag.
  return { width: Math.max(0, normal.width - 1), tree: plainTree(normal, instance.nodes.length) };
}

async function check(): Promise<void> {
  const run = await openRun();
  const { instance } = getState();
  if (!run && !isBare(instance)) return;
  const [alone, normal, all] = await Promise.all([
    probe(instance),
    run && runner.normalTree(),
    run && runner.assess({ edges: instance.edges.map((_, edge) => [edge, 0]) }),
  ]);
  const rootedWidth = normal?.width || null;
  const supplied = suppliedTree(instance);
  const trees = supplied ? [] : [normal && plainTree(normal, instance.nodes.length), alone.tree];
  checked.set({
    check: {
      instance,
      width: supplied ? widthOf(supplied) : Math.min(alone.width, rootedWidth ?? alone.width),
      rootedWidth,
      solverWidth: alone.width,
      found: trees.find((tree) => tree && brokenRules(networkOf(instance), tree).length === 0) ?? null,
      requirements: run?.overview.requirements.length ?? 0,
      unmet: all?.unmet ?? 0,
      blocked: all?.routes.find(({ cut }) => cut) ?? null,
    },
  });
}

export function watchCheck(): void {
  follow(EDIT_MODE, check);
}
