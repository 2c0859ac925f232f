/** Tasks about a bag's Γ and Δ. The solver knows the answer, and finds the path that explains a mistake. */
import { at } from "../../model/collections";
import type { Lane, Row } from "../../solver/types";
import { verdicts as say } from "../../text/questions/verdicts";
import { paint, type Scene } from "../../views/network/scene";
import type { Board } from "../board";
import { picksOf, type Picks, type Relation, type Task, type Verdict, type Wording } from "../task";
import { arcsFor, blocksOf, drawnPairs, joins, keyOf, pairsOf, type Pair } from "../relations";
import { purchaseScene } from "../scenes";

export interface InBag extends Wording {
  purchase: Picks;
  bag: number;
  /** The colour that is asked about, if the purchase has several. */
  colour?: number;
}

function sceneOf(board: Board, { purchase, bag, colour }: InBag): Scene {
  return purchaseScene(board, purchase, { bag, coloured: colour !== undefined });
}

/** The first pair on which some blocks differ from the truth, explained; pairs in `first` come first. */
async function mistake(
  board: Board,
  question: InBag,
  relation: Relation,
  claimed: number[][],
  truth: number[][],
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
    // The path in question stands out from the rest of the purchase.
    if (path.length) {
      const rest = [...purchase.keys()].filter((edge) => !path.includes(edge));
      paint(scene.edges, rest, { thin: true });
      scene.legend.push("thin");
    }
    return { right: false, why, scene };
  };
  if (joins(truth, pair)) {
    const path = (await pathOver(own.filter((edge) => relation === "delta" || below.includes(edge)))) ?? [];
    return wrong(say.missing(board, relation, pair, path), path);
  }
  const outside = await pathOver(own);
  if (outside) {
    const above = outside.filter((edge) => !below.includes(edge));
    return wrong(say.onlyAbove(board, pair, outside, above), outside);
  }
  const inOtherColours = await pathOver([...purchase.keys()]);
  return wrong(say.notJoined(board, relation, pair, inOtherColours ? colour : undefined));
}

/** Draw the arcs of Γ, of Δ or of both.  */
export async function arcsTask(board: Board, question: InBag, relations: Relation[]): Promise<Task> {
  const lane = await board.lane(question.purchase, question.bag, question.colour);
  const vertices = board.members(question.bag);
  const grade = async (picks: Picks): Promise<Verdict> => {
    for (const relation of relations) {
      const drawn = drawnPairs(picks, relation, vertices);
      const found = await mistake(board, question, relation, blocksOf(drawn), lane[relation] ?? [], drawn);
      if (found) return found;
    }
    return {
      right: true,
      why: [say.profile(board, relations, lane), " ", question.moral],
      scene: sceneOf(board, question),
    };
  };
  return {
    prompt: question.prompt,
    input: { kind: "arcs", vertices, relations, colour: question.colour ?? 0 },
    scene: () => sceneOf(board, question),
    grade,
    solution: () => picksOf(relations.flatMap((relation) => arcsFor(lane, relation, vertices))),
  };
}

/** Choose the cell of a bag's table that a purchase falls in. */
export async function cellTask(
  board: Board,
  question: InBag,
  rows: Pick<Row, "cell" | "profile">[],
): Promise<Task> {
  const lane = await board.lane(question.purchase, question.bag, question.colour);
  const grade = async (picks: Picks): Promise<Verdict> => {
    const row = rows.find(({ cell }) => picks.has(cell));
    if (!row) return { right: false, why: say.chooseCell };
    for (const relation of ["gamma", "delta"] as const) {
      const claimed = at(row.profile, 0)[relation] ?? [];
      const found = await mistake(board, question, relation, claimed, lane[relation] ?? []);
      if (found) return { ...found, why: [say.notThatCell(row.cell), " ", found.why] };
    }
    return { right: true, why: [say.profile(board, ["gamma", "delta"], lane), " ", question.moral] };
  };
  const vertices = board.members(question.bag);
  const same = (other: Lane): boolean => keyOf(vertices, [other]) === keyOf(vertices, [lane]);
  return {
    prompt: question.prompt,
    input: {
      kind: "cell",
      bag: question.bag,
      single: true,
      options: rows.map(({ cell }) => ({ id: cell, label: `#${cell + 1}` })),
    },
    scene: () => sceneOf(board, question),
    grade,
    solution: () => picksOf(rows.filter((row) => same(at(row.profile, 0))).map((row) => row.cell)),
  };
}
