/** Fill in one cell's cost from rival ways, for one path. */
import { at, subsets } from "../../model/collections";
import type { Lane, Row } from "../../solver/types";
import { number } from "../../text/format";
import { prompts } from "../../text/questions/prompts";
import { verdicts as say } from "../../text/questions/verdicts";
import type { Board } from "../board";
import type { Dice } from "../draw/dice";
import { bare, figureTable } from "../pictures";
import { blocksOf, difference, distinctBy, joins, keyOf } from "../relations";
import { purchaseScene } from "../scenes";
import { picksOf, type Task, type Wording } from "../task";
import { fieldsTask } from "./numbers";

const PAPER = { engine: "paper", method: "exact" } as const;
const MAX_ROWS = 60;
const MAX_OWN_EDGES = 3;

interface Filling extends Wording {
  bag: number;
}

interface Way {
  children: Row[];
  edges: number[];
  cost: number;
}

const laneOf = ({ profile }: Row): Lane => at(profile, 0);

/** The first rule that a way breaks, in words; none if it fits. */
function fault(
  board: Board,
  bag: number,
  cell: Lane,
  { children, edges }: Way,
): { side: number; why: unknown } | undefined {
  const rules = [
    {
      of: bag,
      claimed: cell.gamma,
      from: [...children.flatMap((row) => laneOf(row).gamma), ...edges.map((edge) => board.ends(edge))],
    },
    ...children.map((row, side) => ({
      of: at(board.children(bag), side),
      claimed: laneOf(row).delta ?? [],
      from: [...(cell.delta ?? []), ...laneOf(row).gamma],
    })),
  ];
  for (const [rank, { of, claimed, from }] of rules.entries()) {
    const pair = difference(board.members(of), claimed, blocksOf(from));
    if (pair) return { side: rank - 1, why: say.misfit(board, rank - 1, pair, joins(claimed, pair)) };
  }
  return undefined;
}

/** Two ways that fit a cell at different costs, and a cheaper one that does not. Null if the bag has no such cell. */
export async function fillTask(board: Board, question: Filling, dice: Dice): Promise<Task | null> {
  const { bag } = question;
  const [sides, own] = [board.children(bag), at(board.tree.bags, bag).edges];
  if (sides.length === 0 || own.length > MAX_OWN_EDGES) return null;
  const tables = await board.query(PAPER, "finish", (run) =>
    Promise.all([bag, ...sides].map((of) => run.ask("table", of, 0, MAX_ROWS))),
  );
  if (tables.some((table) => !table || table.total > MAX_ROWS)) return null;
  const [cells = [], lefts = [], rights = []] = tables.map((table) =>
    distinctBy(table?.rows.filter(({ cost }) => cost !== null) ?? [], ({ profile }) =>
      keyOf(table?.vertices ?? [], profile),
    ),
  );
  const ways = subsets(own).flatMap((edges) => {
    const paid = board.costOf(edges);
    return lefts.flatMap((left) =>
      rights.map((right): Way => ({
        children: [left, right],
        edges,
        cost: paid + (left.cost ?? 0) + (right.cost ?? 0),
      })),
    );
  });
  const rivalsOf = (row: Row, tempting: boolean): Way[] => {
    const tried = dice.shuffled(ways).map((way) => ({ way, broken: fault(board, bag, laneOf(row), way) }));
    const fitting = tried.filter(({ broken }) => !broken).map(({ way }) => way);
    const best = fitting.find(({ cost }) => cost === row.cost);
    const dearer = best && fitting.find(({ cost }) => cost > best.cost);
    const cheat =
      best &&
      tried.find(({ way, broken }) => broken && way.cost < best.cost && (!tempting || broken.side >= 0));
    return best && dearer && cheat ? dice.shuffled([best, dearer, cheat.way]) : [];
  };
  // A way that gives the right Γ and fails only on a Δ is the more tempting.
  for (const tempting of [true, false])
    for (const row of dice.shuffled(cells)) {
      const rivals = rivalsOf(row, tempting);
      if (rivals.length) return taskOf(board, question, row, rivals);
    }
  return null;
}

async function taskOf(board: Board, { prompt, moral, bag }: Filling, row: Row, rivals: Way[]): Promise<Task> {
  const matchings = await board.query(PAPER, "finish", (run) =>
    Promise.all(
      rivals.map(({ children, edges }) =>
        run.ask("matching", bag, row.cell, at(children, 0).cell, at(children, 1).cell, edges),
      ),
    ),
  );
  const costs = rivals.map(({ cost }) => cost).sort((a, b) => a - b);
  const fits = matchings.map((matching) => Boolean(matching?.links.length));
  const fields = [
    ...rivals.map((way, rank) => ({
      label: prompts.way(rank),
      values: prompts.fitOrNot,
      answer: Number(fits[rank]),
      hint: () => [prompts.way(rank), ": ", fault(board, bag, laneOf(row), way)?.why ?? say.fits],
    })),
    {
      label: prompts.cellCost,
      values: costs.map((cost, rank): [number, string] => [rank, number(cost)]),
      answer: costs.indexOf(row.cost ?? NaN),
      hint: () => say.notLeast,
    },
  ];
  const least = say.least(rivals.filter((_, way) => fits[way]).map(({ cost }) => cost));
  const line = ({ children, edges }: Way, way: number): unknown[] => [
    prompts.wayLetter(way),
    ...children.map((child, side) =>
      prompts.priced(bare(board, at(board.children(bag), side), child.profile), child.cost ?? 0),
    ),
    prompts.priced(edges.length ? board.edges(edges) : prompts.nothing, board.costOf(edges)),
  ];
  return {
    ...fieldsTask({ prompt, moral: [least, " ", moral] }, fields),
    figure: () => [
      prompts.toFill(board, bag, bare(board, bag, row.profile, 1.5)),
      figureTable([prompts.wayHeadings, ...rivals.map(line)]),
    ],
    scene: () => purchaseScene(board, picksOf([]), { bag }),
  };
}
