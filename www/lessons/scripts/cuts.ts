/** Lesson 8: Menger's theorem, and the cut engine's have and need. */

import { at } from "../../model/collections";
import type { Snapshot } from "../../solver/protocol";
import type { CutEntry } from "../../solver/types";
import { text } from "../../text";
import { cuts as say } from "../../text/lessons/cuts";
import { verdicts } from "../../text/questions/verdicts";
import { decompositionView } from "../../views/decomposition";
import { plainScene } from "../../views/network/run-scene";
import { paint, type Scene } from "../../views/network/scene";
import { profilesView } from "../../views/tables";
import { boardOf, examiner, type Board } from "../../questions/board";
import { RING, GEANT } from "../instances";
import { picksOf, type Picks, type Task, type Verdict } from "../../questions/task";
import type { Screen, Script } from "../model";
import { purchaseScene } from "../../questions/scenes";
import { vertexChoice } from "../../questions/tasks/options";
import { figureTable } from "../../questions/pictures";

const PAPER = { engine: "paper" } as const;
const CUT = { engine: "cut" } as const;

function crossing(board: Board, edges: Iterable<number>, side: number[]): number[] {
  return [...edges].filter((edge) => board.ends(edge).filter((end) => side.includes(end)).length === 1);
}

function withSide(board: Board, scene: Scene, side: number[]): Scene {
  paint(scene.edges, crossing(board, scene.edges.keys(), side), { cut: true });
  paint(scene.vertices, side, { side: true });
  return { ...scene, legend: [...scene.legend.filter((key) => key !== "above"), "side", "cut"] };
}

function mostCells({ tree }: Snapshot): number {
  return Math.max(...tree.bags.map(({ cells }) => cells));
}

const sizes: Script = async () => {
  const board = await boardOf(RING);
  const step = await board.step(PAPER, "profiles");
  const run = await board.look(PAPER, step);
  const digits = Math.max(...run.tree.bags.map(({ bound }) => 10 ** bound * Math.log10(2)));
  return {
    ...say.sizes(Math.ceil(digits), mostCells(run)),
    open: { instance: RING, options: PAPER, step },
    scene: () => plainScene(board.network),
    beside: decompositionView,
    sizes: true,
  };
};

const menger: Script = async () => {
  const board = await boardOf(RING);
  const thin = board.purchase("ra ad cd bc ce be");
  const { cut, service } = at((await board.judge(thin)).routes, 1);
  const words = say.menger(board);
  const sideOf = (picks: Picks): number[] => [service.terminal, ...picks.keys()];
  const task: Task = {
    prompt: words.prompt,
    input: vertexChoice(board, [service.root, service.terminal]),
    scene: (picks) => withSide(board, purchaseScene(board, thin), sideOf(picks)),
    grade: (picks) => {
      const edges = crossing(board, thin.keys(), sideOf(picks));
      return { right: edges.length < service.k, why: say.crossed(board, sideOf(picks), edges, service) };
    },
    solution: () => picksOf(cut?.side.filter((vertex) => vertex !== service.terminal) ?? []),
  };
  return { ...words, open: { instance: RING }, task };
};

/**
 * The smallest cut of some edges that keeps `sink` on the terminal's side and `source` on the root's,
 * found by the solver's flow with each of the two sets merged into one vertex. Returns the terminal's side.
 */
async function smallestCut(
  board: Board,
  edges: number[],
  sink: number[],
  source: number[],
): Promise<number[]> {
  const [root, target] = [at(source, 0), sink[0]];
  if (target === undefined) return [];
  const merged = (vertex: number): number =>
    sink.includes(vertex) ? target : source.includes(vertex) ? root : vertex;
  const { routes } = await examiner.judge(
    {
      connectivity: "edge",
      nodes: board.network.vertices.map((_, id) => ({ id })),
      edges: edges.map((edge) => ({
        source: merged(board.ends(edge)[0]),
        target: merged(board.ends(edge)[1]),
        cost: 1,
      })),
      demands: [{ root, group: [target], k: edges.length + 1 }],
    },
    { edges: edges.map((_, edge) => [edge, 0]) },
  );
  return [...new Set([...sink, ...(at(routes, 0).cut?.side ?? [])])];
}

/** Asks for one line of the cut table of a bag's cheapest cell. */
async function cutScreen(letters: string, line: "have" | "need"): Promise<Screen> {
  const board = await boardOf(RING);
  const bag = board.bagId(letters);
  const { cell, overview } = await board.look(CUT, "finish", { bag });
  if (!cell) throw new Error(text.tables.waiting);
  const { boundary, entries, root } = at(cell.row.cuts, 0);
  const edges = cell.witness.edges.filter(({ below }) => below).map(({ edge }) => edge);
  const inside = [...new Set(edges.flatMap((edge) => board.ends(edge)))].filter(
    (end) => !boundary.includes(end),
  );
  const scene = (side: number[]): Scene =>
    withSide(board, purchaseScene(board, picksOf(edges), { bag }), side);
  const label = ({ sink }: CutEntry): string => say.side(sink.map(board.label).sort());
  const witness = async ({ sink }: CutEntry): Promise<number[]> => {
    const source = [root, ...boundary.filter((vertex) => !sink.includes(vertex))];
    const forced =
      line === "have"
        ? [sink]
        : inside
            .filter((vertex) => at(board.network.vertices, vertex).needs)
            .map((terminal) => [...sink, terminal]);
    const sides = await Promise.all(forced.map((side) => smallestCut(board, edges, side, source)));
    return at(
      sides.sort((a, b) => crossing(board, edges, a).length - crossing(board, edges, b).length),
      0,
    );
  };
  const words = say[line](
    board,
    [...boundary].sort((a, b) => a - b),
    edges,
  );
  const grade = async (picks: Picks): Promise<Verdict> => {
    const wrong = entries.findIndex((entry, field) => picks.get(field) !== entry[line]);
    const entry = entries[wrong];
    if (!entry) return { right: true, why: words.moral };
    if (!picks.has(wrong)) return { right: false, why: verdicts.unanswered(label(entry)) };
    const side = await witness(entry);
    return {
      right: false,
      why: say.miscounted(
        board,
        line,
        label(entry),
        side,
        crossing(board, edges, side),
        entry[line],
        overview.k,
      ),
      scene: scene(side),
    };
  };
  const task: Task = {
    prompt: words.prompt,
    input: {
      kind: "figures",
      fields: entries.map((entry) => ({ label: label(entry) })),
      values: Array.from({ length: overview.k + 1 }, (_, value) => [value, String(value)]),
    },
    scene: () => scene([]),
    grade,
    solution: () => new Map(entries.map((entry, field) => [field, entry[line]])),
  };
  return { ...words, open: await board.atTree(bag), beside: decompositionView, task };
}

const table: Script = async () => {
  const board = await boardOf(RING);
  const bag = board.bagId("rabc");
  return {
    ...say.table,
    open: { instance: RING, options: CUT, step: await board.step(CUT, "cuts", bag) },
    beside: profilesView,
    steppable: true,
  };
};

const fast: Script = async () => {
  const [small, real] = await Promise.all([boardOf(RING), boardOf(GEANT)]);
  const runs = [
    await small.look(PAPER, await small.step(PAPER, "profiles")),
    await small.look(CUT, "finish"),
    await real.look(CUT, "finish"),
  ];
  return {
    ...say.fast(
      figureTable(say.compared(runs.map((run) => ({ width: run.tree.width, cells: mostCells(run) })))),
      real.network.vertices.length,
    ),
    open: { instance: real.instance, options: CUT, step: "finish" },
    beside: decompositionView,
    sizes: true,
  };
};

export const cuts = {
  sizes,
  menger,
  have: () => cutScreen("racd", "have"),
  need: () => cutScreen("rabc", "need"),
  "cut-table": table,
  fast,
};
