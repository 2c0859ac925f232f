import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as trees from "../../www/model/bag-tree";
import { range } from "../../www/model/collections";
import { bagTreeOf, eliminate, isSettled } from "../../www/model/elimination";
import { networkOf } from "../../www/model/network";
import { initSync, randomInstance, Run } from "../../www/solver/pkg/bagwise.js";
import type { InstanceJson } from "../../www/solver/types";
import { dice } from "./dice";

initSync({ module: readFileSync(new URL("../../www/solver/pkg/bagwise_bg.wasm", import.meta.url)) });

/** The solver's own check of a supplied decomposition. */
function solverTakes(instance: InstanceJson, tree: trees.BagTree): boolean {
  try {
    new Run(trees.withTree(instance, tree), { engine: "cut" }).free();
    return true;
  } catch {
    return false;
  }
}

function drawn(seed: number) {
  const roll = dice(seed);
  const instance = randomInstance({ seed, vertices: 7, width: 1 + roll(3), terminals: 1 });
  const network = networkOf(instance);
  const tree = bagTreeOf(
    eliminate(
      network,
      range(roll(30)).map(() => roll(7)),
    ),
  );
  return { roll, instance, network, tree };
}

test("eliminating along a ring links the two neighbours, until a triangle is left", () => {
  const ring = networkOf({
    connectivity: "edge",
    nodes: range(5).map((id) => ({ id })),
    edges: range(5).map((id) => ({ source: id, target: (id + 1) % 5, cost: 1 })),
  });
  expect(eliminate(ring, [0])).toMatchObject({ width: 2, fill: [[1, 4]], left: [1, 2, 3, 4] });
  expect([[0], [0, 1]].map((order) => isSettled(eliminate(ring, order)))).toEqual([false, true]);
  expect(bagTreeOf(eliminate(ring, [0, 0, 9, 1]))).toEqual({
    bags: [
      [2, 3, 4],
      [1, 2, 4],
      [0, 1, 4],
    ],
    parents: [null, 0, 1],
  });
});

test("any order gives a decomposition, which stays one under another top, trimmed, or mended for an edge", () => {
  for (const seed of range(150)) {
    const { roll, instance, tree } = drawn(seed);
    const turned = trees.withTop(tree, roll(tree.bags.length));
    for (const each of [tree, turned, trees.trimmed(turned)]) expect(solverTakes(instance, each)).toBe(true);
    expect(trees.suppliedTree(trees.withTree(instance, turned))).toEqual(turned);
    const [u, v] = [roll(3), 3 + roll(4)];
    const edge = { source: instance.nodes[u].id, target: instance.nodes[v].id, cost: 1 };
    const mended = trees.covering(turned, [u, v]);
    expect(solverTakes({ ...instance, edges: [...instance.edges, edge] }, mended)).toBe(true);
    expect(trees.widthOf(mended)).toBeLessThanOrEqual(trees.widthOf(turned) + 1);
  }
});

test("a rule is reported as broken exactly when the solver refuses the bags", () => {
  const seen = new Set<string>();
  for (const seed of range(400)) {
    const { roll, instance, network, tree } = drawn(seed);
    const bag = () => roll(tree.bags.length);
    const changed = [
      () => trees.toggleInBag(tree, bag(), roll(7)),
      () => trees.removeBags(tree, new Set([bag()])),
      () => trees.moveBag(tree, bag(), bag()) ?? tree,
      () => trees.addBag(tree, bag(), [roll(7)]),
    ][roll(4)]();
    const broken = trees.brokenRules(network, changed);
    expect(broken.length === 0, JSON.stringify(changed)).toBe(solverTakes(instance, changed));
    for (const fault of broken) {
      seen.add(fault.rule);
      if (fault.rule !== "connected") continue;
      const holds = (id: number) => changed.bags[id].includes(fault.vertex);
      expect([fault.bags.every(holds), fault.gap.length > 0, fault.gap.some(holds)]).toEqual([
        true,
        true,
        false,
      ]);
    }
  }
  expect(seen.size).toBe(3);
});
