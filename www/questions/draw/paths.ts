/** Drawing questions about purchases, failures, colours and bags. */
import { widthOf } from "../../model/bag-tree";
import { ascending, at } from "../../model/collections";
import { bagTreeOf, eliminate } from "../../model/elimination";
import { prompts } from "../../text/questions/prompts";
import { boardOf } from "../board";
import { pairsOf, type Pair } from "../relations";
import { picksOf } from "../task";
import { eliminationTask, highestBagTask } from "../tasks/bags";
import { failTask, separatingBagTask } from "../tasks/failures";
import { buyTask, colourTask } from "../tasks/purchases";
import { avoiding, connects, endsOf, twoPaths } from "../walks";
import { asking, someEdges, someTerminal, type Draw, type Ground } from "./ground";
import { greedyOrder } from "./networks";

type Part = "edge" | "vertex";

/** On a wider network, the optimum may take long. */
const MAX_WIDTH = 7;
/** The prompt names each demand. */
const MAX_DEMANDS = 20;

/** The cheapest purchase for some terminals, or for groups of two. */
export const buying =
  (demands: number, size: number, k: number): Draw =>
  async (ground) => {
    const { network, root, others, dice, tree, picky } = ground;
    const members = dice.shuffled(others).slice(0, demands * size);
    const isServed = (member: number): boolean =>
      k === 1 || twoPaths(network, [root, member], "edge", dice) !== undefined;
    const isEnough = members.length >= (picky ? demands * size : size);
    if (widthOf(tree) > MAX_WIDTH || !isEnough || !members.every(isServed)) return null;
    const groups = members.flatMap((_, place) => (place % size ? [] : [members.slice(place, place + size)]));
    const board = await asking(ground, groups, k);
    return { board, task: buyTask(board, { prompt: prompts.buy(board, root, groups, k) }) };
  };

/** The cheapest purchase for the network's own demands. One that has none gets a terminal and a group. */
export const meeting: Draw = async ({ network, root, others, dice, tree }) => {
  const { nodes, demands = [], subset } = network.instance;
  const [terminal, ...group] = dice
    .shuffled(others)
    .slice(0, 3)
    .map((vertex) => at(nodes, vertex).id);
  const drawn = {
    root: at(nodes, root).id,
    demands: [
      { group: [terminal ?? ""], k: 2 },
      { group, k: 1 },
    ],
  };
  const posed = demands.length > 0 || subset;
  const isTooLarge = widthOf(tree) > MAX_WIDTH || demands.length > MAX_DEMANDS;
  if (isTooLarge || nodes.some(({ cost }) => cost) || !(posed || group.length)) return null;
  const board = await boardOf(posed ? network.instance : { ...network.instance, ...drawn });
  const [none, all] = await Promise.all([board.judge(picksOf([])), board.judge(picksOf(board.allEdges))]);
  if (none.unmet === 0 || all.unmet > 0) return null;
  return { board, task: buyTask(board, { prompt: prompts.meet(board) }) };
};

/** Over `quarters` in 4 of the edges, part a terminal from the root by the fewest failures. */
export const failing =
  (part: Part, quarters: number): Draw =>
  async (ground) => {
    const { root, far, picky } = ground;
    if (far.length === 0) return null;
    const [terminal, purchase] = [someTerminal(ground), someEdges(ground, quarters)];
    const between: Pair = [root, terminal];
    const board = await asking(ground, [terminal], 1, part);
    const most = (await board.routes(root, terminal, purchase.keys(), 4, part)).paths.length;
    // It is too easy if one end can simply be cut off from its neighbours.
    const degree = (end: number): number => board.touching([end], purchase.keys()).length;
    if (most === 0 || most === 4 || (picky && between.some((end) => degree(end) <= most))) return null;
    const prompt = prompts.fail(board, part, most, between, quarters < 4);
    const failure = { prompt, between, purchase: quarters < 4 ? purchase : undefined };
    return { board, task: failTask(board, part, most, failure) };
  };

export const colouring =
  (part: Part): Draw =>
  async (ground) => {
    const { network, root, dice, far, picky } = ground;
    const terminal = someTerminal(ground);
    const paths = twoPaths(network, [root, terminal], part, dice)?.flat();
    if (!paths || (picky && paths.length < 6) || (part === "vertex" && far.length === 0)) return null;
    const edges = ascending([...paths, ...someEdges(ground, 1).keys()]);
    const board = await asking(ground, [terminal], 2, part);
    const prompt = prompts.colour(board, part, [root, terminal]);
    return { board, task: await colourTask(board, { prompt, demand: 0, edges }) };
  };

function somePair({ network, dice }: Ground, fits: (pair: Pair) => boolean): Pair | undefined {
  const pairs = pairsOf([...network.vertices.keys()]);
  return dice
    .shuffled(pairs.length > 300 ? Array.from({ length: 300 }, () => dice.pick(pairs)) : pairs)
    .find(fits);
}

export const parting: Draw = async (ground) => {
  const { network, tree, edges, picky } = ground;
  const between = somePair(ground, (pair) => {
    const free = tree.bags.filter((bag) => !pair.some((end) => bag.includes(end)));
    const parting = free.filter((bag) => !connects(network, avoiding(network, edges, bag), pair));
    return parting.length > 0 && (!picky || parting.length < free.length);
  });
  if (!between) return null;
  const board = await asking(ground, between, 1);
  return { board, task: separatingBagTask(board, { prompt: prompts.between(board, between), between }) };
};

export const homing: Draw = async (ground) => {
  const { network, tree, edges, picky } = ground;
  const ends = somePair(ground, (pair) => {
    const shared = tree.bags.filter((bag) => pair.every((end) => bag.includes(end)));
    return (
      shared.length > (picky ? 1 : 0) &&
      !edges.some((edge) => pair.every((end) => endsOf(network, edge).includes(end)))
    );
  });
  if (!ends) return null;
  const board = await asking(ground, [someTerminal(ground)], 1);
  return { board, task: highestBagTask(board, { prompt: prompts.home(board, ends) }, ends) };
};

export const eliminating: Draw = async (ground) => {
  const { network, dice } = ground;
  const order = greedyOrder(network, dice);
  if (order.length === 0) return null;
  const board = await asking(ground, [at(ground.others, 0)], 1);
  const prompt = prompts.eliminate(widthOf(bagTreeOf(eliminate(network, order))));
  return { board, task: eliminationTask(board, { prompt }, order) };
};
