/** Lesson 7: the reduction from Label Cover. */
import { at, range } from "../../model/collections";
import type { Csp } from "../../solver/types";
import { hardness as say } from "../../text/lessons/hardness";
import { verdicts } from "../../text/questions/verdicts";
import { openPanel } from "../../store/actions";
import { boardOf, examiner, type Board } from "../../questions/board";
import { GEANT, PUZZLE } from "../instances";
import { picksOf, type Picks, type Task, type Verdict } from "../../questions/task";
import type { Script } from "../model";
import { purchaseScene, withRoutes } from "../../questions/scenes";
import { labelEdges, labelTask, reduced } from "../../questions/tasks/labels";
import { edgeChoice } from "../../questions/tasks/options";
import { figureTable } from "../../questions/pictures";
import { RESULTS_PANEL } from "../outline";
import { puzzleView } from "../views/puzzle";

const EXACT = { engine: "cut", method: "exact" } as const;
const GROWTH = [3, 4, 6, 8];
/** The groups that the learner serves by hand. */
const SERVED = [0, 2];

/** The edges from some pairs to their labels, and on to the root. */
function edgesServing(board: Board, pairs: (number | undefined)[]): number[] {
  const spokes = board.allEdges.filter((edge) => pairs.includes(board.ends(edge)[1]));
  const stems = labelEdges(board);
  return [...new Set([...spokes, ...spokes.flatMap((spoke) => stems.get(board.ends(spoke)[0]) ?? [])])];
}

const puzzle: Script = async () => {
  const board = await boardOf(await reduced(PUZZLE));
  const words = say.puzzle(PUZZLE, puzzleView(PUZZLE));
  const task = await labelTask(board, PUZZLE, words);
  return { ...words, open: { instance: board.instance, options: EXACT }, task };
};

const network: Script = async () => {
  const board = await boardOf(await reduced(PUZZLE));
  const words = say.network(board);
  const served = SERVED.map((group) => at(board.network.groups, group).members);
  const demands = board.instance.demands?.filter((_, group) => SERVED.includes(group));
  const best = await (await boardOf({ ...board.instance, demands })).best();
  const paid = (edges: number[]): number[] =>
    [...labelEdges(board).keys()].filter((label) => edges.some((edge) => board.ends(edge).includes(label)));
  const grade = async (picks: Picks): Promise<Verdict> => {
    const { routes, cost } = await board.judge(picks);
    const short = SERVED.find((group) => at(routes, group).cut !== null);
    if (short !== undefined)
      return {
        right: false,
        why: verdicts.short(board, at(routes, short), short),
        scene: withRoutes(purchaseScene(board, picks), at(routes, short)),
      };
    const right = cost <= best.cost;
    return { right, why: right ? say.served(cost) : say.overpaid(board, paid([...picks.keys()]), best.cost) };
  };
  const isPaid = (pair: number): boolean =>
    paid(edgesServing(board, [pair])).every((label) => paid(best.edges).includes(label));
  const chosen = served.map((pairs) => pairs.find(isPaid));
  const task: Task = {
    prompt: words.prompt,
    input: edgeChoice(board, edgesServing(board, served.flat())),
    scene: (picks) => purchaseScene(board, picks),
    grade,
    solution: () => picksOf(edgesServing(board, chosen)),
  };
  return { ...words, open: { instance: board.instance, options: EXACT }, task };
};

const edit: Script = async ({ csp = PUZZLE }, adjust) => {
  const board = await boardOf(await reduced(csp));
  const best = await board.best();
  const labelling = await examiner.call("readLabelling", csp, best.edges);
  // Free edges let the solver's paths wander. These buy the same labels, and go straight to the root.
  const pairs = labelling.tuples.map((tuple, group) => at(board.network.groups, group).members[tuple ?? -1]);
  const scene = { ...purchaseScene(board, picksOf(edgesServing(board, pairs))), caption: say.cheapest };
  const editor = puzzleView(csp, (next) => adjust({ csp: next }));
  return {
    ...say.edit(csp, editor, labelling, best.cost),
    open: { instance: board.instance, options: EXACT },
    scene: () => scene,
  };
};

/** A puzzle with a constraint between every two of its variables. */
function dense(size: number): Csp {
  const letter = (position: number): string => String.fromCharCode(97 + position);
  const tuples = [
    [0, 0],
    [0, 1],
    [1, 0],
  ];
  return {
    variables: range(size).map((variable) => ({
      name: String(variable),
      labels: [letter(2 * variable), letter(2 * variable + 1)],
    })),
    constraints: range(size).flatMap((second) =>
      range(second).map((first) => ({ variables: [first, second], tuples })),
    ),
  };
}

const width: Script = async () => {
  const boards = await Promise.all(GROWTH.map(async (size) => boardOf(await reduced(dense(size)))));
  const widths = boards.map(({ tree }) => tree.width);
  const table = figureTable(say.growth(GROWTH, widths));
  const board = at(boards, 2);
  return {
    ...say.width(table, at(GROWTH, 2), (await boardOf(GEANT)).tree.width, () => openPanel(RESULTS_PANEL)),
    open: { instance: board.instance, options: EXACT },
    scene: () => purchaseScene(board, picksOf([]), { bag: board.widestBag }),
  };
};

export const hardness = { puzzle, reduction: network, "edit-puzzle": edit, "hard-width": width };
