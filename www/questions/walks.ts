/** Walks over some of a network's edges, by which a question is made sure to have an answer. */
import { at, positionsOf } from "../model/collections";
import { pathVertices, type Network } from "../model/network";
import type { Dice } from "./draw/dice";

export const endsOf = (network: Network, edge: number): [number, number] => at(network.edges, edge).ends;

/** Every edge but the loops. */
export function allEdges({ edges }: Network): number[] {
  return positionsOf(edges, ({ ends: [u, v] }) => u !== v);
}

export function avoiding(network: Network, edges: number[], vertices: number[]): number[] {
  return edges.filter((edge) => !endsOf(network, edge).some((end) => vertices.includes(end)));
}

/** Each vertex that the edges join to `start`, with a path of fewest edges to it. Ties go to the earlier edge. */
export function pathsFrom(network: Network, start: number, edges: number[]): Map<number, number[]> {
  const around = network.vertices.map((): number[] => []);
  for (const edge of edges) for (const end of endsOf(network, edge)) at(around, end).push(edge);
  const paths = new Map<number, number[]>([[start, []]]);
  for (const [vertex, path] of paths)
    for (const edge of at(around, vertex))
      for (const end of endsOf(network, edge)) if (!paths.has(end)) paths.set(end, [...path, edge]);
  return paths;
}

export function connects(network: Network, edges: number[], [from, to]: [number, number]): boolean {
  return pathsFrom(network, from, edges).has(to);
}

/** Some path, which a few closed edges may send the long way round. */
export function somePath(
  network: Network,
  edges: number[],
  [from, to]: [number, number],
  dice: Dice,
): number[] | undefined {
  const mixed = dice.shuffled(edges);
  const open = mixed.slice(Math.floor(mixed.length / 4));
  return pathsFrom(network, from, open).get(to) ?? pathsFrom(network, from, mixed).get(to);
}

/** Two paths with no edge in common, or no inner vertex. They may be missed although they exist. */
export function twoPaths(
  network: Network,
  ends: [number, number],
  disjoint: "edge" | "vertex",
  dice: Dice,
): [number[], number[]] | undefined {
  const edges = allEdges(network);
  const first = somePath(network, edges, ends, dice);
  if (!first) return undefined;
  const inner = disjoint === "vertex" ? pathVertices(network, ends[0], first).slice(1, -1) : [];
  const rest = avoiding(network, edges, inner).filter((edge) => !first.includes(edge));
  const second = somePath(network, rest, ends, dice);
  return second && [first, second];
}
