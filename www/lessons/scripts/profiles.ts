/** Lesson 3a: Γ and Δ for the Steiner tree problem. */
import type { Board } from "../../questions/board";
import { pictures } from "../../questions/pictures";
import { only } from "../../questions/relations";
import { purchaseScene } from "../../questions/scenes";
import type { Relation, Task } from "../../questions/task";
import { arcsTask, type InBag } from "../../questions/tasks/profiles";
import { ruleTask } from "../../questions/tasks/rules";
import { profiles as say } from "../../text/lessons/profiles";
import type { Exercise } from "../../text/questions/words";
import { FORK } from "../instances";
import { besideTree, screenOn, type Script } from "../model";

const PURCHASE = "ra ad df cf ce";

const summary = screenOn(FORK, async (board) => {
  const [purchase, bag] = [board.purchase(PURCHASE), board.bagId("rcdf")];
  const lane = only(await board.lane(purchase, bag), "gamma");
  return {
    ...say.summary(board, pictures(board, [{ caption: say.caption(board, bag, lane), bag, lane }])),
    ...(await besideTree(board, bag)),
    scene: ({ selection }) => purchaseScene(board, purchase, { bag: selection.bag ?? bag }),
  };
});

/** A screen that asks for arcs at a bag, beside the tree. */
function drawing(
  write: (board: Board) => Exercise,
  edges: string,
  letters: string,
  set: (board: Board, question: InBag) => Promise<Task>,
): Script {
  return screenOn(FORK, async (board) => {
    const [words, bag] = [write(board), board.bagId(letters)];
    const task = await set(board, { ...words, purchase: board.purchase(edges), bag });
    return { ...words, ...(await besideTree(board, bag)), task };
  });
}

const byDefinition =
  (...relations: Relation[]) =>
  (board: Board, question: InBag) =>
    arcsTask(board, question, relations);
const byRule = (relation: Relation) => (board: Board, question: InBag) => ruleTask(board, question, relation);

export const profiles = {
  summary,
  gamma: drawing(say.gamma, PURCHASE, "racd", byDefinition("gamma")),
  "gamma-rule": drawing(say.join, "ra ad df cf be bc", "rabc", byRule("gamma")),
  delta: drawing(say.delta, PURCHASE, "rbce", byDefinition("delta")),
  "delta-rule": drawing(say.down, "rb be ce cd", "racd", byRule("delta")),
  both: drawing(say.both, "rb bc ad df", "racd", byDefinition("gamma", "delta")),
};
