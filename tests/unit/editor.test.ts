import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SMALL } from "../../www/examples/small";
import * as edits from "../../www/hands-on/editor/edits";
import { suppliedTree, widthOf, withTree } from "../../www/model/bag-tree";
import { bagTreeOf, eliminate } from "../../www/model/elimination";
import { networkOf } from "../../www/model/network";
import { NO_HISTORY, recorded, travelled } from "../../www/model/history";
import { initSync, normalTree, randomInstance, Run, solve } from "../../www/solver/pkg/bagwise.js";
import type { InstanceJson } from "../../www/solver/types";
import { dice } from "./dice";

initSync({ module: readFileSync(new URL("../../www/solver/pkg/bagwise_bg.wasm", import.meta.url)) });

function anyEdit(instance: InstanceJson, roll: (bound: number) => number): InstanceJson {
  const vertex = () => roll(instance.nodes.length);
  const [edge, demands] = [roll(instance.edges.length), instance.demands?.length ?? 0];
  const choices = [
    () => edits.addVertex(instance, [roll(9), roll(9)]),
    () => edits.removeVertex(instance, vertex()),
    () => edits.renameVertex(instance, vertex(), ["a", "r", "7", "<b>", " ", "Łódź"][roll(6)]),
    () => edits.addEdge(instance, vertex(), vertex(), roll(5)),
    () => edits.removeEdge(instance, edge),
    () => (instance.edges.length ? edits.moveEnd(instance, edge, 1, vertex()) : instance),
    () => edits.setRoot(instance, vertex()),
    () => edits.toggleTerminal(instance, vertex()),
    () => edits.toggleMember(instance, roll(demands + 1), vertex()),
    () => edits.setDemandRoot(instance, roll(demands), vertex()),
    () => edits.toggleInSubset(instance, vertex()),
    () => edits.setAllPaths(instance, 1 + roll(2)),
  ];
  try {
    return choices[roll(choices.length)]();
  } catch (error) {
    if (error instanceof edits.Refusal) return instance;
    throw error;
  }
}

describe.each(Object.entries({ ...SMALL, blank: edits.blankInstance() }))(
  "%s",
  (name, start: InstanceJson) => {
    test("any run of edits leaves an instance and bags that the solver takes, and the old one as it was", () => {
      const roll = dice(name.length + start.edges.length);
      let instance = withTree(start, bagTreeOf(eliminate(networkOf(start), start.nodes.keys())));
      for (let step = 0; step < 60; step++) {
        const [before, copy] = [instance, structuredClone(instance)];
        instance = anyEdit(before, roll);
        expect(before).toEqual(copy);
        expect(instance.decomposition).toBeDefined();
        expect(() => new Run(instance, { engine: "cut" }).free(), JSON.stringify(instance)).not.toThrow();
      }
    });

    test("renaming every vertex changes no answer", () => {
      const renamed = start.nodes.reduce(
        (instance, _, id) => edits.renameVertex(instance, id, `n ${id}`),
        start,
      );
      const [before, after] = [solve(start), solve(renamed)];
      expect(after).toEqual(before);
      expect(renamed.decomposition === undefined).toBe(start.decomposition === undefined);
    });
  },
);

test("a decomposition outlasts a removal, a new vertex and a new edge", () => {
  const { fractional } = SMALL;
  expect(edits.removeVertex(fractional, 1).decomposition?.bags.flat()).not.toContain("A");
  expect(solve(edits.removeVertex(fractional, 1))).toMatchObject({ cost: 4 });
  expect(edits.addEdge(fractional, 0, 1, 1).decomposition).toBe(fractional.decomposition);
  const width = (instance: InstanceJson) => widthOf(suppliedTree(instance)!);
  expect(width(edits.addEdge(fractional, 1, 2, 1))).toBe(width(fractional) + 1);
  const leaf = edits.addEdge(edits.addVertex(fractional, [0, 0]), fractional.nodes.length, 3, 1);
  expect(leaf.decomposition?.bags.slice(0, -1)).toEqual(
    suppliedTree(fractional)!.bags.map((bag) => bag.map((vertex) => fractional.nodes[vertex].id)),
  );
  expect(width(leaf)).toBe(width(fractional));
});

test("a labelled vertex is renamed by its label, and keeps its id", () => {
  const instance: InstanceJson = {
    connectivity: "edge",
    nodes: [{ id: 1, label: "Rome" }],
    edges: [],
    root: 1,
  };
  expect(edits.renameVertex(instance, 0, " Roma ")).toEqual({
    ...instance,
    nodes: [{ id: 1, label: "Roma" }],
  });
});

test("a cost is a finite number that is not negative", () => {
  expect(["0", " 2.5 ", "1e3", ".5", "-0"].map(edits.parseCost)).toEqual([0, 2.5, 1000, 0.5, 0]);
  for (const bad of ["", "-1", "1,5", "0x10", "NaN", "Infinity", "1e999"])
    expect(() => edits.parseCost(bad), bad).toThrow(edits.Refusal);
});

test("the probe measures the width of a graph that has no demands", () => {
  for (const width of [1, 2, 3, 4]) {
    const graph = { ...randomInstance({ width, vertices: 14 }), root: undefined, demands: [] };
    expect(normalTree(new Run(edits.widthProbe(graph), { engine: "cut" })).width - 1).toBe(width);
  }
});

test("redo retraces undo, until something new is done", () => {
  const undone = travelled(recorded(recorded<string>(NO_HISTORY, "a"), "b"), "c", "undo")!;
  expect(undone.present).toBe("b");
  expect(travelled(undone.history, "b", "redo")?.present).toBe("c");
  expect(travelled(recorded(undone.history, "b"), "d", "redo")).toBeNull();
});
