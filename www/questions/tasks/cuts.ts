/** Tasks about cuts. Each number is a maximum flow of the solver's. */
import { ascending, at, range, subsets } from "../../model/collections";
import { prompts } from "../../text/questions/prompts";
import { verdicts as say } from "../../text/questions/verdicts";
import { paint, type Scene } from "../../views/network/scene";
import { examiner, type Board } from "../board";
import { figureTable } from "../pictures";
import { purchaseScene } from "../scenes";
import { picksOf, type Picks, type Task, type Wording } from "../task";
import { fieldsTask } from "./numbers";
import { vertexChoice } from "./options";
import type { InBag } from "./profiles";

type Line = "have" | "need";

function crossing(board: Board, edges: Iterable<number>, side: number[]): number[] {
  return [...edges].filter((edge) => board.ends(edge).filter((end) => side.includes(end)).length === 1);
}

function cutScene(board: Board, edges: number[], side: number[], bag?: number): Scene {
  const scene = purchaseScene(board, picksOf(edges), { bag });
  paint(scene.edges, crossing(board, edges, side), { cut: true });
  paint(scene.vertices, side, { side: true });
  return { ...scene, legend: [...scene.legend.filter((key) => key !== "above"), "side", "cut"] };
}

/** Show that a purchase does not meet the first demand, by a cut that too few edges cross. */
export async function thinCutTask(
  board: Board,
  { prompt, moral, purchase }: Wording & { purchase: Picks },
): Promise<Task> {
  const { cut, service } = at((await board.judge(purchase)).routes, 0);
  const sideOf = (picks: Picks): number[] => [service.terminal, ...picks.keys()];
  return {
    prompt,
    input: vertexChoice(board, [service.root, service.terminal]),
    scene: (picks) => cutScene(board, [...purchase.keys()], sideOf(picks)),
    grade: (picks) => {
      const edges = crossing(board, purchase.keys(), sideOf(picks));
      const right = edges.length < service.k;
      return { right, why: [say.crossed(board, sideOf(picks), edges, service), " ", right ? moral : ""] };
    },
    solution: () => picksOf(cut?.side.filter((vertex) => vertex !== service.terminal) ?? []),
  };
}

/** The terminal's side of a smallest cut that has `sink` on that side and `source` on the other. Each is merged into one vertex. */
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

/** What is bought at or below a bag, the vertices that are labelled, and the terminals among the rest. */
export interface Part {
  edges: number[];
  labelled: number[];
  terminals: number[];
}

export function partOf(board: Board, purchase: Picks, bag: number): Part {
  const labelled = board.shared(bag);
  return {
    edges: ascending(board.boughtBelow(bag, purchase)),
    labelled,
    terminals: board
      .verticesBelow(bag)
      .filter((vertex) => !labelled.includes(vertex) && board.needs(vertex) > 0),
  };
}

interface Entry {
  value: number;
  /** The cut that gives it: the terminal's side, the edges that cross, and for `need` the terminal. */
  side: number[];
  edges: number[];
  terminal?: number;
}

async function entryOf(board: Board, part: Part, sink: number[], line: Line): Promise<Entry> {
  const source = [board.root, ...part.labelled.filter((vertex) => !sink.includes(vertex))];
  const measure = async (terminal?: number): Promise<Entry> => {
    const apart = terminal === undefined ? sink : [...sink, terminal];
    const side = await smallestCut(board, part.edges, apart, source);
    const edges = crossing(board, part.edges, side);
    const value =
      terminal === undefined
        ? Math.min(board.k, edges.length)
        : Math.max(0, board.needs(terminal) - edges.length);
    return { value, side, edges, terminal };
  };
  if (line === "have") return measure();
  const each = await Promise.all(part.terminals.map(measure));
  return each.sort((a, b) => b.value - a.value)[0] ?? { value: 0, side: [], edges: [] };
}

/** One number for each label. A wrong one is explained by its cut, which the network then shows. */
function counting(board: Board, question: InBag, edges: number[], labels: string[], entries: Entry[]): Task {
  const { bag } = question;
  const fields = entries.map((entry, field) => ({
    label: at(labels, field),
    values: range(board.k + 1).map((value): [number, string] => [value, String(value)]),
    answer: entry.value,
    hint: () => say.miscounted(board, at(labels, field), entry),
    scene: cutScene(board, edges, entry.side, bag),
  }));
  return { ...fieldsTask(question, fields), scene: () => cutScene(board, edges, [], bag) };
}

/** Fill in one line of a bag's cut table. */
export async function cutTableTask(board: Board, question: InBag, line: Line): Promise<Task> {
  const part = partOf(board, question.purchase, question.bag);
  const sinks = subsets(part.labelled);
  const entries = await Promise.all(sinks.map((sink) => entryOf(board, part, sink, line)));
  const labels = sinks.map((sink) => prompts.side(sink.map(board.label)));
  return counting(board, question, part.edges, labels, entries);
}

/** Combine the two children's tables, for one way to place the bag's vertices: `sink` is on the terminal's side. */
export async function combineTask(board: Board, question: InBag, sink: number[]): Promise<Task> {
  const { purchase, bag } = question;
  const parts = board.children(bag).map((child) => partOf(board, purchase, child));
  const whole = {
    ...partOf(board, purchase, bag),
    labelled: board.members(bag).filter((vertex) => vertex !== board.root),
  };
  const needy = parts.filter(({ terminals }) => terminals.length > 0);
  const entries = await Promise.all([
    entryOf(board, whole, sink, "have"),
    ...needy.map(({ terminals }) => entryOf(board, { ...whole, terminals }, sink, "need")),
  ]);
  const table = async (part: Part, side: number): Promise<unknown> => {
    const sinks = subsets(part.labelled);
    const line = async (name: Line): Promise<unknown[]> => [
      name,
      ...(await Promise.all(sinks.map(async (each) => (await entryOf(board, part, each, name)).value))),
    ];
    const rows = [[prompts.onSide, ...sinks.map(board.set)], await line("have"), await line("need")];
    return [
      prompts.childTable(board, side, at(board.children(bag), side), part.terminals),
      figureTable(rows),
    ];
  };
  const tables = await Promise.all(parts.map(table));
  const labels = [
    prompts.haveTogether,
    ...needy.map(({ terminals }) => prompts.needOf(terminals.map(board.label))),
  ];
  return {
    ...counting(board, question, whole.edges, labels, entries),
    given: prompts.bought(board, board.boughtAt(bag, purchase), null),
    figure: () => tables,
    scene() {
      // Only the bag's vertices are placed: the whole cut would give the answer away.
      const scene = cutScene(board, whole.edges, [], bag);
      paint(scene.vertices, sink, { side: true });
      return scene;
    },
  };
}
