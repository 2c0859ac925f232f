/** The networks that questions are asked on, and their bags. */
import { suppliedTree, trimmed, type BagTree } from "../../model/bag-tree";
import { ascending, at, range } from "../../model/collections";
import { bagTreeOf, eliminate, isSettled } from "../../model/elimination";
import { networkOf, type Network } from "../../model/network";
import type { InstanceJson } from "../../solver/types";
import type { Dice } from "./dice";
import { allEdges, avoiding, pathsFrom } from "../walks";

const NAMES = "rabcdefghijklmnop";
const MAX_COST = 9;
const ROWS = 5;
const COLUMNS = 7;

/** A point of a lattice of triangles. Its row and its column add up to an even number. */
type Spot = [row: number, column: number];

function touch(a: Spot, b: Spot): boolean {
  const [rows, columns] = [Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])];
  return rows <= 1 && rows + columns === 2;
}

/** A patch of the lattice, in reading order, which no one vertex cuts. */
function patch(size: number, dice: Dice): Spot[] {
  const lattice = range(ROWS * COLUMNS)
    .map((spot): Spot => [Math.floor(spot / COLUMNS), spot % COLUMNS])
    .filter(([row, column]) => (row + column) % 2 === 0);
  const first = dice.pick(lattice);
  const taken = [first, dice.pick(lattice.filter((spot) => touch(spot, first)))];
  const fits = (spot: Spot): boolean =>
    !taken.includes(spot) && taken.filter((other) => touch(spot, other)).length > 1;
  while (taken.length < size) taken.push(dice.pick(lattice.filter(fits)));
  return lattice.filter((spot) => taken.includes(spot));
}

function hasNoCutVertex(network: Network, edges: number[]): boolean {
  const { length } = network.vertices;
  return range(length).every(
    (gone) => pathsFrom(network, gone === 0 ? 1 : 0, avoiding(network, edges, [gone])).size === length - 1,
  );
}

/** Each edge costs from 1 to 9, and the vertices nothing. `below` gives an edge a whole number under the bound. */
export function recosted(
  instance: InstanceJson,
  below: (bound: number, edge: number) => number,
): InstanceJson {
  return {
    ...instance,
    nodes: instance.nodes.map((node) => ({ ...node, cost: undefined })),
    edges: instance.edges.map((edge, id) => ({ ...edge, cost: 1 + below(MAX_COST, id) })),
  };
}

/** Drawn without crossings, and with two disjoint paths between any two vertices. */
export function freshNetwork(size: number, dice: Dice): InstanceJson {
  const spots = patch(size, dice);
  const nodes = spots.map(([row, column], id) => ({
    id: at(NAMES, id),
    x: 50 * column,
    y: 87 * (ROWS - row),
  }));
  const edges = spots.flatMap((a, u) =>
    spots.flatMap((b, v) =>
      u < v && touch(a, b) ? [{ source: at(NAMES, u), target: at(NAMES, v), cost: 1 }] : [],
    ),
  );
  const whole = networkOf({ connectivity: "edge", nodes, edges });
  let kept = allEdges(whole);
  for (const edge of dice.shuffled(kept).slice(0, Math.floor(kept.length / 3))) {
    const rest = kept.filter((other) => other !== edge);
    if (hasNoCutVertex(whole, rest)) kept = rest;
  }
  const thinned = kept.map((edge) => at(edges, edge));
  return recosted({ connectivity: "edge", nodes, edges: thinned, root: "r" }, dice.below);
}

/** Each time, one of the vertices with the fewest neighbours goes. */
export function greedyOrder(network: Network, dice: Dice): number[] {
  const order: number[] = [];
  for (let now = eliminate(network, order); !isSettled(now); now = eliminate(network, order)) {
    const degrees = now.left.map((vertex) => at(now.neighbours, vertex).length);
    const least = Math.min(...degrees);
    order.push(dice.pick(now.left.filter((_, place) => degrees[place] === least)));
  }
  return order;
}

/** The supplied bags, or those of an elimination. All hold the root, and no two are the same. */
export function bagsOf(network: Network, root: number, dice: Dice): BagTree {
  const { instance } = network;
  const found = (): BagTree => {
    const edges = avoiding(network, allEdges(network), [root]).map((edge) => at(instance.edges, edge));
    const rest = networkOf({ ...instance, edges });
    return bagTreeOf(eliminate(rest, greedyOrder(rest, dice)));
  };
  const { bags, parents } = suppliedTree(instance) ?? found();
  return trimmed({ bags: bags.map((bag) => ascending([...bag, root])), parents });
}
