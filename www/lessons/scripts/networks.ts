/** Lesson 1: roots, demands, failures and groups. */
import type { InstanceJson } from "../../solver/types";
import { networks as say } from "../../text/lessons/networks";
import type { Exercise } from "../../text/questions/words";
import { boardOf, type Board } from "../../questions/board";
import { BRIDGE, DISTRICTS, STEINER, TRAP } from "../instances";
import type { Script } from "../model";
import { failTask } from "../../questions/tasks/failures";
import { buyTask } from "../../questions/tasks/purchases";

/** A screen that asks for the cheapest purchase. */
function buying(instance: InstanceJson, write: (board: Board) => Exercise): Script {
  return async () => {
    const board = await boardOf(instance);
    const words = write(board);
    return { ...words, open: { instance }, task: buyTask(board, words.prompt, words.moral) };
  };
}

const oneFailure: Script = async () => {
  const board = await boardOf(BRIDGE);
  const words = say.failure(board);
  const purchase = board.purchase("ra rb ab ac cd ct dt");
  return {
    ...words,
    open: { instance: BRIDGE },
    task: failTask(board, "edge", 1, { ...words, purchase, between: board.pair("rt") }),
  };
};

export const networks = {
  connect: buying(STEINER, say.connect),
  bridge: oneFailure,
  "two-paths": buying(TRAP, say.twoPaths),
  "any-member": buying(DISTRICTS, say.groups),
};
