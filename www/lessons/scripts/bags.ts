/** Lesson 2: separators, the tree of bags, and width. */

import { at } from "../../model/collections";
import { bags as say } from "../../text/lessons/bags";
import { verdicts } from "../../text/questions/verdicts";
import { decompositionView } from "../../views/decomposition";
import { boardOf, examiner } from "../../questions/board";
import { FORK, GEANT } from "../instances";
import { picksOf, type Task } from "../../questions/task";
import type { Script } from "../model";
import { purchaseScene, sidesScene } from "../../questions/scenes";
import { failTask, separatingBagTask } from "../../questions/tasks/failures";
import { bagChoice } from "../../questions/tasks/options";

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
  const ends: [number, number] = [board.vertexId("r"), board.vertexId("d")];
  const { tree } = await examiner.judge(
    { ...FORK, edges: [...FORK.edges, { source: "r", target: "d", cost: 1 }] },
    {},
  );
  const answer = tree.bags.findIndex(({ edges }) => edges.includes(FORK.edges.length));
  const task: Task = {
    prompt: words.prompt,
    input: bagChoice(board),
    scene: (picks) => {
      const [bag] = picks.keys();
      return { ...purchaseScene(board, picksOf([]), { bag }), links: [ends], legend: ["root", "bag"] };
    },
    grade: (picks) => {
      const [bag] = picks.keys();
      if (bag === undefined) return { right: false, why: verdicts.chooseBag };
      if (bag === answer) return { right: true, why: words.moral };
      const lacking = ends.find((end) => !board.members(bag).includes(end));
      return {
        right: false,
        why:
          lacking === undefined
            ? say.notHighest(board, at(board.tree.bags, bag).parent ?? bag)
            : say.lacks(board, bag, lacking),
      };
    },
    solution: () => picksOf([answer]),
  };
  return { ...words, open: await board.atTree(), beside: decompositionView, task };
};

const width: Script = async () => {
  const [small, real] = await Promise.all([boardOf(FORK), boardOf(GEANT)]);
  return {
    ...say.width(small.tree.width, real.network.vertices.length, real.network.edges.length, real.tree.width),
    open: await real.atTree(real.tree.bags.findIndex(({ vertices }) => vertices.length > real.tree.width)),
    beside: decompositionView,
  };
};

export const bags = { separator, "bag-tree": tree, between, home, width };
