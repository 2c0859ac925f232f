/** A tree of bags that someone is making: its three rules, and the changes that can be made to it. */
import type { InstanceJson } from "../solver/types";
import { at, perObject, positionsOf, range } from "./collections";
import type { Network } from "./network";
import { childrenOf, subtree } from "./tree";

/** One tree, whose top is bag 0. Vertices are positions in the network. It need not keep the rules. */
export interface BagTree {
  bags: number[][];
  parents: (number | null)[];
}

export type BrokenRule =
  /** No bag holds the vertex. */
  | { rule: "vertex"; vertex: number }
  /** No bag holds both ends of the edge. */
  | { rule: "edge"; edge: number }
  /** Both of `bags` hold the vertex, and the bags of `gap`, which lie between them, do not. */
  | { rule: "connected"; vertex: number; bags: [number, number]; gap: number[] };

export function widthOf({ bags }: BagTree): number {
  return bags.reduce((most, bag) => Math.max(most, bag.length - 1), 0);
}

/** Hangs the tree of bag 0 from it, and the other trees too, as the solver does. */
function hung(bags: number[][], links: readonly (readonly [number, number])[]): BagTree {
  const neighbours = bags.map((): number[] => []);
  for (const [a, b] of links) {
    at(neighbours, a).push(b);
    at(neighbours, b).push(a);
  }
  const parents = new Map<number, number | null>();
  for (const start of bags.keys()) {
    if (parents.has(start)) continue;
    parents.set(start, start === 0 ? null : 0);
    const queue = [start];
    for (const bag of queue)
      for (const next of at(neighbours, bag).filter((other) => !parents.has(other))) {
        parents.set(next, bag);
        queue.push(next);
      }
  }
  return { bags, parents: bags.map((_, bag) => parents.get(bag) ?? null) };
}

function linksOf({ parents }: BagTree): [number, number][] {
  return parents.flatMap((parent, bag): [number, number][] => (parent === null ? [] : [[parent, bag]]));
}

/** The decomposition that an instance supplies, if it does. */
export const suppliedTree = perObject(({ nodes, decomposition }: InstanceJson): BagTree | null => {
  if (!decomposition?.bags.length) return null;
  const positions = new Map(nodes.map(({ id }, vertex) => [String(id), vertex]));
  const bags = decomposition.bags.map((bag) => bag.flatMap((id) => positions.get(String(id)) ?? []));
  return hung(bags, decomposition.edges);
});

/** The instance with a tree as its decomposition. The tree must keep the rules. */
export function withTree(instance: InstanceJson, tree: BagTree): InstanceJson {
  const bags = tree.bags.map((bag) => bag.map((vertex) => at(instance.nodes, vertex).id));
  return { ...instance, decomposition: { bags, edges: linksOf(tree) } };
}

/** The same bags and links, hung from another bag. That one and bag 0 change numbers. */
export function withTop(tree: BagTree, top: number): BagTree {
  const swap = (bag: number): number => (bag === top ? 0 : bag === 0 ? top : bag);
  return hung(
    tree.bags.map((_, bag) => at(tree.bags, swap(bag))),
    linksOf(tree).map(([a, b]) => [swap(a), swap(b)]),
  );
}

/** The bags on the way from one bag to another, both included. */
function between({ parents }: BagTree, from: number, to: number): number[] {
  const ancestors = (bag: number): number[] => {
    const found = [];
    for (let next: number | null = bag; next !== null; next = parents[next] ?? null) found.push(next);
    return found;
  };
  const [up, down] = [ancestors(from), ancestors(to)];
  while (up.length > 1 && up.at(-2) === down.at(-2))
    [up.length, down.length] = [up.length - 1, down.length - 1];
  return [...up, ...down.reverse().slice(1)];
}

/** Every breach of the three rules, in their order. The tree is a decomposition exactly if there is none. */
export function brokenRules({ vertices, edges }: Network, tree: BagTree): BrokenRule[] {
  const holders = vertices.map(() => new Set<number>());
  tree.bags.forEach((bag, id) => bag.forEach((vertex) => at(holders, vertex).add(id)));
  const share = (a: Set<number>, b: Set<number>): boolean =>
    a.size > b.size ? share(b, a) : [...a].some((bag) => b.has(bag));
  return [
    ...holders.flatMap((bags, vertex): BrokenRule[] => (bags.size ? [] : [{ rule: "vertex", vertex }])),
    ...edges.flatMap(({ ends: [u, v] }, edge): BrokenRule[] =>
      share(at(holders, u), at(holders, v)) ? [] : [{ rule: "edge", edge }],
    ),
    ...holders.flatMap((bags, vertex): BrokenRule[] => {
      // The bags of a vertex are connected exactly if only one of them has no parent among them.
      const [one, other] = [...bags].filter((bag) => !bags.has(tree.parents[bag] ?? -1));
      if (one === undefined || other === undefined) return [];
      const way = between(tree, one, other);
      const from = way.findIndex((bag) => !bags.has(bag));
      const to = way.findIndex((bag, place) => place > from && bags.has(bag));
      return [
        { rule: "connected", vertex, bags: [at(way, from - 1), at(way, to)], gap: way.slice(from, to) },
      ];
    }),
  ];
}

function including(bag: number[], vertex: number): number[] {
  return bag.includes(vertex) ? bag : [...bag, vertex].sort((a, b) => a - b);
}

/** Puts a vertex into a bag, or takes it out. */
export function toggleInBag(tree: BagTree, bag: number, vertex: number): BagTree {
  const toggled = (held: number[]): number[] =>
    held.includes(vertex) ? held.filter((other) => other !== vertex) : including(held, vertex);
  return { ...tree, bags: tree.bags.map((held, id) => (id === bag ? toggled(held) : held)) };
}

/** The new bag comes last. */
export function addBag({ bags, parents }: BagTree, parent: number, vertices: number[]): BagTree {
  return { bags: [...bags, vertices], parents: [...parents, parent] };
}

/** A bag's children go to its parent. In place of the top comes its first child; the only bag stays. */
export function removeBags(tree: BagTree, gone: ReadonlySet<number>): BagTree {
  const kept = subtree(childrenOf(tree.parents), 0).filter((bag) => !gone.has(bag));
  if (kept.length === 0) return tree;
  const numbers = new Map(kept.map((bag, id) => [bag, id]));
  const parentOf = (bag: number): number => {
    let above = tree.parents[bag] ?? null;
    while (above !== null && gone.has(above)) above = tree.parents[above] ?? null;
    return numbers.get(above ?? -1) ?? 0;
  };
  return {
    bags: kept.map((bag) => at(tree.bags, bag)),
    parents: kept.map((bag, id) => (id === 0 ? null : parentOf(bag))),
  };
}

/** Hangs a bag, with all below it, from another. Null if that one is among them. */
export function moveBag(tree: BagTree, bag: number, parent: number): BagTree | null {
  if (subtree(childrenOf(tree.parents), bag).includes(parent)) return null;
  return { ...tree, parents: tree.parents.with(bag, parent) };
}

/** Without the bags that hold nothing more than their parent does. */
export function trimmed(tree: BagTree): BagTree {
  const idle = range(tree.bags.length).filter((bag) => {
    const above = tree.bags[tree.parents[bag] ?? -1];
    return above && at(tree.bags, bag).every((vertex) => above.includes(vertex));
  });
  return removeBags(tree, new Set(idle));
}

/**
 * Mends a decomposition for a new edge. One end joins the bags on the way to the other: the end that leaves
 * them smaller. The tree itself comes back if a bag holds both already.
 */
export function covering(tree: BagTree, ends: [number, number]): BagTree {
  const holders = (end: number): number[] => positionsOf(tree.bags, (bag) => bag.includes(end));
  const [first, second] = [holders(ends[0]), holders(ends[1])];
  if (first.some((bag) => at(tree.bags, bag).includes(ends[1]))) return tree;
  // A vertex that is alone in a leaf can hang anywhere, so it goes straight to the other end.
  const isLoose = ([bag = 0, ...rest]: number[]): boolean =>
    bag > 0 && rest.length === 0 && at(tree.bags, bag).length === 1 && !tree.parents.includes(bag);
  const [loose, other] = isLoose(second) ? [second, first] : [first, second];
  const hanging = (isLoose(loose) ? moveBag(tree, at(loose, 0), at(other, 0)) : null) ?? tree;
  const whole = between(hanging, at(first, 0), at(second, 0));
  const holds = (end: number) => (bag: number) => at(tree.bags, bag).includes(end);
  const way = whole.slice(whole.findLastIndex(holds(ends[0])), whole.findIndex(holds(ends[1])) + 1);
  const size = (place: number): number => at(tree.bags, at(way, place)).length;
  const traveller = size(way.length - 1) <= size(0) ? ends[0] : ends[1];
  const passed = new Set(way);
  return { ...hanging, bags: tree.bags.map((bag, id) => (passed.has(id) ? including(bag, traveller) : bag)) };
}
