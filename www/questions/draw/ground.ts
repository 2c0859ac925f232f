/** What a question is drawn on: a network, its root and its bags. */
import { withTree, type BagTree } from "../../model/bag-tree";
import { at } from "../../model/collections";
import { networkOf, type Network } from "../../model/network";
import type { Connectivity, InstanceJson } from "../../solver/types";
import { boardOf, type Board } from "../board";
import { picksOf, type Picks, type Task } from "../task";
import { allEdges, pathsFrom } from "../walks";
import type { Dice } from "./dice";
import { bagsOf } from "./networks";

export interface Ground {
  network: Network;
  root: number;
  /** Every edge but the loops. */
  edges: number[];
  /** The vertices that can reach the root, without it; and of those, the ones that are not its neighbours. */
  others: number[];
  far: number[];
  tree: BagTree;
  dice: Dice;
  /** Whether to pass over a question that is too easy. */
  picky: boolean;
  /** The boards that have been made of it, by their demands. */
  boards: Map<string, Promise<Board>>;
}

/** One try at a question. It depends on the dice, and on no choice that the solver is free to make. */
export type Draw = (ground: Ground) => Promise<{ board: Board; task: Task | null } | null>;

export function groundOf(instance: InstanceJson, dice: Dice): Ground {
  const network = networkOf(instance);
  const own = network.vertices.findIndex(({ root }) => root);
  const root = own < 0 ? dice.below(network.vertices.length) : own;
  const edges = allEdges(network);
  const paths = pathsFrom(network, root, edges);
  const beyond = (steps: number): number[] =>
    [...network.vertices.keys()].filter((vertex) => (paths.get(vertex)?.length ?? 0) > steps);
  return {
    network,
    root,
    edges,
    others: beyond(0),
    far: beyond(1),
    tree: bagsOf(network, root, dice),
    dice,
    picky: true,
    boards: new Map(),
  };
}

/** The ground's network and bags, with costs on the edges alone, and a demand for each terminal or group. */
export function asking(
  { network, root, tree, boards }: Ground,
  wanted: (number | number[])[],
  k: number,
  connectivity: Connectivity = "edge",
): Promise<Board> {
  const nodes = network.instance.nodes.map((node) => ({ ...node, cost: undefined }));
  const idOf = (vertex: number): string | number => at(nodes, vertex).id;
  const demands = wanted.map((members) => ({ group: [members].flat().map(idOf), k }));
  const key = JSON.stringify([demands, connectivity]);
  const board =
    boards.get(key) ??
    boardOf(
      withTree({ connectivity, nodes, edges: network.instance.edges, root: idOf(root), demands }, tree),
    );
  boards.set(key, board);
  return board;
}

/** Each edge is taken with a chance of `quarters` in 4. */
export function someEdges({ edges, dice }: Ground, quarters: number): Picks {
  return picksOf(edges.filter(() => dice.below(4) < quarters));
}

/** A vertex that is no neighbour of the root, if there is one. */
export function someTerminal({ far, others, dice }: Ground): number {
  return dice.pick(far.length ? far : others);
}

/** A bag whose vertices fit in a row of arcs, and that passes a test. */
export function someBag(
  { dice }: Ground,
  board: Board,
  fits: (bag: number) => boolean = () => true,
): number | undefined {
  const isSmall = (bag: number): boolean => board.members(bag).length <= 6;
  const bags = board.shownBags.filter((bag) => board.members(bag).length > 2 && isSmall(bag) && fits(bag));
  return bags.length ? dice.pick(bags) : undefined;
}
