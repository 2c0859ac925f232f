/** What the learner has bought and coloured, and the solver's verdict on it. */
import { at, perObject } from "../../model/collections";
import { networkOf } from "../../model/network";
import type { Assessment, InstanceJson, Routes, Tree } from "../../solver/types";
import { runner } from "../../store/driver";
import type { State } from "../../store/state";
import { getState, slice } from "../../store/store";
import { NO_HISTORY, recorded, travelled, type Direction, type History } from "../../model/history";
import { follow, openRun } from "../judge";
import { BUY_MODE } from "../modes";
import { lists, paged, turnList } from "../parts";

export const BAGS_PER_PAGE = 12;

/** The colour of each bought edge, and of each end of one. */
export interface Purchase {
  edges: ReadonlyMap<number, number>;
  vertices: ReadonlyMap<number, number>;
}

interface Buying {
  purchase: Purchase;
  history: History<Purchase>;
  /** The colour that a click gives. */
  colour: number;
  /** The requirement and the bag that were picked. */
  requirement?: number;
  bag?: number;
  /** The edge that was last clicked. */
  touched?: number;
  /** Whether the network shows the solver's answer in place of the purchase. */
  peeking: boolean;
}

export interface Judged {
  run: number;
  purchase: Purchase;
  tree: Tree;
  assessment: Assessment;
}

/** A purchase counts only for a graph with these very edges, so it outlasts a change of demands. */
const shop = slice<{ buying?: Buying & { edges: InstanceJson["edges"] }; judged?: Judged }>({});

const NOTHING: Purchase = { edges: new Map(), vertices: new Map() };
const START: Buying = { purchase: NOTHING, history: NO_HISTORY, colour: 0, peeking: false };

export function buyingOf(state: State): Buying {
  const { buying } = shop.of(state);
  return buying?.edges === state.instance.edges ? buying : START;
}

export function judgedOf(state: State): Judged | undefined {
  const { judged } = shop.of(state);
  return judged?.run === state.run?.id ? judged : undefined;
}

export function coloursOf({ run }: State): number {
  return Math.max(1, run?.overview.k ?? 1);
}

export function setBuying(change: Partial<Buying>): void {
  const state = getState();
  shop.set({ buying: { ...buyingOf(state), ...change, edges: state.instance.edges } });
}

function replace(purchase: Purchase): void {
  const before = buyingOf(getState());
  setBuying({ purchase, history: recorded(before.history, before.purchase), peeking: false });
}

/** The bags that are worth a row, each after its parent. Padding holds only roots, and decides nothing. */
export const listedBags = perObject(({ bags }: Tree): number[] => {
  const children = bags.map((): number[] => []);
  const stack: number[] = [];
  bags.forEach(({ parent, kind }, bag) => {
    if (kind !== "padding") (parent === null ? stack : at(children, parent)).push(bag);
  });
  const order: number[] = [];
  for (let bag = stack.pop(); bag !== undefined; bag = stack.pop()) {
    order.push(bag);
    stack.push(...at(children, bag));
  }
  return order;
});

/** Turns to the page with the bag that decides an edge. */
function turnTo(edge: number): void {
  const tree = judgedOf(getState())?.tree;
  const row = tree ? listedBags(tree).findIndex((bag) => at(tree.bags, bag).edges.includes(edge)) : -1;
  if (row >= 0) turnList(getState(), "bags", row - (row % BAGS_PER_PAGE));
}

/** Whether an edge has a colour of its own. If vertices are coloured, only one from a root to its terminal has. */
export function hasColour({ run, instance }: State, edge: number): boolean {
  if (!run?.overview.vertexDisjoint) return true;
  const [a, b] = at(networkOf(instance).edges, edge).ends;
  return run.overview.requirements.some(
    ({ root, members }) => (root === a && members.includes(b)) || (root === b && members.includes(a)),
  );
}

/** Buys an edge in the chosen colour, gives it that colour, or if it has it already, sells it. */
export function clickEdge(edge: number): void {
  const state = getState();
  const { purchase, colour } = buyingOf(state);
  const [k, network] = [coloursOf(state), networkOf(state.instance)];
  const edges = new Map(purchase.edges);
  const own = edges.get(edge);
  if (own !== undefined && (own % k === colour % k || !hasColour(state, edge))) edges.delete(edge);
  else edges.set(edge, colour % k);
  const ends = [...edges.keys()].flatMap((bought) => at(network.edges, bought).ends);
  replace({ edges, vertices: new Map(ends.map((end) => [end, purchase.vertices.get(end) ?? colour % k])) });
  setBuying({ touched: edge });
  if (buyingOf(state).bag === undefined) turnTo(edge);
}

/** Gives an end of a bought edge the chosen colour, or if it has that already, the next. */
export function clickVertex(vertex: number): void {
  const { purchase, colour } = buyingOf(getState());
  const [own, k] = [purchase.vertices.get(vertex), coloursOf(getState())];
  if (own === undefined) return;
  const next = (own % k === colour % k ? colour + 1 : colour) % k;
  replace({ ...purchase, vertices: new Map(purchase.vertices).set(vertex, next) });
}

/** Gives each of a demand's paths a colour of its own. */
export function colourAlong({ paths }: Routes): void {
  const { purchase } = buyingOf(getState());
  const network = networkOf(getState().instance);
  const [edges, vertices] = [new Map(purchase.edges), new Map(purchase.vertices)];
  paths.forEach((path, colour) => {
    for (const edge of path.filter((step) => edges.has(step))) {
      edges.set(edge, colour);
      for (const end of at(network.edges, edge).ends) vertices.set(end, colour);
    }
  });
  replace({ edges, vertices });
}

export function sellAll(): void {
  replace(NOTHING);
}

export function chooseColour(colour: number): void {
  if (colour < coloursOf(getState())) setBuying({ colour });
}

export function travelPurchase(direction: Direction): void {
  const { history, purchase } = buyingOf(getState());
  const next = travelled(history, purchase, direction);
  if (next) setBuying({ purchase: next.present, history: next.history, peeking: false });
}

async function judge(): Promise<void> {
  const run = await openRun();
  if (!run) return;
  const state = getState();
  const { purchase } = buyingOf(state);
  const tree = judgedOf(state)?.tree ?? (await runner.normalTree());
  if (getState().run?.id !== run.id) return;
  const assessment = await runner.assess({
    edges: [...purchase.edges],
    vertices: [...purchase.vertices],
    bags: paged(state, "bags", listedBags(tree), BAGS_PER_PAGE).shown,
  });
  shop.set({ judged: { run: run.id, purchase, tree, assessment } });
}

export function watchPurchase(): void {
  follow(BUY_MODE, judge, (state) => [buyingOf(state).purchase, lists.of(state).from.bags]);
}
