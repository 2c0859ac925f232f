/** Tasks that buy edges, and colour edges or vertices. */
import { at, range } from "../../model/collections";
import { pathVertices } from "../../model/network";
import { controls } from "../../text/questions/controls";
import { verdicts as say } from "../../text/questions/verdicts";
import { paint, type Scene } from "../../views/network/scene";
import type { Board } from "../board";
import { picksOf, toggled, type Picks, type Task, type Verdict, type Wording } from "../task";
import { purchaseScene, withRoutes } from "../scenes";
import { edgeChoice, vertexChoice } from "./options";

/** Equal costs may differ by this share, as they are added up in another order. */
const ROUNDING_ERROR = 1e-12;

async function spareEdge(board: Board, picks: Picks): Promise<number | undefined> {
  for (const edge of picks.keys()) if ((await board.judge(toggled(picks, edge))).unmet === 0) return edge;
  return undefined;
}

/** Buy the cheapest edges that meet every demand. */
export function buyTask(board: Board, { prompt, moral }: Wording): Task {
  const scene = (picks: Picks): Scene => {
    const cost = board.costOf(picks.keys());
    return { ...purchaseScene(board, picks), caption: controls.spent(cost) };
  };
  const grade = async (picks: Picks): Promise<Verdict> => {
    const [{ cost, routes }, best] = await Promise.all([board.judge(picks), board.best()]);
    const short = routes.find(({ service }) => service.paths < service.k);
    if (short) {
      const group = board.network.groups.findIndex(({ demand }) => demand === short.service.requirement);
      return { right: false, why: say.short(board, short, group), scene: withRoutes(scene(picks), short) };
    }
    if (cost <= best.cost * (1 + ROUNDING_ERROR))
      return { right: true, why: [say.cheapest(cost), " ", moral] };
    const spare = await spareEdge(board, picks);
    const other = [...picks.keys()].filter((edge) => !best.edges.includes(edge));
    return { right: false, why: say.dear(board, cost, best.cost, spare, other) };
  };
  const solution = async (): Promise<Picks> => picksOf((await board.best()).edges);
  return { prompt, input: edgeChoice(board, board.allEdges), scene, grade, solution };
}

export interface Colouring extends Wording {
  /** The position of the demand to serve. */
  demand: number;
  /** The edges that are bought. */
  edges: number[];
  start?: Picks;
}

/** Colour the edges or, if paths are vertex-disjoint, the vertices, so that each colour carries a path. */
export async function colourTask(
  board: Board,
  { prompt, moral, demand, edges, start }: Colouring,
): Promise<Task> {
  const { paths, service } = at((await board.judge(picksOf(edges))).routes, demand);
  const { root, terminal, k } = service;
  const ofVertices = board.instance.connectivity === "vertex";
  const usable = (picks: Picks, colour: number): number[] =>
    edges.filter((edge) =>
      ofVertices
        ? board.ends(edge).every((end) => end === root || end === terminal || picks.get(end) === colour)
        : picks.get(edge) === colour,
    );
  const scene = (picks: Picks): Scene => {
    const shown = purchaseScene(board, picksOf(edges), { rings: ofVertices ? picks : undefined });

    for (const colour of range(k))
      for (const edge of usable(picks, colour)) shown.edges.set(edge, { tone: "bought", colour });
    return { ...shown, numbered: true, legend: ["root", "terminal", "bought", "path"] };
  };
  const grade = async (picks: Picks): Promise<Verdict> => {
    for (const colour of range(k)) {
      const { cut } = await board.routes(root, terminal, usable(picks, colour));
      if (!cut) continue;
      const shown = scene(picks);
      paint(shown.vertices, cut.side, { side: true });
      shown.legend.push("side");
      return { right: false, why: say.stuck(board, colour, root, cut.side, ofVertices), scene: shown };
    }
    return { right: true, why: moral };
  };
  const choice = ofVertices ? vertexChoice(board, [root, terminal]) : edgeChoice(board, edges);
  const inner = (path: number[]): number[] => pathVertices(board.network, root, path).slice(1, -1);
  const solution = (): Picks =>
    new Map(paths.flatMap((path, colour) => [...picksOf(ofVertices ? inner(path) : path, colour)]));
  return { prompt, input: { ...choice, colours: k }, start, scene, grade, solution };
}
