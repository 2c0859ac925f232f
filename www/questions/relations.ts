/** Reading the pictures of Γ and Δ. */
import { at, range } from "../model/collections";
import type { Lane } from "../solver/types";
import { arcId, arcsOf, type Picks, type Relation } from "./task";

export type Pair = [number, number];

export function pairsOf(vertices: number[]): Pair[] {
  return vertices.flatMap((u, place) => vertices.slice(place + 1).map((v): Pair => [u, v]));
}

export function joins(blocks: number[][], pair: Pair): boolean {
  return blocks.some((block) => pair.every((vertex) => block.includes(vertex)));
}

/** Under tc, a chain of arcs is one block. */
export function blocksOf(arcs: number[][]): number[][] {
  return arcs.reduce<number[][]>((blocks, arc) => {
    const touches = (block: number[]): boolean => arc.some((end) => block.includes(end));
    return [...blocks.filter((block) => !touches(block)), [...arc, ...blocks.filter(touches).flat()]];
  }, []);
}

export function drawnPairs(picks: Picks, relation: Relation, vertices: number[]): Pair[] {
  return arcsOf(picks, relation).map(([from, to]): Pair => [at(vertices, from), at(vertices, to)]);
}

/** The arcs that draw a relation: a chain for each block or, under tc*, every pair. */
export function arcsFor(lane: Lane, relation: Relation, vertices: number[]): number[] {
  return (lane[relation] ?? []).flatMap((block) => {
    const places = range(vertices.length).filter((place) => block.includes(at(vertices, place)));
    const pairs = lane.z
      ? pairsOf(places)
      : places.slice(1).map((place, rank): Pair => [at(places, rank), place]);
    return pairs.map((pair) => arcId(relation, ...pair));
  });
}

/** A pair that one of two relations joins, and the other does not. */
export function difference(vertices: number[], one: number[][], other: number[][]): Pair | undefined {
  return pairsOf(vertices).find((pair) => joins(one, pair) !== joins(other, pair));
}

/** A lane with one of its two relations left out. */
export function only({ z, gamma, delta }: Lane, relation: Relation): Lane {
  return relation === "gamma" ? { z, gamma, delta: null } : { z, gamma: [], delta };
}

/** Equal for equal profiles of one bag. It sorts them by Γ first, and colour 1 before colour 2. */
export function keyOf(vertices: number[], profile: Lane[]): string {
  const bits = (blocks: number[][] | null): string =>
    pairsOf(vertices)
      .map((pair) => (joins(blocks ?? [], pair) ? 0 : 1))
      .join("");
  return [...profile.map(({ gamma }) => bits(gamma)), ...profile.map(({ delta }) => bits(delta))].join();
}

/** Each item once, in the order of their keys. */
export function distinctBy<T>(items: T[], key: (item: T) => string): T[] {
  const keyed = new Map(items.map((item) => [key(item), item]));
  return [...keyed].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}
