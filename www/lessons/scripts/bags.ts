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
import { FAN, FORK, GEANT } from "../instances";
import { besideTree, screenOn, type Script } from "../model";

const separator = screenOn(FORK, (board) => {
  const words = say.separator(board);
  return { ...words, task: failTask(board, "vertex", 2, { ...words, between: board.pair("rf") }) };
});

const tree = screenOn(FORK, async (board) => {
  const first = board.bagId("racd");
  return {
    ...say.tree(board),
    ...(await besideTree(board, first)),
    scene: ({ selection }) => sidesScene(board, selection.bag ?? first),
  };
});

const between = screenOn(FORK, async (board) => {
  const words = say.between(board);
  const task = separatingBagTask(board, { ...words, between: board.pair("de") });
  return { ...words, ...(await besideTree(board)), task };
});

const home = screenOn(FORK, async (board) => {
  const words = say.home(board);
  const task = highestBagTask(board, words, board.pair("rd"));
  return { ...words, ...(await besideTree(board)), task };
});

const width: Script = async () => {
  const [small, real] = await Promise.all([boardOf(FORK), boardOf(GEANT)]);
  const bag = real.widestBag;
  return {
    ...say.width(small.tree.width, real.network.vertices.length, real.network.edges.length, real.tree.width),
    open: { instance: GEANT },
    scene: () => purchaseScene(real, picksOf([]), { bag }),
    figure: { title: say.realTree, content: treeFigure(real, [bag], { note: undefined }) },
  };
};

const eliminate = screenOn(FORK, (board) => {
  const words = say.eliminate(2);
  const task = eliminationTask(board, words, [..."fder"].map(board.vertexId));
  return { ...words, figure: { title: say.ownTree }, task };
});

const normalForm = screenOn(FAN, (board) => {
  const words = say.normalForm(board);
  const given = bagTreeFigure(board, suppliedTree(FAN) ?? { bags: [], parents: [] });
  const added = (bag: number): boolean => at(board.tree.bags, bag).kind !== "original";
  const captioned = (tree: unknown, form: number): unknown =>
    html`<figure class="question-cell">
      <figcaption>${say.forms[form]}</figcaption>
      ${tree}
    </figure>`;
  const figure = (picks: Picks): unknown =>
    [given, treeFigure(board, [...picks.keys()], { shown: () => true, added })].map(captioned);
  const task = { ...highestBagTask(board, words, [board.vertexId("c")]), figure };
  return { ...words, figure: { title: say.tidying }, task };
});

export const bags = {
  separator,
  "bag-tree": tree,
  between,
  home,
  width,
  eliminate,
  "normal-form": normalForm,
};
