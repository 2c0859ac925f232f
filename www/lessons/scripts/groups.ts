/** Lesson 6: the LP, its samples, their union, and the tree's height. */
import { at, range } from "../../model/collections";
import { edgeName } from "../../model/network";
import type { Options, Support } from "../../solver/types";
import { text } from "../../text";
import { groups as say } from "../../text/lessons/groups";
import { verdicts } from "../../text/questions/verdicts";
import { fraction } from "../../text/format";
import { decompositionView } from "../../views/decomposition";
import { plainScene } from "../../views/network/run-scene";
import { segmented } from "../../views/parts";
import { boardOf, type Board } from "../../questions/board";
import { CHAIN, TRIANGLE } from "../instances";
import { picksOf, type Picks, type Task, type Verdict } from "../../questions/task";
import type { Script } from "../model";
import { purchaseScene } from "../../questions/scenes";
import { buyTask } from "../../questions/tasks/purchases";
import { figureTable } from "../../questions/pictures";
import { dpTreePanel, samplesPanel } from "../views/rounding";

const ROUNDING: Partial<Options> = { engine: "paper", method: "rounding" };
/** Balanced bags are too wide for the paper's tables to come at once. */
const CHAIN_OPTIONS: Partial<Options> = { ...ROUNDING, engine: "cut" };
const AT_LP = { instance: TRIANGLE, options: ROUNDING, step: { stage: "lp" } } as const;
/** The chance of missing a group that the learner is asked to get under. */
const RISK = 0.01;
const EPSILON = 1e-6;

async function solved(board: Board, options = ROUNDING): Promise<Support> {
  const { support } = await board.look(options, { stage: "lp" });
  if (!support) throw new Error(say.noLp);
  return support;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function leastChance({ chances }: Support): number {
  return Math.min(...chances.map((group) => group.chance));
}

const problem: Script = async () => {
  const board = await boardOf(TRIANGLE);
  const words = say.problem(board);
  return {
    ...words,
    open: await board.atTree(),
    beside: decompositionView,
    task: buyTask(board, words.prompt, words.moral),
  };
};

const fractions: Script = async () => {
  const board = await boardOf(TRIANGLE);
  const [support, best] = await Promise.all([solved(board), board.best()]);
  const words = say.fractions(best.cost);
  const { edges, groups } = board.network;
  const grade = (picks: Picks): Verdict => {
    const share = (edge: number): number => picks.get(edge) ?? 0;
    for (const [group, { members }] of groups.entries()) {
      const feeding = board.allEdges.filter((edge) => board.ends(edge).some((end) => members.includes(end)));
      const total = sum(feeding.map(share));
      if (total < 1) return { right: false, why: say.underfed(board, group, feeding, total) };
    }
    const cost = sum(edges.map((edge, id) => edge.cost * share(id)));
    const right = cost <= support.value + EPSILON;
    return { right, why: right ? say.fractional(cost, best.cost) : say.tooDear(cost, support.value) };
  };
  const weight = (edge: number): number =>
    sum(support.nodes.filter((node) => node.edges.includes(edge)).map(({ x }) => x));
  const task: Task = {
    prompt: words.prompt,
    input: {
      kind: "figures",
      fields: board.allEdges.map((edge) => ({ label: edgeName(board.network, edge) })),
      values: range(5).map((quarters) => [quarters / 4, fraction(quarters / 4)]),
    },
    start: picksOf(board.allEdges),
    scene: () => plainScene(board.network),
    grade,
    solution: () => new Map(board.allEdges.map((edge) => [edge, Math.round(4 * weight(edge)) / 4])),
  };
  return { ...words, open: { instance: TRIANGLE }, task };
};

const tree: Script = () => Promise.resolve({ ...say.tree, open: AT_LP, beside: dpTreePanel });

const walk: Script = async () => ({
  ...say.walk((await solved(await boardOf(TRIANGLE))).value),
  open: AT_LP,
  beside: dpTreePanel,
  steppable: true,
});

const odds: Script = async () => {
  const board = await boardOf(TRIANGLE);
  const exact = at((await solved(board)).chances, 0).chance;
  const outcomes = range(2 ** board.allEdges.length).map((bits) =>
    board.allEdges.filter((edge) => (bits >> edge) & 1),
  );
  const served = await Promise.all(
    outcomes.map(async (edges) => at((await board.judge(picksOf(edges))).routes, 0).service),
  );
  const covering = range(outcomes.length).filter((outcome) => at(served, outcome).paths > 0);
  const words = say.odds(board, outcomes.length);
  const label = (edges: number[]): string =>
    edges.map((edge) => edgeName(board.network, edge)).join(" ") || text.rounding.nothing;
  const task: Task = {
    prompt: words.prompt,
    input: { kind: "other", options: outcomes.map((edges, id) => ({ id, label: label(edges) })) },
    scene: () => plainScene(board.network),
    grade: (picks) => {
      const wrong = range(outcomes.length).find(
        (outcome) => picks.has(outcome) !== covering.includes(outcome),
      );
      if (wrong === undefined)
        return { right: true, why: say.covered(covering.length, outcomes.length, exact) };
      const edges = at(outcomes, wrong);
      const why = picks.has(wrong)
        ? say.misses(board, edges)
        : say.covers(board, edges, at(served, wrong).terminal);
      return { right: false, why, scene: purchaseScene(board, picksOf(edges)) };
    },
    solution: () => picksOf(covering),
  };
  return { ...words, open: AT_LP, beside: dpTreePanel, task };
};

const union: Script = async () => {
  const support = await solved(await boardOf(TRIANGLE));
  const miss = 1 - leastChance(support);
  const enough = Math.ceil(Math.log(RISK) / Math.log(miss));
  const words = say.union(miss, RISK);
  const task: Task = {
    prompt: words.prompt,
    input: {
      kind: "figures",
      fields: [{ label: say.samples }],
      values: range(6).map((less) => [less + 1, String(less + 1)]),
    },
    grade: (picks) => {
      const samples = picks.get(0);
      if (samples === undefined) return { right: false, why: verdicts.unanswered(say.samples) };
      return { right: samples === enough, why: say.risk(miss, samples, enough, support.value) };
    },
    solution: () => picksOf([0], enough),
  };
  return { ...words, open: { ...AT_LP, step: "finish" }, beside: samplesPanel, task };
};

const why: Script = () => Promise.resolve({ ...say.why, open: AT_LP, beside: dpTreePanel });

const height: Script = async ({ balance = false }, adjust) => {
  const board = await boardOf(CHAIN);
  const measure = async (balanced: boolean): Promise<Parameters<typeof say.measures>[0][number]> => {
    const options = { ...CHAIN_OPTIONS, balance: balanced };
    const { width, height } = (await board.look(options, { stage: "lp" })).tree;
    return { width, height, chance: leastChance(await solved(board, options)) };
  };
  const table = figureTable(say.measures([await measure(false), await measure(true)]), Number(balance));
  const control = segmented(
    say.balancing,
    [
      [false, say.off],
      [true, say.on],
    ],
    balance,
    (value) => adjust({ balance: value }),
  );
  return {
    ...say.height(control, table),
    open: { instance: CHAIN, options: { ...CHAIN_OPTIONS, balance }, step: { stage: "lp" } },
    beside: decompositionView,
  };
};

export const groups = {
  cheapest: problem,
  halves: fractions,
  tree,
  nested: walk,
  bunching: odds,
  bound: why,
  union,
  depth: height,
};
