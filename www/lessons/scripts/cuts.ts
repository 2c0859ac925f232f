/** Lesson 8: Menger's theorem, and the cut engine's have and need. */
import { boardOf } from "../../questions/board";
import { figureTable } from "../../questions/pictures";
import { combineTask, cutTableTask, partOf, thinCutTask } from "../../questions/tasks/cuts";
import type { Snapshot } from "../../solver/protocol";
import { cuts as say } from "../../text/lessons/cuts";
import { decompositionView } from "../../views/decomposition";
import { plainScene } from "../../views/network/run-scene";
import { profilesView } from "../../views/tables";
import { BRIDGE_TWICE, GEANT, PAPER, RING } from "../instances";
import { besideTree, screenOn, type Script } from "../model";

/** The ring's edges under the top bag. */
const BELOW = "ad cd ce be";
const CUT = { engine: "cut" } as const;

function mostCells({ tree }: Snapshot): number {
  return Math.max(...tree.bags.map(({ cells }) => cells));
}

const sizes = screenOn(RING, async (board) => {
  const step = await board.step(PAPER, "profiles");
  const run = await board.look(PAPER, step);
  const digits = Math.max(...run.tree.bags.map(({ bound }) => 10 ** bound * Math.log10(2)));
  return {
    ...say.sizes(Math.ceil(digits), mostCells(run)),
    open: { instance: RING, options: PAPER, step },
    scene: () => plainScene(board.network),
    beside: decompositionView,
    sizes: true,
  };
});

const menger = screenOn(BRIDGE_TWICE, async (board) => {
  const words = say.menger(board);
  const task = await thinCutTask(board, { ...words, purchase: board.purchase("ra rb ab ac cd ct dt") });
  return { ...words, task };
});

/** Asks for one line of a bag's cut table. */
const cutScreen = (letters: string, line: "have" | "need"): Script =>
  screenOn(RING, async (board) => {
    const [bag, purchase] = [board.bagId(letters), board.purchase(BELOW)];
    const { labelled, edges } = partOf(board, purchase, bag);
    const words = say[line](board, labelled, edges);
    const task = await cutTableTask(board, { ...words, purchase, bag }, line);
    return { ...words, ...(await besideTree(board, bag)), task };
  });

const combine = screenOn(RING, async (board) => {
  const [bag, sink] = [board.bagId("rabc"), board.pair("ac")];
  const words = say.combine(board, bag, sink);
  const task = await combineTask(board, { ...words, purchase: board.purchase("ad cd be bc"), bag }, sink);
  return { ...words, figure: { title: say.childTables }, task };
});

const table = screenOn(RING, async (board) => {
  const bag = board.bagId("rabc");
  return {
    ...say.table,
    open: { instance: RING, options: CUT, step: await board.step(CUT, "cuts", bag) },
    beside: profilesView,
    steppable: true,
  };
});

const fast: Script = async () => {
  const [small, real] = await Promise.all([boardOf(RING), boardOf(GEANT)]);
  const runs = [
    await small.look(PAPER, await small.step(PAPER, "profiles")),
    await small.look(CUT, "finish"),
    await real.look(CUT, "finish"),
  ];
  const figures = runs.map((run) => ({ width: run.tree.width, cells: mostCells(run) }));
  return {
    ...say.fast(figureTable(say.compared(figures)), real.network.vertices.length),
    open: { instance: real.instance, options: CUT, step: "finish" },
    beside: decompositionView,
    sizes: true,
  };
};

export const cuts = {
  sizes,
  menger,
  have: cutScreen("racd", "have"),
  need: cutScreen("rabc", "need"),
  combine,
  "cut-table": table,
  fast,
};
