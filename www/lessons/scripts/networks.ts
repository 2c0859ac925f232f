/** Lesson 1: roots, demands, failures and groups. */
import type { InstanceJson } from "../../solver/types";
import { networks as say } from "../../text/lessons/networks";
import type { Exercise } from "../../text/questions/words";
import type { Board } from "../../questions/board";
import { BRIDGE, DISTRICTS, STEINER, TRAP } from "../instances";
import { screenOn, type Script } from "../model";
import { failTask } from "../../questions/tasks/failures";
import { buyTask } from "../../questions/tasks/purchases";

/** A screen that asks for the cheapest purchase. */
function buying(instance: InstanceJson, write: (board: Board) => Exercise): Script {
  return screenOn(instance, (board) => {
    const words = write(board);
    return { ...words, task: buyTask(board, words) };
  });
}

const oneFailure = screenOn(BRIDGE, (board) => {
  const words = say.failure(board);
  const purchase = board.purchase("ra rb ab ac cd ct dt");
  return { ...words, task: failTask(board, "edge", 1, { ...words, purchase, between: board.pair("rt") }) };
});

export const networks = {
  connect: buying(STEINER, say.connect),
  bridge: oneFailure,
  "two-paths": buying(TRAP, say.twoPaths),
  "any-member": buying(DISTRICTS, say.groups),
};
