/** Which bars of the DP tree are shown: level by level, as many as can be read, from the focus outwards. */
import type { DpTree, Slab } from "../solver/types";
import { at, positionsOf } from "./collections";

/** The bars from the top down to the focus. */
export function wayToFocus({ bars, focus }: DpTree): number[] {
  const way: number[] = [];
  for (let bar: number | null = focus; bar !== null; bar = at(bars, bar).parent) way.unshift(bar);
  return way;
}

export function barsBelow({ bars }: DpTree, bar: number): number[] {
  return positionsOf(bars, ({ parent }) => parent === bar);
}

export function cellsOf({ bars, slabs }: DpTree, bar: number): Slab[] {
  return at(bars, bar).cells.map((cell) => at(slabs, cell));
}

export function optionsOf(tree: DpTree, bar: number): Slab[] {
  return cellsOf(tree, bar).flatMap(({ children }) => children.map((option) => at(tree.slabs, option)));
}

/** Of some bars, the first that carries the group's flow, or else the first. */
export function leadingBar(tree: DpTree, among: number[]): number | undefined {
  return among.find((bar) => cellsOf(tree, bar).some(({ flow }) => flow > 0)) ?? among[0];
}

function nearestFirst<T>(items: T[], centre: T): T[] {
  const distance = (item: T): number => Math.abs(items.indexOf(item) - items.indexOf(centre));
  return [...items].sort((a, b) => distance(a) - distance(b));
}

/** The anchor, and while they fit, its siblings one by one and then the other families, each as a whole. */
export function around(families: number[][], anchor: number, fits: (row: number[]) => boolean): number[] {
  if (fits(families.flat())) return families.flat();
  const own = families.find((family) => family.includes(anchor)) ?? [];
  const siblings = nearestFirst(own, anchor).map((bar) => [bar]);
  const row = [anchor];
  for (const more of [...siblings.slice(1), ...nearestFirst(families, own).slice(1)]) {
    if (!fits([...row, ...more])) break;
    row.push(...more);
  }
  return row.sort((a, b) => a - b);
}
