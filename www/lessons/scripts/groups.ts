/** Lesson 6a: why groups need an LP, and why that LP lives on the DP tree. */
import { at, range, sum } from "../../model/collections";
import { edgeName } from "../../model/network";
import { figureTable } from "../../questions/pictures";
import { picksOf, type Picks, type Task, type Verdict } from "../../questions/task";
import { numbersTask } from "../../questions/tasks/numbers";
import { buyTask } from "../../questions/tasks/purchases";
import type { DpTree, Slab } from "../../solver/types";
import { fraction } from "../../text/format";
import { groups as say } from "../../text/lessons/groups";
import { plainScene } from "../../views/network/run-scene";
import { TRIANGLE } from "../instances";
import { besideTree, screenOn } from "../model";
import { atLp, ROUNDING, solved, SPOKES, STEM, TWO_LEVELS } from "../rounded";
import { tossesPanel, treePanel, treeWithRows, type Toss } from "../views/rounding";

const EPSILON = 1e-6;
const TOSSES = 12;

const cheapest = screenOn(TRIANGLE, async (board) => {
  const { run } = await solved(TRIANGLE);
  const { bars = [], slabs = [], focus = 0 } = run.dpTree ?? {};
  const ways = at(slabs, at(at(bars, focus).cells, 0)).children.map((option) => at(slabs, option));
  const words = say.cheapest(board, figureTable(say.ways(board, ways)));
  const task = buyTask(board, words);
  return { ...words, ...(await besideTree(board, at(bars, focus).bag)), task };
});

const halves = screenOn(TRIANGLE, async (board) => {
  const [{ support, x }, best] = await Promise.all([solved(TRIANGLE), board.best()]);
  const words = say.halves(best.cost);
  const { edges, groups } = board.network;
  const grade = (picks: Picks): Verdict => {
    const share = (edge: number): number => picks.get(edge) ?? 0;
    for (const [group, { members }] of groups.entries()) {
      const feeding = board.touching(members);
      const total = sum(feeding.map(share));
      if (total < 1) return { right: false, why: say.underfed(board, group, feeding, total) };
    }
    const cost = sum(edges.map((edge, id) => edge.cost * share(id)));
    const right = cost <= support.value + EPSILON;
    return { right, why: right ? say.fractional(cost, best.cost) : say.tooDear(cost, support.value) };
  };
  const values = range(5).map((quarters): [number, string] => [quarters / 4, fraction(quarters / 4)]);
  const task: Task = {
    prompt: words.prompt,
    input: {
      kind: "figures",
      fields: board.allEdges.map((id) => ({ id, label: edgeName(board.network, id), values })),
    },
    start: picksOf(board.allEdges),
    scene(picks) {
      const scene = plainScene(board.network);
      for (const [edge, share] of picks) if (share) scene.edges.set(edge, { tone: "current", share });
      return { ...scene, legend: [...scene.legend, "share"] };
    },
    grade,
    solution: () => new Map(board.allEdges.map((edge) => [edge, Math.round(4 * x(edge)) / 4])),
  };
  return { ...words, task };
});

const coins = screenOn(SPOKES, async (board, { seed = 1 }, adjust) => {
  const { x, coverage } = await solved(SPOKES);
  const paths = ["ra ab bc cA", "rd de ef fB", "rg gh hi iC"].map((words) => board.edgeIds(words));
  const whole = (path: number[]): number => path.reduce((chance, edge) => chance * x(edge), 1);
  const judged = async (edges: number[]): Promise<Toss> => {
    const { routes } = await board.judge(picksOf(edges));
    return { edges, covered: routes.map(({ service }) => service.paths >= service.k) };
  };
  const toss = (): number[] => board.allEdges.filter((edge) => Math.random() < x(edge));
  const { samples } = await board.look({ ...ROUNDING, seed, rounds: TOSSES }, "finish");
  const [apart, together] = await Promise.all([
    Promise.all(range(TOSSES).map(toss).map(judged)),
    Promise.all(samples.slice(0, TOSSES).map(({ edges }) => judged(edges))),
  ]);
  const [first, second] = [whole(at(paths, 0)), whole(at(paths, 1))];
  const words = say.coins(board, 1 - (1 - first) * (1 - second), coverage.reached.chance);
  return {
    ...words,
    open: atLp(SPOKES),
    beside: () => tossesPanel(paths, [apart, together], () => adjust({ seed: seed + 1 })),
    task: numbersTask(words, [{ ...words.asked, answer: first }], [1 / 8, 1 / 4, 1 / 2]),
  };
});

/** In each bar that has copies, those of the cell that has most. */
function mostCopied({ bars, slabs }: DpTree): { bag: number; cell: number; copies: number }[] {
  return bars.flatMap(({ bag, cells }) => {
    const last = cells.map((cell) => at(slabs, cell)).reduce((a: Slab, b) => (b.copy > a.copy ? b : a));
    return last.copy && last.cell !== null ? [{ bag, cell: last.cell, copies: last.copy + 1 }] : [];
  });
}

const tree = screenOn(STEM, async (board) => {
  const { dpTree } = await board.look(ROUNDING, await board.step(ROUNDING, "tree"));
  const asked = (dpTree ? mostCopied(dpTree) : []).map(({ bag, cell, copies }, level) => ({
    ...say.copies(board.members(bag).map(board.label), cell, level),
    answer: copies,
  }));
  return {
    ...say.tree,
    open: { instance: STEM, options: ROUNDING, step: { stage: "tree" } },
    beside: treePanel(),
    steppable: true,
    task: numbersTask(say.tree, asked, [1, 2, 4, 8]),
  };
});

const lp = screenOn(TWO_LEVELS, async (board) => {
  const { x } = await solved(TWO_LEVELS);
  const below = ["b–bb b–bc", "c–cb c–cc"].map((words) => board.edgeIds(words).map(x));
  // The cheat buys no more of an upper edge than of a lower one.
  const upper = at(at(below, 0), 0);
  const flow = sum(below.map((shares) => Math.min(upper, sum(shares))));
  const words = say.lp(board, upper, flow);
  const task = numbersTask(words, [{ ...words.asked, answer: flow }], [1 / 4, 3 / 4, 1]);
  return { ...words, open: atLp(TWO_LEVELS), beside: treeWithRows, task };
});

const nested = screenOn(TWO_LEVELS, async (board) => {
  const { x, support, optionOf } = await solved(TWO_LEVELS);
  const [upper = 1, first = 0, second = 0] = board.edgeIds("r–a a–aa a–ab").map(x);
  const either = upper * (1 - (1 - first / upper) * (1 - second / upper));
  const words = say.nested(board, { value: support.value, upper, lower: first, either });
  const asked = [
    { ...words.once, answer: first / upper },
    { ...words.either, answer: either },
  ];
  return {
    ...words,
    open: atLp(TWO_LEVELS, { bar: optionOf(at(board.edgeIds("a–aa"), 0)).bar }),
    beside: treePanel("samples"),
    steppable: true,
    task: numbersTask(words, asked, [1 / 4, 7 / 16, 3 / 4]),
  };
});

export const groups = { cheapest, halves, coins, tree, lp, nested };
