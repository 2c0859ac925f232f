/** A question's instance, with what it can ask of the solver. */
import { ascending, at, perObject, positionsOf, range, sum } from "../model/collections";
import { edgeName, handleOf, networkOf, type Network } from "../model/network";
import { bagsBelow, edgesBelow } from "../model/tree";
import { Solver } from "../solver/client";
import type { Move, Selection, Snapshot } from "../solver/protocol";
import type {
  AssessedBag,
  Assessment,
  Attempt,
  Connectivity,
  InstanceJson,
  Lane,
  Options,
  Routes,
  Stage,
  Tree,
} from "../solver/types";
import { Names } from "../text/markup";
import type { Picks } from "./task";

/** Questions have a thread of their own, so that grading never moves the run on show. */
export const examiner = new Solver();

/** A lesson's script names things by their letters: the vertex "a", the edges "ra ad", the bag "rab". */
export class Board extends Names {
  readonly instance: InstanceJson;
  /** The decomposition in normal form. */
  readonly tree: Tree;

  constructor(network: Network, tree: Tree) {
    super(network);
    this.instance = network.instance;
    this.tree = tree;
  }

  label = (vertex: number): string => handleOf(this.network, vertex);

  vertexId = (name: string): number => this.network.vertices.findIndex(({ handle }) => handle === name);

  edgeIds(words: string): number[] {
    const names = this.network.edges.map((_, edge) => edgeName(this.network, edge));
    return words.split(" ").map((word) => names.indexOf(word));
  }

  pair(letters: string): [number, number] {
    return [this.vertexId(letters.charAt(0)), this.vertexId(letters.charAt(1))];
  }

  bagId(letters: string): number {
    const wanted = letters.split("").map(this.vertexId);
    return this.tree.bags.findIndex(
      ({ vertices }) => vertices.length === wanted.length && wanted.every((id) => vertices.includes(id)),
    );
  }

  /** A vertex, an edge and a bag in a sentence. */
  v = (name: string): unknown => this.vertex(this.vertexId(name));
  e = (words: string): unknown => this.edges(this.edgeIds(words));
  b = (letters: string): unknown => this.bagName(this.bagId(letters));

  bagName = (bag: number): unknown => this.bag(bag, this.members(bag));

  members(bag: number): number[] {
    return at(this.tree.bags, bag).vertices;
  }

  ends(edge: number): [number, number] {
    return at(this.network.edges, edge).ends;
  }

  get allEdges(): number[] {
    return range(this.network.edges.length);
  }

  /** Those of some edges that have an end among some vertices. */
  touching(vertices: Iterable<number>, edges: Iterable<number> = this.allEdges): number[] {
    const ends = new Set(vertices);
    return [...edges].filter((edge) => this.ends(edge).some((end) => ends.has(end)));
  }

  /** The bags that the decomposition's view draws, the top first. */
  get shownBags(): number[] {
    return positionsOf(this.tree.bags, ({ kind }) => kind !== "padding").reverse();
  }

  /** The first of the largest bags. */
  get widestBag(): number {
    return this.tree.bags.findIndex(({ vertices }) => vertices.length > this.tree.width);
  }

  /** The top is its own parent. */
  parent(bag: number): number {
    return at(this.tree.bags, bag).parent ?? bag;
  }

  /** The left and the right; none at a leaf. */
  children(bag: number): number[] {
    return range(bag).filter((other) => this.parent(other) === bag);
  }

  /** The bags from the top down to one. */
  branch(bag: number): number[] {
    return this.parent(bag) === bag ? [bag] : [...this.branch(this.parent(bag)), bag];
  }

  /** The vertices that a bag shares with its parent, but for the root. */
  shared(bag: number): number[] {
    const above = this.parent(bag) === bag ? [] : this.members(this.parent(bag));
    return this.members(bag).filter((vertex) => vertex !== this.root && above.includes(vertex));
  }

  get root(): number {
    return this.network.vertices.findIndex(({ root }) => root);
  }

  /** The paths that a terminal needs, and the most that any does. */
  needs = (vertex: number): number => at(this.network.vertices, vertex).needs;

  get k(): number {
    return Math.max(...this.network.vertices.map(({ needs }) => needs));
  }

  costOf(edges: Iterable<number>): number {
    return sum([...edges].map((edge) => at(this.network.edges, edge).cost));
  }

  /** The vertices of a bag and of all the bags below it. */
  verticesBelow(bag: number): number[] {
    return ascending(bagsBelow(this.tree, bag).flatMap((other) => this.members(other)));
  }

  edgesBelow(bag: number): number[] {
    return edgesBelow(this.tree, bag);
  }

  /** Those of a bag's own edges that are bought. */
  boughtAt(bag: number, purchase: Picks): number[] {
    return at(this.tree.bags, bag).edges.filter((edge) => purchase.has(edge));
  }

  boughtBelow(bag: number, purchase: Picks): number[] {
    return this.edgesBelow(bag).filter((edge) => purchase.has(edge));
  }

  /** Each argument lists the edges of one colour. */
  purchase(...colours: string[]): Picks {
    return new Map(colours.flatMap((words, colour) => this.edgeIds(words).map((edge) => [edge, colour])));
  }

  judge(purchase: Picks, rest: Partial<Attempt> = {}): Promise<Assessment> {
    return examiner.judge(this.instance, { edges: [...purchase], ...rest });
  }

  async profile(purchase: Picks, bag: number, vertices: Picks = new Map()): Promise<AssessedBag> {
    return at((await this.judge(purchase, { bags: [bag], vertices: [...vertices] })).bags, 0);
  }

  /** One colour of that profile. */
  async lane(purchase: Picks, bag: number, colour = 0, vertices?: Picks): Promise<Lane> {
    return at((await this.profile(purchase, bag, vertices)).local, colour);
  }

  /** Up to `k` disjoint paths between two vertices over some edges, and the cut that blocks more. */
  async routes(
    from: number,
    to: number,
    edges: Iterable<number>,
    k = 1,
    connectivity: Connectivity = "edge",
  ): Promise<Routes> {
    const { nodes } = this.instance;
    const demands = [{ root: at(nodes, from).id, group: [at(nodes, to).id], k }];
    const question = { connectivity, nodes, edges: this.instance.edges, demands };
    return at((await examiner.judge(question, { edges: [...edges].map((edge) => [edge, 0]) })).routes, 0);
  }

  /** The exact optimum. */
  async best(): Promise<{ cost: number; edges: number[] }> {
    const answer = await examiner.call("solve", this.instance, { method: "exact" });
    if ("message" in answer) throw new Error(answer.message);
    return answer;
  }

  look(options: Partial<Options>, move: Move, selection: Selection = {}): Promise<Snapshot> {
    return examiner.show({ id: 0, instance: this.instance, options }, [move], selection);
  }

  /** Queries a run at a step. `ask` must make all its calls at once, before another run can take the thread. */
  async query<T>(options: Partial<Options>, move: Move, ask: (run: Solver) => Promise<T>): Promise<T> {
    return (await Promise.all([this.look(options, move), ask(examiner)]))[1];
  }

  /** The step at which a stage works on a bag; without a bag, the stage's last step. */
  async step(options: Partial<Options>, stage: Stage, bag?: number): Promise<number> {
    const { timeline } = (await this.look(options, "finish")).frame;
    const { first = 0, steps = 1 } = timeline.find((span) => span.stage === stage) ?? {};
    const last = first + steps - 1;
    for (let step = first; bag !== undefined && step < last; step++)
      if ((await this.look(options, step)).frame.bag === bag) return step;
    return last;
  }
}

export const boardOf = perObject(
  async (instance: InstanceJson): Promise<Board> =>
    new Board(networkOf(instance), (await examiner.judge(instance, {})).tree),
);
