/** Finding a bag again in another run's tree, where its number may differ. */
import type { Tree } from "../solver/types";

export interface Landmark {
  number: number;
  vertices: number[];
  edges: number[];
}

export function landmarkOf({ bags }: Tree, number: number | null | undefined): Landmark | undefined {
  const bag = bags[number ?? -1];
  return bag && { number: bags.indexOf(bag), vertices: bag.vertices, edges: bag.edges };
}

/** The bag that shares most of its edges, and then most of its vertices. Of equals, the one with its number. */
export function findBag({ bags }: Tree, { number, vertices, edges }: Landmark): number {
  const shared = (one: number[], other: number[]): number => one.filter((id) => other.includes(id)).length;
  const likeness = bags.map(
    (bag, position) =>
      shared(bag.edges, edges) * (vertices.length + 1) +
      shared(bag.vertices, vertices) +
      (position === number ? 0.5 : 0),
  );
  return likeness.indexOf(likeness.reduce((most, one) => Math.max(most, one), 0));
}
