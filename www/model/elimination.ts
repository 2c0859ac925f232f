/** Eliminating vertices in an order that someone chooses, and the bags that this makes. */
import type { BagTree } from "./bag-tree";
import { ascending, at } from "./collections";
import type { Network } from "./network";

type Pair = [number, number];

/** The vertex and its neighbours are a bag. */
export interface Eliminated {
  vertex: number;
  /** Those that it had left, ascending. */
  neighbours: number[];
  /** The pairs of them that it linked, which nothing joined before. */
  fill: Pair[];
}

export interface Elimination {
  steps: Eliminated[];
  /** The vertices that are left, ascending. */
  left: number[];
  /** Each vertex's neighbours now, by edges and by links; none once it is eliminated. */
  neighbours: number[][];
  /** The links between vertices that are left. */
  fill: Pair[];
  /** The most neighbours that a vertex had when it went. */
  width: number;
}

/** The order may stop early. What is no vertex, or comes a second time, is passed over. */
export function eliminate({ vertices, edges }: Network, order: Iterable<number>): Elimination {
  const around = vertices.map(() => new Set<number>());
  const link = ([u, v]: Pair): void => {
    if (u === v) return;
    at(around, u).add(v);
    at(around, v).add(u);
  };
  for (const { ends } of edges) link(ends);
  const left = new Set(vertices.keys());
  const steps: Eliminated[] = [];
  for (const vertex of order) {
    if (!left.delete(vertex)) continue;
    const neighbours = ascending(at(around, vertex));
    const fill = neighbours.flatMap((u) =>
      neighbours.filter((v) => u < v && !at(around, u).has(v)).map((v): Pair => [u, v]),
    );
    fill.forEach(link);
    for (const other of neighbours) at(around, other).delete(vertex);
    at(around, vertex).clear();
    steps.push({ vertex, neighbours, fill });
  }
  return {
    steps,
    left: [...left],
    neighbours: around.map(ascending),
    fill: steps.flatMap(({ fill }) => fill.filter((pair) => pair.every((end) => left.has(end)))),
    width: steps.reduce((most, { neighbours }) => Math.max(most, neighbours.length), 0),
  };
}

/** Whether every two of the vertices that are left are neighbours, so that the rest of the order makes no difference. */
export function isSettled({ left, neighbours }: Elimination): boolean {
  return left.every((vertex) => at(neighbours, vertex).length === left.length - 1);
}

/**
 * A tree decomposition, however far the elimination has come. The vertices that are left are the top bag; after
 * it come the steps' bags, the latest first. Each hangs from the bag of the first of its neighbours to go.
 */
export function bagTreeOf({ steps, left }: Elimination): BagTree {
  const latestFirst = [...steps].reverse();
  const top = left.length > 0 ? [left] : [];
  const bagOf = new Map(latestFirst.map(({ vertex }, rank) => [vertex, rank + top.length]));
  const parents = latestFirst.map(({ neighbours }) =>
    neighbours.reduce((first, other) => Math.max(first, bagOf.get(other) ?? 0), 0),
  );
  return {
    bags: [...top, ...latestFirst.map(({ vertex, neighbours }) => ascending([vertex, ...neighbours]))],
    parents: [null, ...parents.slice(1 - top.length)],
  };
}
