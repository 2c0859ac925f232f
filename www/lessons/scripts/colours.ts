/** Lesson 4: a colour for each path, and the set Ψ. */
import { arcsTask } from "../../questions/tasks/profiles";
import { colours as say } from "../../text/lessons/colours";
import { path } from "../../text/markup";
import { profilesView } from "../../views/tables";
import { PAPER, RING } from "../instances";
import { colourTask } from "../../questions/tasks/purchases";
import { lanes } from "../../questions/pictures";
import { besideTree, screenOn } from "../model";

const FOR_D = ["ra ad", "rb be ce cd"];
const FOR_E = ["ra ad cd ce", "rb be"];

const colour = screenOn(RING, async (board) => {
  const words = say.colour(board);
  return { ...words, task: await colourTask(board, { ...words, demand: 0, edges: board.allEdges }) };
});

const profile = screenOn(RING, async (board) => {
  const [words, bag] = [say.profile(board), board.bagId("rabc")];
  const question = { ...words, purchase: board.purchase(...FOR_D), bag, colour: 1 };
  const task = await arcsTask(board, question, ["gamma", "delta"]);
  return { ...words, ...(await besideTree(board, bag)), task };
});

const recolour = screenOn(RING, async (board) => {
  const words = say.recolour(board);
  const start = board.purchase(...FOR_D);
  return {
    ...words,
    task: await colourTask(board, { ...words, demand: 1, edges: [...start.keys()], start }),
  };
});

const sets = screenOn(RING, async (board) => {
  const bag = board.bagId("rabc");
  const picture = async (colours: string[], terminal: string): Promise<unknown> =>
    lanes(board, bag, (await board.profile(board.purchase(...colours), bag)).local, (lane) =>
      say.caption(board, terminal, path(lane)),
    );
  const { profiles, cell } = await board.look(PAPER, "finish", { bag });
  const pictures = [await picture(FOR_D, "d"), await picture(FOR_E, "e")];
  return {
    ...say.sets(board, pictures, cell?.row.cell ?? 0, profiles?.total ?? 0),
    open: { instance: RING, options: PAPER, step: "finish", selection: { bag } },
    beside: profilesView,
  };
});

export const colours = { colour, profile, recolour, psi: sets };
