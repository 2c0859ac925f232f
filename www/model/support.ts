/** The LP's support as it is drawn. */
import type { Node } from "../solver/types";
import { at } from "./collections";
import { childrenOf } from "./tree";

export interface Shortened {
  children: number[][];
  /** The node that is drawn for each node: itself, or the transition that it inevitably leads to. */
  standIns: number[];
  /** Each drawn node's parent in the drawing. */
  parents: (number | null)[];
  /** For a drawn transition that has rivals, the chance that a sample picks it. */
  odds: (number | null)[];
}

/** A transition that does nothing but lead to a cell of one option is drawn as that option. */
export function shortened(nodes: readonly Node[]): Shortened {
  const children = childrenOf(nodes.map((node) => node.parent));
  const only = (node: number): number | undefined =>
    at(children, node).length === 1 ? at(children, node)[0] : undefined;
  const standIns = nodes.map((_, id) => id);
  for (let id = nodes.length - 1; id >= 0; id--) {
    const { isCell, edges, vertices, covers } = at(nodes, id);
    const cell = isCell || edges.length + vertices.length + covers.length > 0 ? undefined : only(id);
    const next = cell === undefined ? undefined : only(cell);
    if (cell !== undefined && next !== undefined) standIns[id] = standIns[cell] = at(standIns, next);
  }
  const parents = nodes.map((node) => node.parent);
  const odds = nodes.map((): number | null => null);
  nodes.forEach(({ parent, chance, isCell }, id) => {
    if (parent === null || at(standIns, parent) !== parent) return;
    parents[at(standIns, id)] = parent;
    if (!isCell && at(children, parent).length > 1) odds[at(standIns, id)] = chance;
  });
  return { children, standIns, parents, odds };
}
