/** Tasks about a bag's Γ and Δ. The solver knows the answer, and finds the path that explains a mistake. */
import { at, range } from "../../model/collections";
import type { Lane, Table } from "../../solver/types";
import { verdicts as say } from "../../text/questions/verdicts";
import { paint, type Scene } from "../../views/network/scene";
import type { Board } from "../board";
import { arcId, arcsOf, picksOf, type Picks, type Relation, type Task, type Verdict } from "../task";
import { purchaseScene } from "../scenes";

export interface Question {
  prompt: unknown;
  moral: unknown;
  purchase: Picks;
  bag: number;
  /** The colour that is asked about, if the purchase has several. */
  colour?: number;
}

type Pair = [number, number];

function pairsOf(vertices: number[]): Pair[] {
  return vertices.flatMap((u, place) => vertices.slice(place + 1).map((v): Pair => [u, v]));
}

function joins(blocks: number[][], pair: Pair): boolean {
  return blocks.some((block) => pair.every((vertex) => block.includes(vertex)));
}

/** How a picture is read: a chain of arcs is one block. */
function blocksOf(arcs: Pair[]): number[][] {
  return arcs.reduce<number[][]>((blocks, arc) => {
    const touches = (block: number[]): boolean => arc.some((end) => block.includes(end));
    return [...blocks.filter((block) => !touches(block)), [...arc, ...blocks.filter(touches).flat()]];
  }, []);
}

function sceneOf(board: Board, { purchase, bag, colour }: Question): Scene {
  return purchaseScene(board, purchase, { bag, coloured: colour !== undefined });
}

/** The first pair on which some blocks differ from the truth, explained; pairs in `first` come first. */
async function mistake(
  board: Board,
  question: Question,
  relation: Relation,
  [claimed, truth]: [number[][], number[][]],
  first: Pair[] = [],
): Promise<Verdict | null> {
  const { purchase, bag, colour } = question;
  const pair = [...first, ...pairsOf(board.members(bag))].find(
    (each) => joins(claimed, each) !== joins(truth, each),
  );
  if (!pair) return null;
  const below = board.edgesBelow(bag);
  const pathOver = async (edges: number[]): Promise<number[] | undefined> =>
    (await board.routes(...pair, edges)).paths[0];
  const own = [...purchase.keys()].filter((edge) => purchase.get(edge) === (colour ?? 0));
  const scene = sceneOf(board, question);
  const wrong = (why: unknown, path: number[] = []): Verdict => {
    if (colour === undefined) paint(scene.edges, path, { tone: "current" });
    return { right: false, why, scene };
  };
  if (joins(truth, pair)) {
    const path = (await pathOver(own.filter((edge) => relation === "delta" || below.includes(edge)))) ?? [];
    return wrong(say.missing(board, relation, pair, path), path);
  }
  const outside = await pathOver(own);
  if (outside)
    return wrong(
      say.onlyAbove(
        board,
        pair,
        outside,
        outside.filter((edge) => !below.includes(edge)),
      ),
      outside,
    );
  return wrong(
    say.notJoined(board, relation, pair, (await pathOver([...purchase.keys()])) ? colour : undefined),
  );
}

async function laneOf(board: Board, { purchase, bag, colour }: Question): Promise<Lane> {
  return at((await board.profile(purchase, bag)).local, colour ?? 0);
}

/** Draw the arcs of Γ, of Δ or of both. With `blind`, the purchase stays hidden until the answer is checked. */
export async function arcsTask(
  board: Board,
  question: Question,
  relations: Relation[],
  blind = false,
): Promise<Task> {
  const lane = await laneOf(board, question);
  const vertices = board.members(question.bag);
  const grade = async (picks: Picks): Promise<Verdict> => {
    for (const relation of relations) {
      const drawn = arcsOf(picks, relation).map(([from, to]): Pair => [at(vertices, from), at(vertices, to)]);
      const found = await mistake(board, question, relation, [blocksOf(drawn), lane[relation] ?? []], drawn);
      if (found) return found;
    }
    return {
      right: true,
      why: [say.profile(board, relations, lane), " ", question.moral],
      scene: sceneOf(board, question),
    };
  };
  const chain = (relation: Relation, block: number[]): number[] => {
    const places = range(vertices.length).filter((place) => block.includes(at(vertices, place)));
    return places.slice(1).map((place, rank) => arcId(relation, at(places, rank), place));
  };
  return {
    prompt: question.prompt,
    input: { kind: "arcs", vertices, relations, colour: question.colour ?? 0 },
    scene: () => sceneOf(board, blind ? { ...question, purchase: picksOf([]) } : question),
    grade,
    solution: () =>
      picksOf(
        relations.flatMap((relation) => (lane[relation] ?? []).flatMap((block) => chain(relation, block))),
      ),
  };
}

/** Choose the cell of a bag's table that a purchase falls in. */
export async function cellTask(board: Board, question: Question, table: Table): Promise<Task> {
  const lane = await laneOf(board, question);
  const grade = async (picks: Picks): Promise<Verdict> => {
    const row = table.rows.find(({ cell }) => picks.has(cell));
    if (!row) return { right: false, why: say.chooseCell };
    for (const relation of ["gamma", "delta"] as const) {
      const found = await mistake(board, question, relation, [
        at(row.profile, 0)[relation] ?? [],
        lane[relation] ?? [],
      ]);
      if (found) return { ...found, why: [say.notThatCell(row.cell), " ", found.why] };
    }
    return { right: true, why: [say.profile(board, ["gamma", "delta"], lane), " ", question.moral] };
  };
  const same = (other: Lane): boolean =>
    pairsOf(table.vertices).every(
      (pair) =>
        joins(other.gamma, pair) === joins(lane.gamma, pair) &&
        joins(other.delta ?? [], pair) === joins(lane.delta ?? [], pair),
    );
  return {
    prompt: question.prompt,
    input: {
      kind: "cell",
      bag: table.bag,
      single: true,
      options: table.rows.map(({ cell }) => ({ id: cell, label: `#${cell + 1}` })),
    },
    scene: () => sceneOf(board, question),
    grade,
    solution: () => picksOf(table.rows.filter((row) => same(at(row.profile, 0))).map((row) => row.cell)),
  };
}
