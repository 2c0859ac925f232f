/** What the lessons teach, written out literally and set against the solver. */
import { expect, test, vi } from "vitest";
import { BOWTIE, KITE, PUZZLE, RING } from "../../www/lessons/instances";
import { LESSONS } from "../../www/lessons/outline";
import { SCRIPTS } from "../../www/lessons/scripts";
import { withTree } from "../../www/model/bag-tree";
import { networkOf } from "../../www/model/network";
import { boardOf, examiner, type Board } from "../../www/questions/board";
import { diceOf } from "../../www/questions/draw/dice";
import { bagsOf, freshNetwork } from "../../www/questions/draw/networks";
import { joins, pairsOf } from "../../www/questions/relations";
import { picksOf } from "../../www/questions/task";
import { cutTableTask } from "../../www/questions/tasks/cuts";

vi.mock("../../www/solver/spawn", async () => (await import("./solver")).inProcess());
// The scripts name views, which extend this class but are never drawn here.
vi.hoisted(() => vi.stubGlobal("HTMLElement", class {}));

type Partition = number[][];
type Gammas = Partition[];
type Profile = [gamma: Gammas, delta: Gammas];
type Way = { left: string; right: string; y: number[] };

const subsets = (items: number[]) =>
  items.reduce<number[][]>((all, item) => all.flatMap((set) => [set, [...set, item]]), [[]]);
const key = (value: unknown) => JSON.stringify(value);
const setKey = (items: unknown[]) => `[${[...new Set(items.map(key))].sort().join()}]`;

function tcOn(bag: number[], ...parts: Partition[]): Partition {
  let blocks: Partition = [];
  for (const block of parts.flat()) {
    const touches = (other: number[]) => other.some((vertex) => block.includes(vertex));
    blocks = [...blocks.filter((other) => !touches(other)), [...block, ...blocks.filter(touches).flat()]];
  }
  return blocks
    .map((block) => bag.filter((vertex) => block.includes(vertex)))
    .filter(({ length }) => length > 1)
    .sort();
}

/** The listing of the screen "program". */
function program(board: Board): number {
  const { bags } = board.tree;
  const top = bags.length - 1;
  function* tries(bag: number, { left, right, y }: Way) {
    for (const l of JSON.parse(left) as Gammas[])
      for (const r of JSON.parse(right) as Gammas[])
        for (const first of subsets(y)) {
          const split = [first, y.filter((edge) => !first.includes(edge))];
          yield {
            l,
            r,
            gamma: split.map((edges, j) =>
              tcOn(
                board.members(bag),
                l[j],
                r[j],
                edges.map((edge) => board.ends(edge)),
              ),
            ),
          };
        }
  }
  const outcomes = bags.map(() => new Map<string, Way[]>());
  bags.forEach(({ edges }, bag) => {
    const [l, r] = board.children(bag);
    if (l === undefined) return outcomes[bag].set(setKey([[[], []]]), []);
    for (const left of outcomes[l].keys())
      for (const right of outcomes[r].keys())
        for (const y of subsets(edges)) {
          const outcome = setKey([...tries(bag, { left, right, y })].map(({ gamma }) => gamma));
          outcomes[bag].set(outcome, [...(outcomes[bag].get(outcome) ?? []), { left, right, y }]);
        }
  });
  const known = new Map<string, number>();
  // Passes 2 and 3, as one recursion.
  function cost(bag: number, cell: string): number {
    const psi = JSON.parse(cell) as Profile[];
    const passes = (v: number) =>
      psi.some(([, delta]) => delta.slice(0, board.needs(v)).every((lane) => joins(lane, [board.root, v])));
    if (!bags[bag].forgotten.every(passes)) return Infinity;
    const children = board.children(bag);
    if (children.length === 0) return 0;
    const costs = outcomes[bag].get(setKey(psi.map(([gamma]) => gamma)))!.map((way) => {
      const below: Profile[][] = [[], []];
      for (const { l, r, gamma } of tries(bag, way))
        for (const [, delta] of psi.filter(([own]) => key(own) === key(gamma)))
          [l, r].forEach((own, side) =>
            below[side].push([
              own,
              own.map((lane, j) => tcOn(board.members(children[side]), lane, delta[j])),
            ]),
          );
      return children.reduce((sum, child, side) => {
        const name = setKey(below[side]);
        if (!known.has(child + name)) known.set(child + name, cost(child, name));
        return sum + known.get(child + name)!;
      }, board.costOf(way.y));
    });
    return Math.min(...costs);
  }
  return Math.min(
    ...[...outcomes[top].keys()].map((outcome) =>
      cost(top, setKey((JSON.parse(outcome) as Gammas[]).map((gamma) => [gamma, gamma]))),
    ),
  );
}

test("the program that lesson 4b lists finds the solver's optima", async () => {
  const drawn = [1, 2, 3, 4, 5, 6].map((seed) => {
    const dice = diceOf(seed);
    const instance = freshNetwork(6, dice);
    const demands = dice
      .shuffled(instance.nodes.slice(1))
      .slice(0, 3)
      .map(({ id }, rank) => ({ group: [id], k: rank ? 1 + dice.below(2) : 2 }));
    return withTree({ ...instance, demands }, bagsOf(networkOf(instance), 0, dice));
  });
  for (const instance of [KITE, RING, ...drawn]) {
    const board = await boardOf(instance);
    expect(program(board)).toBe((await board.best()).cost);
  }
});

test("Γ* and Δ* are drawn as the definition gives them", async () => {
  const board = await boardOf(BOWTIE);
  const dice = diceOf("star");
  for (let round = 0; round < 30; round++) {
    const bought = board.allEdges.filter(() => dice.below(4) > 0);
    const colours = new Map([...board.network.vertices.keys()].map((vertex) => [vertex, dice.below(2)]));
    const isJoined = (edges: number[], colour: number, [from, to]: number[]) => {
      const reached = new Set([from]);
      for (const vertex of reached)
        if (vertex === from || (vertex !== board.root && colours.get(vertex) === colour))
          for (const ends of edges.map((edge) => board.ends(edge)))
            if (ends.includes(vertex)) ends.forEach((end) => reached.add(end));
      return reached.has(to);
    };
    for (const bag of board.shownBags) {
      const below = bought.filter((edge) => board.edgesBelow(bag).includes(edge));
      const { local } = await board.profile(picksOf(bought), bag, colours);
      for (const [colour, { gamma, delta }] of local.entries())
        for (const pair of pairsOf(board.members(bag)))
          expect([joins(gamma, pair), joins(delta!, pair)]).toEqual([
            isJoined(below, colour, pair),
            isJoined(bought, colour, pair),
          ]);
    }
  }
});

test("have and need, as the questions count them, are the cut engine's", async () => {
  const board = await boardOf(RING);
  for (const bag of ["racd", "rbce", "rabc"].map((letters) => board.bagId(letters))) {
    const { row, witness } = (await board.look({ engine: "cut" }, "finish", { bag })).cell!;
    const purchase = picksOf(witness.edges.map(({ edge }) => edge));
    for (const line of ["have", "need"] as const) {
      const task = await cutTableTask(board, { prompt: "", purchase, bag }, line);
      expect([...(await task.solution()).values()].sort()).toEqual(
        row.cuts[0].entries.map((entry) => entry[line]).sort(),
      );
    }
  }
});

test("few further pairs bring the puzzle down to one label for each variable", async () => {
  const costs = [];
  for (const [position, { tuples }] of PUZZLE.constraints.entries())
    for (const tuple of [0, 1, 2].flatMap((one) => [0, 1, 2].map((other) => [one, other]))) {
      if (tuples.map(key).includes(key(tuple))) continue;
      const constraints = PUZZLE.constraints.map((each, rank) =>
        rank === position ? { ...each, tuples: [...tuples, tuple] } : each,
      );
      costs.push(
        (await (await boardOf(await examiner.call("reduceCsp", { ...PUZZLE, constraints }))).best()).cost,
      );
    }
  expect([costs.filter((cost) => cost === 3).length, costs.length]).toEqual([3, 21]);
});

test.each(LESSONS.flatMap(({ screens }) => screens))(
  "on %s, the solver's answer is right, and doing nothing or everything is not",
  async (id) => {
    const { title, task } = await SCRIPTS[id]({}, () => {});
    expect(title).not.toBe("");
    if (!task) return;
    expect((await task.grade(await task.solution())).right).toBe(true);
    expect((await task.grade(task.start ?? picksOf([]))).right).toBe(false);
    if ("options" in task.input && !task.input.single)
      expect((await task.grade(picksOf(task.input.options.map(({ id }) => id)))).right).toBe(false);
  },
);
