/** Tasks that cut one vertex off from another. */

import { verdicts as say } from "../../text/questions/verdicts";
import { paint, type Scene } from "../../views/network/scene";
import type { Board } from "../board";
import { picksOf, type Picks, type Task, type Verdict, type Wording } from "../task";
import { treeFigure } from "../figures";
import { purchaseScene, withRoutes } from "../scenes";
import { bagChoice, edgeChoice, vertexChoice } from "./options";

export interface Failure extends Wording {
  /** The two vertices to part. */
  between: [number, number];
  /** The edges that are bought; without it, the whole network counts. */
  purchase?: Picks;
}

function failureScene(
  board: Board,
  purchase: Picks | undefined,
  kind: "edge" | "vertex",
  failed: Iterable<number>,
): Scene {
  const scene = purchaseScene(board, purchase ?? picksOf([]));
  paint(kind === "edge" ? scene.edges : scene.vertices, failed, { cut: true });
  scene.legend = [...scene.legend.filter((key) => purchase ?? key !== "bought"), "cut"];
  return scene;
}

async function survives(
  board: Board,
  failure: Failure,
  kind: "edge" | "vertex",
  failed: number[],
): Promise<Verdict> {
  const [from, to] = failure.between;
  const down = kind === "edge" ? failed : board.touching(failed);
  const working = [...(failure.purchase?.keys() ?? board.allEdges)].filter((edge) => !down.includes(edge));
  const routes = await board.routes(from, to, working);
  const scene = withRoutes(failureScene(board, failure.purchase, kind, failed), routes);
  const [path] = routes.paths;
  if (!path) return { right: true, why: failure.moral, scene };
  return { right: false, why: say.survives(board, from, path), scene };
}

/** Fail at most `most` edges or vertices, so that no path is left. */
export function failTask(board: Board, kind: "edge" | "vertex", most: number, failure: Failure): Task {
  const ends = failure.between;
  const edges = [...(failure.purchase?.keys() ?? board.allEdges)];
  const choice = kind === "edge" ? edgeChoice(board, edges) : vertexChoice(board, ends);
  return {
    prompt: failure.prompt,
    input: { ...choice, single: most === 1 },
    scene: (picks) => failureScene(board, failure.purchase, kind, picks.keys()),
    grade: (picks) =>
      picks.size > most
        ? { right: false, why: say.tooMany(picks.size, most) }
        : survives(board, failure, kind, [...picks.keys()]),
    solution: async () => {
      const { cut } = await board.routes(...ends, edges, most + 1, kind);
      if (!cut || kind === "edge") return picksOf(cut?.edges ?? []);
      // A smallest cut may take an edge where one of its ends would do as well.
      const inner = (edge: number): number[] =>
        board
          .ends(edge)
          .filter((end) => !ends.includes(end))
          .slice(0, 1);
      return picksOf([...cut.vertices, ...cut.edges.flatMap(inner)]);
    },
  };
}

/** Choose a bag that holds neither vertex, and lies on every path between them. */
export function separatingBagTask(board: Board, failure: Failure): Task {
  const failed = (picks: Picks): number[] => [...picks.keys()].flatMap((bag) => board.members(bag));
  const grade = async (picks: Picks): Promise<Verdict> => {
    if (picks.size === 0) return { right: false, why: say.chooseBag };
    const held = failure.between.find((end) => failed(picks).includes(end));
    if (held !== undefined) return { right: false, why: say.holdsAnEnd(board, held) };
    return survives(board, failure, "vertex", failed(picks));
  };
  return {
    prompt: failure.prompt,
    input: bagChoice(board),
    figure: (picks) => treeFigure(board, [...picks.keys()]),
    scene: (picks) => failureScene(board, undefined, "vertex", failed(picks)),
    grade,
    solution: async () => {
      for (const bag of board.shownBags) if ((await grade(picksOf([bag]))).right) return picksOf([bag]);
      return picksOf([]);
    },
  };
}
