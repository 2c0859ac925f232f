/** Lesson 6. */
import { html } from "lit-html";
import { count, fraction, joined, number, percent } from "../format";
import { term, type Names } from "../markup";
import type { Cast, Exercise, Words } from "../questions/words";

const LP = term("lp", "LP");
const HEIGHT = term("height");

type Question = Omit<Exercise, "moral">;

function risk(miss: number, samples: number, enough: number, value: number): unknown {
  const sum = html`(${fraction(miss)})<sup>${samples}</sup> is
    ${number(Number((100 * miss ** samples).toPrecision(2)))}%`;
  if (samples < enough) return html`All of ${count(samples, "sample")} miss it too often: ${sum}.`;
  if (samples > enough) return html`That is safe, as ${sum}. But each sample costs money, and fewer will do.`;
  return html`${sum}. On average their union costs at most ${samples} × ${number(value)}. The risk falls
  exponentially, while the cost only adds up: h groups need about log h times as many samples as one.`;
}

export const groups = {
  noLp: "The solver gave no linear program.",
  problem: ({ v }: Cast): Exercise => ({
    title: "A table cannot see a group",
    body: html`<p>
        A terminal is tested in one bag. But a ${term("group")}’s members lie in different bags, and none of
        them knows whether another has been served. A group with a served member is <b>covered</b>.
      </p>
      <p>
        Each cell could list the groups covered below it. With h groups, that makes tables 2<sup>h</sup> times
        as large. We want something cheaper.
      </p>
      <p>
        Here are three groups: ${v("A")} or ${v("B")}; ${v("B")} or ${v("C")}; and ${v("C")} or ${v("A")}.
      </p>`,
    prompt: "Buy the cheapest edges that cover all three.",
    moral: "Any one edge leaves a group out. Keep that cost in mind.",
  }),
  fractions: (best: number): Question => ({
    title: "Suppose you could buy half an edge",
    body: html`<p>
        Let us cheat. Buy any fraction of an edge, for that fraction of its price. A group counts as covered
        when the fractions that reach its members add up to 1.
      </p>
      <p>
        This is a linear program, or ${LP}, and those can be solved quickly. Whole edges are still allowed, so
        it never costs more than the true optimum, ${number(best)}.
      </p>`,
    prompt: "Choose a fraction of each edge. Cover all three groups, as cheaply as you can.",
  }),
  underfed: (names: Names, group: number, edges: number[], total: number): unknown =>
    html`Group ${group + 1} gets ${fraction(total)} from ${names.edges(edges)}, and needs 1.`,
  tooDear: (cost: number, value: number): string =>
    `That covers them, for ${number(cost)}, but the LP pays only ${number(value)}. Try to give no group more than 1.`,
  fractional: (cost: number, best: number): string =>
    `That costs ${number(cost)}, the LP’s value, against ${number(best)} for whole edges. Nobody sells half a cable, though. The idea is to read each fraction as a chance.`,
  tree: {
    title: "Put the fractions on the table’s choices",
    body: html`<p>
        On a larger network, edges bought by separate coin tosses would hardly ever line up into paths. So the
        fractions go on the dynamic program’s <b>choices</b>, which always fit together.
      </p>
      <p>
        Draw those choices as a tree, the ${term("dpTree", "DP tree")}. The ${LP} gives each node a weight x,
        and the top gets 1.
      </p>
      <ul>
        <li>
          An oval is a ${term("cell")}, named by its bag. You take <b>one</b> of its options, so it splits its
          weight among them.
        </li>
        <li>
          A box is an option, or ${term("transition")}. It may buy edges. You go on to <b>all</b> the cells
          under it, so each gets its whole weight.
        </li>
        <li>
          Each group must draw a total of 1 from the boxes that carry its badge. It may draw no more through a
          node than that node’s weight.
        </li>
      </ul>
      <p>Find your three halves at the bottom of the tree.</p>`,
  } satisfies Words,
  walk: (value: number): Words => ({
    title: "Roll the dice",
    body: html`<p>
        Walk down from the top. At each cell, pick one option at random, with the weights as odds. What the
        walk buys is a ${term("sample")}.
      </p>
      <p>
        It reaches each node with chance exactly x. So on average it costs what the ${LP} does, here
        ${number(value)}: <b>no more than the optimum</b>. Its paths are whole, but it may miss some groups.
      </p>
      <p><b>Try it.</b> Press <b>Next step</b>, below, and watch one sample make its choices.</p>`,
  }),
  odds: ({ v }: Cast, outcomes: number): Question => ({
    title: "How often is a group covered?",
    body: html`<p>
        In this tree, a ${term("sample")} tosses a fair coin for each edge. So there are ${number(outcomes)}
        possible samples, all equally likely.
      </p>
      <p>
        The ${LP} gave group 1, which is ${v("A")} or ${v("B")}, a total weight of 1. Does that mean that it
        is always covered?
      </p>`,
    prompt: "Mark every sample that covers group 1.",
  }),
  misses: (names: Names, edges: number[]): unknown =>
    html`The sample that buys ${edges.length ? html`only ${names.edges(edges)}` : "nothing"} reaches no member
    of group 1.`,
  covers: (names: Names, edges: number[], member: number): unknown =>
    html`The sample that buys ${names.edges(edges)} does cover it: it reaches ${names.vertex(member)}.`,
  covered: (covering: number, all: number, exact: number): string =>
    `${number(covering)} of ${number(all)}, and the solver’s exact chance is ${fraction(exact)}. A sample reaches one member on average. But some reach two, so others must reach none.`,
  samples: "Samples",
  union: (miss: number, limit: number): Question => ({
    title: "Draw again, and keep everything",
    body: html`<p>
        One sample misses a given group with chance ${fraction(miss)}. So draw several, and buy their
        ${term("union")}. More edges never spoil a path, so a group is lost only if <b>every</b> sample misses
        it.
      </p>
      <p>
        The solver draws until all groups are covered; its samples are listed here. Press
        <b>Sample 1,000 more</b> to see the averages settle.
      </p>`,
    prompt: `How few samples bring the chance of losing a given group under ${percent(limit)}?`,
  }),
  risk,
  why: {
    title: "Why it always works",
    body: html`<p>
        The one danger is bunching: a sample that reaches many members at once, and most often none. How bad
        can that get?
      </p>
      <ol>
        <li>Counting only the weight that a group draws, a sample reaches <b>one</b> member on average.</li>
        <li>
          Say it has reached one. Any other branches off the way down to it, at some level of the tree. Each
          level adds at most one more on average, as no node lets through more than its own weight.
        </li>
        <li>
          So at worst a bunch is about as large as the number of levels, which is set by the ${HEIGHT} of the
          tree of bags. To average one, a sample must succeed with chance about <b>1 / height</b> or more.
        </li>
      </ol>
      <p>
        So height × log h samples miss a given group with chance about 1 / h, and a few times more cover all h
        groups. Each costs at most the optimum, on average.
      </p>
      <p class="question-rule">cost of the union = O( height × log h ) × optimum</p>`,
  } satisfies Words,
  balancing: "Balancing",
  off: "Off",
  on: "On",
  measures: (runs: { width: number; height: number; chance: number }[]): unknown[][] => [
    ["Balancing", "off", "on"],
    [HEIGHT, ...runs.map((run) => run.height)],
    [term("width"), ...runs.map((run) => run.width)],
    ["chance promised, about", ...runs.map((run) => joined([1, run.height], " / "))],
    ["real chance, hardest group", ...runs.map((run) => fraction(run.chance))],
  ],
  height: (control: unknown, table: unknown): Words => ({
    title: "So keep the tree low",
    body: html`<p>
        A long chain makes a tall tree of bags, and a weak promise. ${term("balancing", "Balancing")} rebuilds
        any decomposition to height about log n, for n vertices. That gives the paper’s result: a cost within
        O(log n · log h) of the optimum.
      </p>
      ${control}${table}
      <p>
        The price is wider bags, and so larger tables. And the promise is for the worst case: here the real
        chance is far above it either way. That is why this page balances only when asked.
      </p>`,
  }),
};
