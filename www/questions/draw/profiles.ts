/** Drawing questions about what a purchase looks like from a bag. */
import { widthOf } from "../../model/bag-tree";
import { at, range } from "../../model/collections";
import { prompts } from "../../text/questions/prompts";
import type { Board } from "../board";
import { bare } from "../pictures";
import { joins, keyOf, pairsOf, type Pair } from "../relations";
import { picksOf, toggled, type Picks, type Relation } from "../task";
import { chopTask } from "../tasks/chop";
import { combineTask, cutTableTask, partOf, thinCutTask, type Part } from "../tasks/cuts";
import { fillTask } from "../tasks/fill";
import { arcsTask, cellTask } from "../tasks/profiles";
import { falseDeltaTask, ruleTask } from "../tasks/rules";
import { partnerTask, passTask } from "../tasks/sets";
import { connects, pathsFrom, somePath } from "../walks";
import { asking, someBag, someEdges, someTerminal, type Draw, type Ground } from "./ground";

/** Up to this width, the paper's tables for one path come at once. */
const MAX_TABLE_WIDTH = 4;
/** Every colouring of so many edges is followed. */
const MAX_COLOURED = 5;
/** So many edges give a matching that fits on a screen. */
const MAX_MATCHED = 3;
const MAX_CELLS = 6;

/** How many pairs of a bag's vertices some edges join. */
function joined(board: Board, bag: number, edges: Iterable<number>): number {
  const list = [...edges];
  return pairsOf(board.members(bag)).filter((pair) => connects(board.network, list, pair)).length;
}

const isBelowTop = (board: Board) => (bag: number) => board.parent(bag) !== bag;

/** A purchase and a bag at which Γ owes something to the children, Δ is more than Γ, and Δ is not everything. */
async function telling(
  ground: Ground,
  relations: Relation[],
): Promise<{ board: Board; bag: number; purchase: Picks } | null> {
  const board = await asking(ground, [someTerminal(ground)], 1);
  const hasDelta = relations.includes("delta");
  const [bag, purchase] = [
    someBag(ground, board, hasDelta ? isBelowTop(board) : undefined),
    someEdges(ground, 2),
  ];
  if (bag === undefined) return null;
  const own = joined(board, bag, board.boughtAt(bag, purchase));
  const gamma = joined(board, bag, board.boughtBelow(bag, purchase));
  const delta = joined(board, bag, purchase.keys());
  const all = pairsOf(board.members(bag)).length;
  const tells = { gamma: gamma > own && gamma < all, delta: gamma > 0 && delta > gamma + 1 && delta < all };
  const fits = ground.picky ? relations.every((relation) => tells[relation]) : (hasDelta ? delta : gamma) > 0;
  return fits ? { board, bag, purchase } : null;
}

export const fromNetwork: Draw = async (ground) => {
  const drawn = await telling(ground, ["gamma", "delta"]);
  if (!drawn) return null;
  const { board, bag, purchase } = drawn;
  const prompt = prompts.arcs(board, bag);
  return { board, task: await arcsTask(board, { prompt, purchase, bag }, ["gamma", "delta"]) };
};

/** The other cells on offer are those of other purchases, since the order of a table is the solver's choice. */
export const placing: Draw = async (ground) => {
  const drawn = await telling(ground, ["gamma", "delta"]);
  if (!drawn) return null;
  const { board, bag, purchase } = drawn;
  const vertices = board.members(bag);
  const alike = ground.dice.shuffled(ground.edges).map((edge) => toggled(purchase, edge));
  const purchases = [purchase, ...alike.slice(0, 12), ...range(6).map(() => someEdges(ground, 2))];
  const profiles = await Promise.all(purchases.map(async (one) => (await board.profile(one, bag)).local));
  const distinct = new Map(profiles.map((profile) => [keyOf(vertices, profile), profile]));
  const rows = ground.dice
    .shuffled([...distinct.values()].slice(0, MAX_CELLS))
    .map((profile, cell) => ({ cell, profile }));
  if (rows.length < (ground.picky ? MAX_CELLS : 2)) return null;
  const prompt = prompts.cell(board, bag);
  const task = await cellTask(board, { prompt, purchase, bag }, rows);
  const options = rows.map(({ cell, profile }) => ({
    id: cell,
    label: `#${cell + 1}`,
    picture: bare(board, bag, profile),
  }));
  return { board, task: { ...task, input: { kind: "other", single: true, options } } };
};

export const byRule =
  (relation: Relation): Draw =>
  async (ground) => {
    const drawn = await telling(ground, [relation]);
    if (!drawn) return null;
    const { board, bag, purchase } = drawn;
    const prompt = prompts.rule(board, relation, bag);
    return { board, task: await ruleTask(board, { prompt, purchase, bag }, relation) };
  };

/** Some chain passes through Z, and some other is stopped. */
export const closing: Draw = async (ground) => {
  const { network, dice, far, picky } = ground;
  if (far.length === 0) return null;
  const board = await asking(ground, [someTerminal(ground)], 2, "vertex");
  const [bag, purchase] = [someBag(ground, board), someEdges(ground, 3)];
  const rings = new Map<number, number>(
    [...network.vertices.keys()].map((vertex) => [vertex, dice.below(2)]),
  );
  // A lone root has no colour.
  rings.delete(board.root);
  if (bag === undefined) return null;
  const { local, rules } = await board.profile(purchase, bag, rings);
  const count = (blocks: number[][]): number =>
    pairsOf(board.members(bag)).filter((pair) => joins(blocks, pair)).length;
  const { children, edges } = at(rules, 0);
  const given = count([...children.flat(), ...edges.map((edge) => board.ends(edge))]);
  const closed = count(at(local, 0).gamma);
  const plain = joined(board, bag, board.boughtBelow(bag, purchase));
  if (picky ? closed === given || closed === plain : closed === 0) return null;
  const prompt = prompts.closure(board, bag);
  return { board, task: await ruleTask(board, { prompt, purchase, bag, rings }, "gamma") };
};

export const chopping: Draw = async (ground) => {
  const { network, edges, dice } = ground;
  const board = await asking(ground, [someTerminal(ground)], 1);
  const bag = someBag(ground, board, isBelowTop(board));
  if (bag === undefined) return null;
  const between = dice.pick(pairsOf(board.members(bag)));
  const example = somePath(network, edges, between, dice) ?? [];
  if (new Set(example.map((edge) => board.edgesBelow(bag).includes(edge))).size < 2) return null;
  const prompt = prompts.chop(board, bag, between);
  return { board, task: chopTask(board, { prompt, bag, between, example }) };
};

export const lying: Draw = async (ground) => {
  const { dice, edges, picky } = ground;
  const board = await asking(ground, [someTerminal(ground)], 1);
  const isShort = (branch: number[]): boolean =>
    branch.length > (picky ? 2 : 1) &&
    branch.length < 7 &&
    branch.every((bag) => board.members(bag).length <= 7);
  const [bag, purchase] = [someBag(ground, board, (bag) => isShort(board.branch(bag))), someEdges(ground, 2)];
  if (bag === undefined) return null;
  const [liar, phantom] = [dice.pick(board.branch(bag).slice(1)), dice.pick(edges)];
  const isFalse = (at: number): boolean =>
    joined(board, at, [...purchase.keys(), phantom]) > joined(board, at, purchase.keys());
  if (board.edgesBelow(liar).includes(phantom) || !isFalse(liar) || !isFalse(bag)) return null;
  return {
    board,
    task: await falseDeltaTask(board, { prompt: prompts.falseDelta, purchase, bag, liar, phantom }),
  };
};

export const filling: Draw = async (ground) => {
  const { others, dice, tree, picky } = ground;
  if (widthOf(tree) > MAX_TABLE_WIDTH) return null;
  const board = await asking(ground, dice.shuffled(others).slice(0, 2), 1);
  const forks = (bag: number): boolean =>
    board.children(bag).filter((child) => board.shownBags.includes(child)).length > (picky ? 1 : 0);
  const bag = someBag(ground, board, forks);
  if (bag === undefined) return null;
  return { board, task: await fillTask(board, { prompt: prompts.fill, bag }, dice) };
};

/** Two vertices are joined once through the left child, and once in some other way. */
export const passing =
  (pass: "up" | "down" | "match"): Draw =>
  async (ground) => {
    const { network, edges, dice } = ground;
    const board = await asking(ground, [someTerminal(ground)], 2);
    const isSmall = (bag: number): boolean => board.members(bag).length <= 5;
    const fits = (bag: number): boolean =>
      board.children(bag).length > 0 && [bag, ...board.children(bag)].every(isSmall);
    const bag = someBag(ground, board, fits);
    if (bag === undefined) return null;
    const left = at(board.children(bag), 0);
    const pairs = pairsOf([board.root, ...board.shared(left)]);
    if (pairs.length === 0) return null;
    const [[from, to], inside] = [dice.pick(pairs), board.edgesBelow(left)];
    const rest = (pass === "up" ? board.edgesBelow(bag) : edges).filter((edge) => !inside.includes(edge));
    const [one, other] = [inside, rest].map((over) => pathsFrom(network, from, dice.shuffled(over)).get(to));
    if (!one || !other || one.length > 2 || one.length + other.length > MAX_COLOURED) return null;
    const purchase = picksOf([...one, ...other]);
    if (pass === "match") {
      // The left child has at least two profiles: one for each colour of its path.
      const row = dice.below(2);
      const question = { prompt: prompts.match(board, bag, row), purchase, bag };
      return purchase.size > MAX_MATCHED ? null : { board, task: await partnerTask(board, question, row) };
    }
    const question = { prompt: prompts.pass(board, pass, bag, left), purchase, bag };
    return { board, task: await passTask(board, question, pass) };
  };

export const thinning: Draw = async (ground) => {
  const { root, picky } = ground;
  const [terminal, purchase] = [someTerminal(ground), someEdges(ground, 3)];
  const board = await asking(ground, [terminal], 2);
  const degree = (end: number): number => board.touching([end], purchase.keys()).length;
  const between: Pair = [root, terminal];
  if (
    degree(terminal) < (picky ? 2 : 1) ||
    (picky && degree(root) < 2) ||
    at((await board.judge(purchase)).routes, 0).paths.length !== 1
  )
    return null;
  const prompt = prompts.thinCut(board, between);
  return { board, task: await thinCutTask(board, { prompt, purchase }) };
};

/** Whether a bag's table has few columns, and a terminal inside that is not on its border. */
function hasTable(board: Board, { edges, labelled, terminals }: Part): boolean {
  const isNarrow = labelled.length > 0 && labelled.length <= 3;
  return edges.length > 1 && isNarrow && terminals.length > 0 && !labelled.some(board.needs);
}

export const counting =
  (line: "have" | "need"): Draw =>
  async (ground) => {
    const [terminal, purchase] = [ground.dice.pick(ground.others), someEdges(ground, 3)];
    const board = await asking(ground, [terminal], 2);
    const fits = (bag: number): boolean => {
      const part = partOf(board, purchase, bag);
      return hasTable(board, part) && (!ground.picky || part.labelled.length === 2);
    };
    const bag = someBag(ground, board, fits);
    if (bag === undefined) return null;
    const prompt = prompts.cutTable(board, line, bag, board.shared(bag));
    return { board, task: await cutTableTask(board, { prompt, purchase, bag }, line) };
  };

export const combining: Draw = async (ground) => {
  const { others, dice, picky } = ground;
  const [terminals, purchase] = [dice.shuffled(others).slice(0, picky ? 2 : 1), someEdges(ground, 3)];
  const board = await asking(ground, terminals, 2);
  const isNeedy = (child: number): boolean => hasTable(board, partOf(board, purchase, child));
  const fits = (bag: number): boolean =>
    board.children(bag).filter(isNeedy).length === terminals.length &&
    board.children(bag).every((child) => board.shared(child).length <= 3);
  const bag = someBag(ground, board, fits);
  if (bag === undefined) return null;
  const sink = board.members(bag).filter((vertex) => vertex !== board.root && dice.below(3) > 0);
  if (sink.length === 0) return null;
  const prompt = prompts.combine(board, bag, sink);
  return { board, task: await combineTask(board, { prompt, purchase, bag }, sink) };
};
