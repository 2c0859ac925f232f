/** Cut a path of one's own at a bag, and say which relation knows of each piece. */
import { at } from "../../model/collections";
import { pathVertices } from "../../model/network";
import { prompts } from "../../text/questions/prompts";
import { verdicts as say } from "../../text/questions/verdicts";
import type { Board } from "../board";
import { treeFigure } from "../figures";
import { joins, type Pair } from "../relations";
import { purchaseScene } from "../scenes";
import { FOLLOW_UP, picksOf, type Picks, type Task, type Verdict, type Wording } from "../task";
import { pathsFrom } from "../walks";
import { edgeChoice } from "./options";

const [BELOW, OUTSIDE] = [0, 1];
const SORTS: [number, string][] = [
  [BELOW, prompts.ownGamma],
  [OUTSIDE, prompts.parentDelta],
];

export interface Chopping extends Wording {
  bag: number;
  /** The path's ends, both in the bag. */
  between: Pair;
  /** One path that has pieces of both sorts. */
  example: number[];
}

export function chopTask(board: Board, { prompt, moral, bag, between, example }: Chopping): Task {
  const edgesOf = (picks: Picks): number[] => [...picks.keys()].filter((id) => id < FOLLOW_UP);
  /** None unless the edges are one path between the ends. */
  const piecesOf = (edges: number[]): { id: number; vertices: number[]; edges: number[] }[] => {
    const path = pathsFrom(board.network, between[0], edges).get(between[1]);
    if (path?.length !== edges.length) return [];
    const vertices = pathVertices(board.network, between[0], path);
    const stops = [...vertices.keys()].filter((place) => board.members(bag).includes(at(vertices, place)));
    return stops.slice(1).map((to, rank) => {
      const from = at(stops, rank);
      return {
        id: FOLLOW_UP + at(path, from),
        vertices: vertices.slice(from, to + 1),
        edges: path.slice(from, to),
      };
    });
  };
  const sorted = (edges: number[]): Promise<(ReturnType<typeof piecesOf>[0] & { sort: number })[]> =>
    Promise.all(
      piecesOf(edges).map(async (piece) => {
        const { gamma } = await board.lane(picksOf(piece.edges), bag);
        const ends: Pair = [at(piece.vertices, 0), at(piece.vertices, piece.edges.length)];
        return { ...piece, sort: joins(gamma, ends) ? BELOW : OUTSIDE };
      }),
    );
  const grade = async (picks: Picks): Promise<Verdict> => {
    const pieces = await sorted(edgesOf(picks));
    if (pieces.length === 0) return { right: false, why: say.noPath(board, between) };
    const open = pieces.find(({ id }) => !picks.has(id));
    if (open) return { right: false, why: say.unanswered(prompts.piece(open.vertices.map(board.label))) };
    const scene = purchaseScene(board, picksOf(edgesOf(picks)), { bag });
    const wrong = pieces.find(({ id, sort }) => picks.get(id) !== sort);
    if (wrong)
      return { right: false, why: say.pieceLies(board, wrong.vertices, wrong.sort === BELOW), scene };
    const mixed = new Set(pieces.map(({ sort }) => sort)).size > 1;
    return {
      right: mixed,
      why: mixed ? [say.chained(board, between, pieces.length), " ", moral] : say.oneSort,
      scene,
    };
  };
  return {
    prompt,
    input: edgeChoice(board, board.allEdges),
    followUp: (picks) => ({
      kind: "figures",
      fields: piecesOf(edgesOf(picks)).map(({ id, vertices }) => ({
        id,
        label: prompts.piece(vertices.map(board.label)),
        values: SORTS,
      })),
    }),
    figure: () => treeFigure(board, [bag]),
    scene: (picks) => purchaseScene(board, picksOf(edgesOf(picks)), { bag, solid: true }),
    grade,
    solution: async () =>
      new Map([...picksOf(example), ...(await sorted(example)).map(({ id, sort }): Pair => [id, sort])]),
  };
}
