/** Lesson 3a: Γ and Δ for the Steiner tree problem. */
import { at } from "../../model/collections";
import { boardOf, type Board } from "../../questions/board";
import { pictures } from "../../questions/pictures";
import { only } from "../../questions/relations";
import { purchaseScene } from "../../questions/scenes";
import type { Relation } from "../../questions/task";
import { arcsTask, type InBag } from "../../questions/tasks/profiles";
import { ruleTask } from "../../questions/tasks/rules";
import { profiles as say } from "../../text/lessons/profiles";
import type { Exercise } from "../../text/questions/words";
import { decompositionView } from "../../views/decomposition";
import { FORK } from "../instances";
import type { Screen, Script } from "../model";

const PURCHASE = "ra ad df cf ce";

/** A screen that asks for arcs, beside the tree. */
export async function drawing(
  board: Board,
  question: InBag & Pick<Screen, "title" | "body">,
  relations: Relation[],
): Promise<Screen> {
  const task = await arcsTask(board, question, relations);
  return { ...question, open: await board.atTree(question.bag), beside: decompositionView, task };
}

const summary: Script = async () => {
  const board = await boardOf(FORK);
  const [purchase, bag] = [board.purchase(PURCHASE), board.bagId("rcdf")];
  const lane = only(at((await board.profile(purchase, bag)).local, 0), "gamma");
  return {
    ...say.summary(board, pictures(board, [{ caption: say.caption(board, bag, lane), bag, lane }])),
    open: await board.atTree(bag),
    scene: ({ selection }) => purchaseScene(board, purchase, { bag: selection.bag ?? bag }),
    beside: decompositionView,
  };
};

const gamma: Script = async () => {
  const board = await boardOf(FORK);
  return drawing(
    board,
    { ...say.gamma(board), purchase: board.purchase(PURCHASE), bag: board.bagId("racd") },
    ["gamma"],
  );
};

/** A screen that asks for one rule to be applied, beside the tree. */
async function byRule(
  words: (board: Board) => Exercise,
  edges: string,
  letters: string,
  relation: Relation,
): Promise<Screen> {
  const board = await boardOf(FORK);
  const question = { ...words(board), purchase: board.purchase(edges), bag: board.bagId(letters) };
  const task = await ruleTask(board, question, relation);
  return { ...question, open: await board.atTree(question.bag), beside: decompositionView, task };
}

const join: Script = () => byRule(say.join, `${PURCHASE} be`, "rabc", "gamma");

const delta: Script = async () => {
  const board = await boardOf(FORK);
  return drawing(
    board,
    { ...say.delta(board), purchase: board.purchase(PURCHASE), bag: board.bagId("rbce") },
    ["delta"],
  );
};

const down: Script = () => byRule(say.down, "rb be ce cd", "racd", "delta");

const both: Script = async () => {
  const board = await boardOf(FORK);
  return drawing(
    board,
    { ...say.both(board), purchase: board.purchase("rb bc ad df"), bag: board.bagId("racd") },
    ["gamma", "delta"],
  );
};

export const profiles = { summary, gamma, "gamma-rule": join, delta, "delta-rule": down, both };
