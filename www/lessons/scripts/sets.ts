/** Lesson 4b: the three passes with sets of profiles, which is the paper's Section 4. */
import { html } from "lit-html";
import { at } from "../../model/collections";
import type { Board } from "../../questions/board";
import type { Task } from "../../questions/task";
import { numbersTask } from "../../questions/tasks/numbers";
import type { InBag } from "../../questions/tasks/profiles";
import { partnerTask, passTask, servingTask, strangerTask } from "../../questions/tasks/sets";
import { sets as say } from "../../text/lessons/sets";
import type { Exercise } from "../../text/questions/words";
import { plainScene } from "../../views/network/run-scene";
import { KITE, PAPER } from "../instances";
import { screenOn, type Script } from "../model";

const RING_AND_TAIL = "ra rx ax ay";
/** The left child's profile whose partners are asked for. */
const ASKED = 3;

function screen(
  write: (board: Board, bag: number, left: number) => Exercise,
  set: (board: Board, question: InBag) => Promise<Task | null>,
): Script {
  return screenOn(KITE, async (board) => {
    const bag = board.bagId("ra");
    const words = write(board, bag, at(board.children(bag), 0));
    const task = (await set(board, { ...words, purchase: board.purchase(RING_AND_TAIL), bag })) ?? undefined;
    return { ...words, figure: { title: say.figure, wide: true }, task };
  });
}

const program = screenOn(KITE, async (board) => {
  const { bags } = (await board.look(PAPER, await board.step(PAPER, "inside"))).tree;
  const top = board.bagId("ra");
  const words = say.program(board, (await board.best()).cost, at(bags, board.bagId("rax")).cells);
  const asked = { label: say.outcomeCount, answer: at(bags, top).cells, hint: () => say.countHint };
  const task = {
    ...numbersTask(words, [asked], [2, 3, 4, 5, 6, 7, 8]),
    scene: () => plainScene(board.network),
  };
  const content = html`<div class="lesson-listing">${say.listing}</div>`;
  return { ...words, figure: { title: say.programTitle, wide: true, content }, task };
});

export const sets = {
  outcome: screen(say.outcome, (board, question) => passTask(board, question, "up")),
  matching: screen(
    () => say.matching(`L${ASKED + 1}`),
    (board, question) => partnerTask(board, question, ASKED),
  ),
  "both-ways": screen(say.bothWays, (board, question) =>
    strangerTask(board, question, board.purchase("rx ra", "ax ry ay")),
  ),
  "hand-down": screen(say.handDown, (board, question) => passTask(board, question, "down")),
  test: screen(say.test, (board, question) => servingTask(board, question, board.pair("rx"))),
  program,
};
