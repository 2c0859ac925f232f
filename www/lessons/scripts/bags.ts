/** Lesson 2: separators, the tree of bags, and width. */
import { html } from "lit-html";
import { suppliedTree } from "../../model/bag-tree";
import { at } from "../../model/collections";
import { boardOf } from "../../questions/board";
import { bagTreeFigure, treeFigure } from "../../questions/figures";
import { purchaseScene, sidesScene } from "../../questions/scenes";
import { picksOf, type Picks } from "../../questions/task";
import { eliminationTask, highestBagTask } from "../../questions/tasks/bags";
import { failTask, separatingBagTask } from "../../questions/tasks/failures";
import { bags as say } from "../../text/lessons/bags";
import { decompositionView } from "../../views/decomposition";
import { FAN, FORK, GEANT } from "../instances";
import type { Script } from "../model";

const separator: Script = async () => {
  const board = await boardOf(FORK);
  const words = say.separator(board);
  return {
    ...words,
    open: { instance: FORK },
    task: failTask(board, "vertex", 2, { ...words, between: board.pair("rf") }),
  };
};

const tree: Script = async () => {
  const board = await boardOf(FORK);
  const first = board.bagId("racd");
  return {
    ...say.tree(board),
    open: await board.atTree(first),
    scene: ({ selection }) => sidesScene(board, selection.bag ?? first),
    beside: decompositionView,
  };
};

const between: Script = async () => {
  const board = await boardOf(FORK);
  const words = say.between(board);
  return {
    ...words,
    open: await board.atTree(),
    beside: decompositionView,
    task: separatingBagTask(board, { ...words, between: board.pair("de") }),
  };
};

const home: Script = async () => {
  const board = await boardOf(FORK);
  const words = say.home(board);
  return {
    ...words,
    open: await board.atTree(),
    beside: decompositionView,
    task: highestBagTask(board, words, board.pair("rd")),
  };
};

const width: Script = async () => {
  const [small, real] = await Promise.all([boardOf(FORK), boardOf(GEANT)]);
  const bag = real.tree.bags.findIndex(({ vertices }) => vertices.length > real.tree.width);
  return {
    ...say.width(small.tree.width, real.network.vertices.length, real.network.edges.length, real.tree.width),
    open: { instance: GEANT },
    scene: () => purchaseScene(real, picksOf([]), { bag }),
    figure: { title: say.realTree, content: treeFigure(real, [bag], { note: undefined }) },
  };
};

const eliminate: Script = async () => {
  const board = await boardOf(FORK);
  const words = say.eliminate(2);
  const task = eliminationTask(board, words, [..."fder"].map(board.vertexId));
  return { ...words, open: { instance: FORK }, figure: { title: say.ownTree }, task };
};

const normalForm: Script = async () => {
  const board = await boardOf(FAN);
  const words = say.normalForm(board);
  const given = bagTreeFigure(board, suppliedTree(FAN) ?? { bags: [], parents: [] });
  const figure = (picks: Picks): unknown =>
    [
      given,
      treeFigure(board, [...picks.keys()], {
        shown: () => true,
        added: (bag) => at(board.tree.bags, bag).kind !== "original",
      }),
    ].map(
      (tree, form) =>
        html`<figure class="question-cell">
          <figcaption>${say.forms[form]}</figcaption>
          ${tree}
        </figure>`,
    );
  const task = { ...highestBagTask(board, words, [board.vertexId("c")]), figure };
  return { ...words, open: { instance: FAN }, figure: { title: say.tidying }, task };
};

export const bags = {
  separator,
  "bag-tree": tree,
  between,
  home,
  width,
  eliminate,
  "normal-form": normalForm,
};
