/** Lesson 5: vertex-disjoint paths, several roots, and subsets. */
import { vertices as say } from "../../text/lessons/vertices";
import { path } from "../../text/markup";
import { decompositionView } from "../../views/decomposition";
import type { Board } from "../../questions/board";
import { BOWTIE, BUTTERFLY } from "../instances";
import { purchaseScene } from "../../questions/scenes";
import { picksOf, type Picks } from "../../questions/task";
import { ruleTask } from "../../questions/tasks/rules";
import { failTask } from "../../questions/tasks/failures";
import { colourTask } from "../../questions/tasks/purchases";
import { lanes } from "../../questions/pictures";
import { besideTree, screenOn } from "../model";

/** Each argument lists the vertices of one colour. */
function ringsOf(board: Board, ...colours: string[]): Picks {
  return new Map(
    colours.flatMap((letters, colour) => [...picksOf([...letters].map(board.vertexId), colour)]),
  );
}

const failure = screenOn(BOWTIE, (board) => {
  const words = say.failure(board);
  const purchase = board.purchase("ra rb am bm mc md ct dt");
  return { ...words, task: failTask(board, "vertex", 1, { ...words, purchase, between: board.pair("rt") }) };
});

const colour = screenOn(BOWTIE, async (board) => {
  const words = say.colour(board);
  return { ...words, task: await colourTask(board, { ...words, demand: 0, edges: board.allEdges }) };
});

const closure = screenOn(BOWTIE, async (board) => {
  const bag = board.bagId("racm");
  const edges = board.purchase("ra ac ct", "rb bm md dt");
  const vertices = ringsOf(board, "ac", "bmdt");
  const { local } = await board.profile(edges, bag, vertices);
  const picture = lanes(board, bag, local, (lane) => say.caption(board, path(lane), local[lane]?.z ?? []));
  return {
    ...say.closure(board, picture),
    ...(await besideTree(board, bag)),
    scene: ({ selection }) =>
      purchaseScene(board, edges, { bag: selection.bag ?? bag, coloured: true, rings: vertices }),
  };
});

const star = screenOn(BOWTIE, async (board) => {
  const bag = board.bagId("rabm");
  const rings = ringsOf(board, "act", "bmd");
  const words = say.star(board, bag);
  const purchase = board.purchase("ra rb bm ac mc");
  const task = await ruleTask(board, { ...words, purchase, bag, rings }, "gamma");
  return { ...words, ...(await besideTree(board, bag)), task };
});

const subset = screenOn(BUTTERFLY, (board) => {
  const words = say.subset(board);
  const purchase = board.purchase("ab bc ac ad de ae");
  return { ...words, task: failTask(board, "vertex", 1, { ...words, purchase, between: board.pair("be") }) };
});

const roots = screenOn(BUTTERFLY, async (board) => {
  const { overview } = await board.look({}, 0);
  return {
    ...say.roots(board, overview.roots, (await board.best()).cost),
    open: { instance: BUTTERFLY, step: "finish" },
    beside: decompositionView,
  };
});

export const vertices = {
  router: failure,
  "colour-vertices": colour,
  z: closure,
  closure: star,
  subset,
  roots,
};
