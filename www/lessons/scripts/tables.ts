/** Lesson 3b: why the local rules are enough, and the tables that they fill. */
import { html } from "lit-html";
import { at } from "../../model/collections";
import { diceOf } from "../../questions/draw/dice";
import { treeFigure } from "../../questions/figures";
import { bare } from "../../questions/pictures";
import { keyOf } from "../../questions/relations";
import { purchaseScene } from "../../questions/scenes";
import { picksOf } from "../../questions/task";
import { chopTask } from "../../questions/tasks/chop";
import { fillTask } from "../../questions/tasks/fill";
import { claimsTask } from "../../questions/tasks/numbers";
import { cellTask } from "../../questions/tasks/profiles";
import { falseDeltaTask } from "../../questions/tasks/rules";
import type { Lane, Row } from "../../solver/types";
import { text } from "../../text";
import { tables as say } from "../../text/lessons/tables";
import { prompts } from "../../text/questions/prompts";
import { profilesView } from "../../views/tables";
import { FORK, FORK_TO_E, FORK_WITHOUT_CD, PAPER } from "../instances";
import { screenOn } from "../model";

/** The Γs on offer in pass 1, each as its one block. */
const CANDIDATES = ["", "ac", "ad", "cd", "acd", "racd"];

const chop = screenOn(FORK, (board) => {
  const [bag, between] = [board.bagId("racd"), board.pair("dr")];
  const words = say.chop(board, bag, between);
  const task = chopTask(board, { ...words, bag, between, example: board.edgeIds("df cf bc rb") });
  return { ...words, figure: { title: say.tree }, task };
});

const falseDelta = screenOn(FORK, async (board) => {
  const words = say.falseDelta(board);
  const lie = { bag: board.bagId("rcdf"), liar: board.bagId("racd"), phantom: at(board.edgeIds("ac"), 0) };
  return {
    ...words,
    figure: { title: say.tree, content: treeFigure(board, board.branch(lie.bag)) },
    task: await falseDeltaTask(board, { ...words, ...lie, purchase: board.purchase("rb bc ad df") }),
  };
});

const cells = screenOn(FORK, async (board) => {
  const bag = board.bagId("rbce");
  const step = await board.step(PAPER, "profiles", bag);
  const { table } = await board.look(PAPER, step, { bag });
  if (!table) throw new Error(text.tables.waiting);
  const words = say.cells(board, table.total);
  return {
    ...words,
    open: { instance: FORK, options: PAPER, step, selection: { bag } },
    // Until a cell is chosen, none is marked.
    beside: ({ run, ...state }) =>
      profilesView({
        ...state,
        run: run?.selection.cell === undefined ? run && { ...run, cell: null } : run,
      }),
    task: await cellTask(board, { ...words, purchase: board.purchase("rb ad df ce"), bag }, table.rows),
  };
});

const passes = screenOn(FORK_WITHOUT_CD, async (board) => {
  const [bag, child] = [board.bagId("racd"), board.bagId("rcdf")];
  const rowsAfter = async (stage: "inside" | "profiles" | "costs"): Promise<Row[][]> => {
    const step = await board.step(PAPER, stage);
    const tables = await board.query(PAPER, step, (run) =>
      Promise.all(board.tree.bags.map((_, each) => run.ask("table", each, 0, 100))),
    );
    return tables.map((table) => table?.rows.filter(({ verdict }) => verdict.kind === "alive") ?? []);
  };
  const after = [await rowsAfter("inside"), await rowsAfter("profiles"), await rowsAfter("costs")];
  const figureOf = (rows: Row[], pass: number): number =>
    pass < 2 ? rows.length : Math.min(...rows.map(({ cost }) => cost ?? Infinity));
  const trees = after.map(
    (rows, pass) =>
      html`<figure>
        <figcaption><b>${say.passNames[pass]}</b></figcaption>
        ${treeFigure(board, pass ? [] : [bag], { note: (each) => at(say.passNotes, pass)(figureOf(at(rows, each), pass)) })}
      </figure>`,
  );
  const [own, below] = [at(at(after, 0), bag), at(at(after, 0), child)];
  const key = (profile: Lane[]): string => keyOf(board.members(bag), profile);
  const claims = CANDIDATES.map((block, id) => {
    const profile = [{ z: null, gamma: [[...block].map(board.vertexId)], delta: null }];
    const [label, row] = [prompts.wayLetter(id), own.find((row) => key(row.profile) === key(profile))];
    const why = row ? say.isOutcome(board, label, row.buys) : say.noOutcome(label);
    return { label, picture: bare(board, bag, profile), holds: row !== undefined, why };
  });
  const words = say.passes(board);
  const ways = below.length * 2 ** at(board.tree.bags, bag).edges.length;
  const task = {
    ...claimsTask({ ...words, moral: say.outcomes(ways, own.length) }, claims),
    scene: () => purchaseScene(board, picksOf([]), { bag }),
  };
  const content = html`<div class="lesson-abreast">${trees}</div>
    <figure class="question-cell">
      <figcaption>${say.childOutcomes(board)}</figcaption>
      <div class="question-pictures">
        ${below.map(({ profile }) => html`<span class="lesson-boxed">${bare(board, child, profile)}</span>`)}
      </div>
    </figure>`;
  return { ...words, figure: { title: say.passesTitle, wide: true, content }, task };
});

const fill = screenOn(FORK_TO_E, async (board) => {
  const task = await fillTask(board, { ...say.fill, bag: board.bagId("rabc") }, diceOf(1));
  if (!task) throw new Error(text.tables.waiting);
  return { ...say.fill, figure: { title: say.fillTitle, wide: true }, task };
});

const costs = screenOn(FORK, async (board) => ({
  ...say.costs((await board.best()).cost),
  open: { instance: FORK, options: PAPER, step: { stage: "costs" } },
  beside: profilesView,
  steppable: true,
}));

export const tables = { chop, "false-delta": falseDelta, cells, passes, fill, costs };
