/** The solver's answer, with names beside its numbers. */
import { at } from "../model/collections";
import type { Network } from "../model/network";
import type { Solution } from "../solver/types";

export function withNames(solution: Solution, { edges, vertices }: Network): object {
  const name = (vertex: number): string => at(vertices, vertex).name;
  const named = (edge: number): object => {
    const { ends, cost } = at(edges, edge);
    return { edge, source: name(ends[0]), target: name(ends[1]), cost };
  };
  const stops = (root: number, path: number[]): string[] => {
    const passed = [root];
    for (const edge of path) {
      const [one, other] = at(edges, edge).ends;
      passed.push(one === passed.at(-1) ? other : one);
    }
    return passed.map(name);
  };
  return {
    ...solution,
    paths: solution.paths.map((paths) => ({
      ...paths,
      names: paths.edges.map((path) => stops(paths.root, path)),
    })),
    named_edges: solution.edges.map(named),
  };
}
