/** Lesson 4: a colour for each path, and the set Ψ. */
import { colours as say } from "../../text/lessons/colours";
import { path } from "../../text/markup";
import { profilesView } from "../../views/tables";
import { boardOf } from "../../questions/board";
import { RING } from "../instances";
import type { Script } from "../model";
import { colourTask } from "../../questions/tasks/purchases";
import { lanes } from "../../questions/pictures";
import { drawing } from "./profiles";

const FOR_D = ["ra ad", "rb be ce cd"];
const FOR_E = ["ra ad cd ce", "rb be"];

const colour: Script = async () => {
  const board = await boardOf(RING);
  const words = say.colour(board);
  return {
    ...words,
    open: { instance: RING },
    task: await colourTask(board, { ...words, demand: 0, edges: board.allEdges }),
  };
};

const profile: Script = async () => {
  const board = await boardOf(RING);
  return drawing(
    board,
    { ...say.profile(board), purchase: board.purchase(...FOR_D), bag: board.bagId("rabc"), colour: 1 },
    ["gamma", "delta"],
  );
};

const recolour: Script = async () => {
  const board = await boardOf(RING);
  const words = say.recolour(board);
  const start = board.purchase(...FOR_D);
  return {
    ...words,
    open: { instance: RING },
    task: await colourTask(board, { ...words, demand: 1, edges: [...start.keys()], start }),
  };
};

const sets: Script = async () => {
  const board = await boardOf(RING);
  const bag = board.bagId("rabc");
  const options = { engine: "paper" } as const;
  const picture = async (colours: string[], terminal: string): Promise<unknown> =>
    lanes(board, bag, (await board.profile(board.purchase(...colours), bag)).local, (lane) =>
      say.caption(board, terminal, path(lane)),
    );
  const { profiles, cell } = await board.look(options, "finish", { bag });
  return {
    ...say.sets(
      board,
      [await picture(FOR_D, "d"), await picture(FOR_E, "e")],
      cell?.row.cell ?? 0,
      profiles?.total ?? 0,
    ),
    open: { instance: RING, options, step: "finish", selection: { bag } },
    beside: profilesView,
  };
};

export const colours = { colour, profile, recolour, psi: sets };
