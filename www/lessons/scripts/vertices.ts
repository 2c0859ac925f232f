/** Lesson 5: vertex-disjoint paths, several roots, and subsets. */
import { vertices as say } from "../../text/lessons/vertices";
import { path } from "../../text/markup";
import { decompositionView } from "../../views/decomposition";
import { boardOf, type Board } from "../../questions/board";
import { BOWTIE, BUTTERFLY } from "../instances";
import type { Script } from "../model";
import { purchaseScene } from "../../questions/scenes";
import { picksOf, type Picks } from "../../questions/task";
import { ruleTask } from "../../questions/tasks/rules";
import { failTask } from "../../questions/tasks/failures";
import { colourTask } from "../../questions/tasks/purchases";
import { lanes } from "../../questions/pictures";

/** Each argument lists the vertices of one colour. */
function ringsOf(board: Board, ...colours: string[]): Picks {
  return new Map(
    colours.flatMap((letters, colour) => [...picksOf([...letters].map(board.vertexId), colour)]),
  );
}

const failure: Script = async () => {
  const board = await boardOf(BOWTIE);
  const words = say.failure(board);
  const purchase = board.purchase("ra rb am bm mc md ct dt");
  return {
    ...words,
    open: { instance: BOWTIE },
    task: failTask(board, "vertex", 1, { ...words, purchase, between: board.pair("rt") }),
  };
};

const colour: Script = async () => {
  const board = await boardOf(BOWTIE);
  const words = say.colour(board);
  return {
    ...words,
    open: { instance: BOWTIE },
    task: await colourTask(board, { ...words, demand: 0, edges: board.allEdges }),
  };
};

const closure: Script = async () => {
  const board = await boardOf(BOWTIE);
  const bag = board.bagId("racm");
  const edges = board.purchase("ra ac ct", "rb bm md dt");
  const vertices = ringsOf(board, "ac", "bmdt");
  const { local } = await board.profile(edges, bag, vertices);
  const picture = lanes(board, bag, local, (lane) => say.caption(board, path(lane), local[lane]?.z ?? []));
  return {
    ...say.closure(board, picture),
    open: await board.atTree(bag),
    scene: ({ selection }) =>
      purchaseScene(board, edges, { bag: selection.bag ?? bag, coloured: true, rings: vertices }),
    beside: decompositionView,
  };
};

const star: Script = async () => {
  const board = await boardOf(BOWTIE);
  const bag = board.bagId("rabm");
  const rings = ringsOf(board, "act", "bmd");
  const words = say.star(board, bag);
  const task = await ruleTask(board, { ...words, purchase: picksOf(board.allEdges), bag, rings }, "gamma");
  return { ...words, open: await board.atTree(bag), beside: decompositionView, task };
};

const subset: Script = async () => {
  const board = await boardOf(BUTTERFLY);
  const words = say.subset(board);
  const purchase = board.purchase("ab bc ac ad de ae");
  return {
    ...words,
    open: { instance: BUTTERFLY },
    task: failTask(board, "vertex", 1, { ...words, purchase, between: board.pair("be") }),
  };
};

const roots: Script = async () => {
  const board = await boardOf(BUTTERFLY);
  const { overview } = await board.look({}, 0);
  return {
    ...say.roots(board, overview.roots, (await board.best()).cost),
    open: { instance: BUTTERFLY, step: "finish" },
    beside: decompositionView,
  };
};

export const vertices = {
  router: failure,
  "colour-vertices": colour,
  z: closure,
  closure: star,
  subset,
  roots,
};
