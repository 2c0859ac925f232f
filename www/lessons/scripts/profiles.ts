/** Lesson 3: Γ and Δ for the Steiner tree problem. */
import { at } from "../../model/collections";
import type { Lane } from "../../solver/types";
import { text } from "../../text";
import { profiles as say } from "../../text/lessons/profiles";
import { decompositionView } from "../../views/decomposition";
import { profilesView } from "../../views/tables";
import { boardOf, type Board } from "../../questions/board";
import { FORK } from "../instances";
import { type Picks, type Relation } from "../../questions/task";
import type { Screen, Script } from "../model";
import { purchaseScene } from "../../questions/scenes";
import { arcsTask, cellTask, type InBag } from "../../questions/tasks/profiles";
import { pictures } from "../../questions/pictures";

const PAPER = { engine: "paper" } as const;
const PURCHASE = "ra ad df cf ce";

/** One relation of some bags under a purchase, as pictures. */
async function shown(board: Board, purchase: Picks, wanted: [bag: string, Relation][]): Promise<unknown> {
  const only = ({ gamma, delta }: Lane, relation: Relation): Lane =>
    relation === "gamma" ? { z: null, gamma, delta: null } : { z: null, gamma: [], delta };
  const all = wanted.map(async ([letters, relation]) => {
    const bag = board.bagId(letters);
    const lane = only(at((await board.profile(purchase, bag)).local, 0), relation);
    return { caption: say.caption(board, relation, bag, lane), bag, lane };
  });
  return pictures(board, await Promise.all(all));
}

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
  return {
    ...say.summary(board, await shown(board, purchase, [["rcdf", "gamma"]])),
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

const join: Script = async () => {
  const board = await boardOf(FORK);
  const purchase = board.purchase(`${PURCHASE} be`);
  const children = await shown(board, purchase, [
    ["racd", "gamma"],
    ["rbce", "gamma"],
  ]);
  return drawing(board, { ...say.join(board, children), purchase, bag: board.bagId("rabc") }, ["gamma"]);
};

const delta: Script = async () => {
  const board = await boardOf(FORK);
  return drawing(
    board,
    { ...say.delta(board), purchase: board.purchase(PURCHASE), bag: board.bagId("rbce") },
    ["delta"],
  );
};

const down: Script = async () => {
  const board = await boardOf(FORK);
  const [purchase, bag] = [board.purchase(PURCHASE), board.bagId("rbce")];
  return {
    ...say.down(
      board,
      await shown(board, purchase, [
        ["rabc", "delta"],
        ["rbce", "gamma"],
        ["rbce", "delta"],
      ]),
    ),
    open: await board.atTree(bag),
    scene: ({ selection }) => purchaseScene(board, purchase, { bag: selection.bag ?? bag }),
    beside: decompositionView,
  };
};

const both: Script = async () => {
  const board = await boardOf(FORK);
  return drawing(
    board,
    { ...say.both(board), purchase: board.purchase("rb bc ad df"), bag: board.bagId("racd") },
    ["gamma", "delta"],
  );
};

const table: Script = async () => {
  const board = await boardOf(FORK);
  const bag = board.bagId("rbce");
  const step = await board.step(PAPER, "profiles", bag);
  const { table } = await board.look(PAPER, step, { bag });
  if (!table) throw new Error(text.tables.waiting);
  const words = say.table(board, table.total);
  return {
    ...words,
    open: { instance: FORK, options: PAPER, step, selection: { bag } },
    // Until a cell is chosen, none is marked.
    beside: ({ run, ...state }) =>
      profilesView({
        ...state,
        run: run?.selection.cell === undefined ? run && { ...run, cell: null } : run,
      }),
    task: await cellTask(board, { ...words, purchase: board.purchase("rb ad df ce"), bag }, table),
  };
};

const run: Script = async () => {
  const board = await boardOf(FORK);
  return {
    ...say.run((await board.best()).cost),
    open: { instance: FORK, options: PAPER, step: { stage: "costs" } },
    beside: profilesView,
    steppable: true,
  };
};

export const profiles = {
  summary,
  gamma,
  "gamma-rule": join,
  delta,
  "delta-rule": down,
  both,
  cells: table,
  costs: run,
};
