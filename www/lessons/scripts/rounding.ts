/** Lesson 6b: why a sample covers a group, how many samples it takes, and the theorem. */
import { SMALL } from "../../examples/small";
import { at, perObject, range, sum } from "../../model/collections";
import { boardOf } from "../../questions/board";
import { figureTable } from "../../questions/pictures";
import { claimsTask, numbersTask } from "../../questions/tasks/numbers";
import type { InstanceJson } from "../../solver/types";
import { text } from "../../text";
import { rounding as say, type Measures } from "../../text/lessons/rounding";
import { decompositionView } from "../../views/decomposition";
import { runScene } from "../../views/network/run-scene";
import { paint } from "../../views/network/scene";
import { segmented } from "../../views/parts";
import { TRIANGLE } from "../instances";
import { screenOn, type Script } from "../model";
import { atLp, CHAIN, FAMILY, ROUNDING, solved, TWO_LEVELS } from "../rounded";
import { samplesPanel, treeWithChances, treeWithForks, treeWithReach } from "../views/rounding";

/** The chance of losing some group that the learner is asked to get under. */
const RISK = 0.1;

const bunching: Script = async () => {
  const { reached } = (await solved(TRIANGLE)).coverage;
  const words = say.bunching(reached);
  const asked = [
    { ...words.chance, answer: reached.chance },
    { ...words.bunch, answer: reached.bunch },
  ];
  const task = numbersTask(words, asked, [1 / 2, 1, 3 / 2]);
  return { ...words, open: atLp(TRIANGLE), beside: treeWithReach, task };
};

const bound = screenOn(TWO_LEVELS, async (board) => {
  const { x, coverage, optionOf } = await solved(TWO_LEVELS);
  const way = board.edgeIds("r–b b–bb");
  const [upper = 1, sibling = 0, ...cousins] = board.edgeIds("r–b b–bc c–cb c–cc").map(x);
  const words = say.bound(board, coverage, upper, sibling);
  const { hand } = optionOf(at(way, 1));
  const { dpTree, sample } = await board.look(ROUNDING, { stage: "lp" }, { group: 0, hand });
  const slabs = dpTree?.slabs ?? [];
  const forks = slabs.filter(
    ({ isCell, node, children }) =>
      !isCell &&
      (node === null || sample?.nodes.includes(node)) &&
      children.filter((cell) => at(slabs, cell).flow > 0).length > 1,
  );
  const asked = [
    { ...words.near, answer: sibling / upper },
    { ...words.all, answer: 1 + sibling / upper + sum(cousins) },
  ];
  return {
    ...words,
    open: atLp(TWO_LEVELS, { hand }),
    scene(run) {
      const scene = runScene(board.network, { ...run, selection: {} });
      paint(scene.edges, way, { tone: "bought" });
      return { ...scene, legend: ["bought", ...scene.legend] };
    },
    beside: treeWithForks(forks),
    task: numbersTask(words, asked, [1 / 4, 1, 7 / 4]),
  };
});

const union = screenOn(TWO_LEVELS, async (board) => {
  const { chances, value } = (await solved(TWO_LEVELS)).support;
  const miss = 1 - Math.min(...chances.map(({ chance }) => chance));
  const enough = Math.ceil(Math.log(RISK / chances.length) / Math.log(miss));
  const words = say.union({ groups: chances.length, miss, limit: RISK, enough, value });
  const decoys = range(6).map((more) => more + 2);
  const task = numbersTask(words, [{ ...words.asked, answer: enough }], decoys);
  return {
    ...words,
    open: { ...atLp(TWO_LEVELS), step: await board.step(ROUNDING, "samples") },
    beside: samplesPanel,
    task,
  };
});

async function measure(instance: InstanceJson, balance = false): Promise<Measures> {
  const { run, support, coverage } = await solved(instance, { ...ROUNDING, balance });
  const { width, height } = run.tree;
  const { reached, forks } = coverage;
  return { width, height, size: support.treeSize, value: support.value, chance: reached.chance, forks };
}

const measured = perObject((instance: InstanceJson) => measure(instance));

const depth: Script = async ({ depth = 3 }, adjust) => {
  const family: Measures[] = [];
  for (const instance of FAMILY) family.push(await measured(instance));
  const depths = family.map((_, less): [number, string] => [less + 1, String(less + 1)]);
  const control = segmented(text.examples.depth, depths, depth, (value) => adjust({ depth: value }));
  const { chance } = at(family, family.length - 1);
  const words = say.depth(control, family.length, chance);
  // The last two are what continuing the chart by eye would give.
  const before = at(family, family.length - 2).chance;
  const decoys = [chance / 2, chance, 2 * chance - before, chance ** 2 / before];
  return {
    ...words,
    open: atLp(at(FAMILY, depth - 1)),
    beside: treeWithChances(family, depth),
    task: numbersTask(words, [{ ...words.asked, answer: 1 - (1 - chance / 2) ** 2 }], decoys),
  };
};

const balance: Script = async ({ balance = false }, adjust) => {
  const [off, on] = [await measure(CHAIN), await measure(CHAIN, true)];
  const control = segmented(say.balancing, say.settings, balance, (value) => adjust({ balance: value }));
  const words = say.balance(control, figureTable(say.measures(balance ? on : off)));
  const claims = (["height", "width", "size", "value"] as const).map((key) => ({
    ...say.changes(key, off[key], on[key]),
    holds: on[key] < off[key] - 1e-6,
  }));
  const options = { ...ROUNDING, balance };
  const task = claimsTask(words, claims);
  return {
    ...words,
    open: { instance: CHAIN, options, step: await (await boardOf(CHAIN)).step(options, "decompose") },
    beside: decompositionView,
    task,
  };
};

const theorem = screenOn(SMALL.rings, async (board) => {
  const { support } = await solved(SMALL.rings);
  const { samples, tree } = await board.look(ROUNDING, "finish");
  const optimum = (await board.best()).cost;
  const figures = {
    optimum,
    mean: support.value,
    dearest: Math.max(...samples.map(({ cost }) => cost)),
    chance: Math.min(...support.chances.map(({ chance }) => chance)),
    promised: 1 / (tree.height + 1),
  };
  const words = say.claims(figures);
  const claims = [
    { ...words.mean, holds: figures.mean <= optimum },
    { ...words.dearest, holds: figures.dearest <= figures.mean },
    { ...words.likely, holds: figures.chance >= figures.promised },
    { ...words.certain, holds: figures.chance > 1 - 1e-6 },
  ];
  const screen = say.theorem(tree.height);
  return {
    ...screen,
    open: { ...atLp(SMALL.rings), step: "finish" },
    beside: samplesPanel,
    task: claimsTask(screen, claims),
  };
});

export const rounding = { bunching, bound, union, depth, balance, theorem };
