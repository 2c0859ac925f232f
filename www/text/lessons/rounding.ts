/** Lesson 6b. */
import { html } from "lit-html";
import type { Coverage, Hits, Slab } from "../../solver/types";
import { count, fraction, number, percent, roughly } from "../format";
import { term, type Names } from "../markup";
import type { Cast, Exercise } from "../questions/words";
import type { Field } from "./groups";

const HEIGHT = term("height");
const HEIGHT_AND_ONE = html`<span class="name">${HEIGHT} + 1</span>`;
const SAMPLE = term("sample");

/** Of a decomposition, its DP tree (`size` is a log₁₀), the LP, and one group. */
export type Measures = Record<"width" | "height" | "size" | "value" | "chance" | "forks", number>;

const MEASURES = { height: "height", width: "width", size: "DP tree’s nodes", value: "LP’s value" };

function shown(key: keyof typeof MEASURES, value: number): string {
  return key === "size" ? roughly(value) : number(value);
}

export const rounding = {
  bunching: ({ mean, chance, bunch }: Hits): Exercise & { chance: Field; bunch: Field } => ({
    title: "One member on average is not one every time",
    body: html`<p>
        Group 1 gets one unit of flow, and here a ${SAMPLE} reaches <b>one</b> of its members on average. But
        some samples reach two, so others must reach none.
      </p>
      <p>Call what a sample reaches, when it reaches any, a <b>bunch</b>. Then always:</p>
      <p class="question-rule">mean = chance × mean bunch</p>
      <p>
        The mean is 1, so large bunches are the only danger. If members came ten at a time, only one sample in
        ten would cover the group.
      </p>`,
    prompt: "Read the chart for group 1. How often is it covered, and how large is its mean bunch?",
    chance: { label: "Chance", hint: () => "The group is covered in every column but the one for 0." },
    bunch: {
      label: "Mean bunch",
      hint: () =>
        "Leave out the samples that reach none. Of the rest, two in three reach one member, and the others two.",
    },
    moral: `${fraction(mean)} = ${fraction(chance)} × ${fraction(bunch)}.`,
  }),
  bound: (
    { v, e }: Cast,
    { forks, counted }: Coverage,
    upper: number,
    lower: number,
  ): Exercise & { near: Field; all: Field } => ({
    title: "A bunch averages at most height + 1",
    body: html`<p>
        When a sample reaches a member, count it with chance <span class="name">flow ÷ x</span>; here that is
        always. The mean count is then the whole flow, which is 1.
      </p>
      <p>
        Suppose that one member was counted. Any other leaves the way down to it at some option, which the
        sample has taken. From there it counts on average at most that option’s
        <span class="name">flow ÷ x</span>, and <b class="name">flow ≤ x</b>. So each bag on the way adds at
        most 1: a counted member sees a bunch of at most ${HEIGHT_AND_ONE} on average. Large bunches are seen
        by more members, so the mean bunch is no larger. The chance is 1 over that:
      </p>
      <p class="question-rule">chance ≥ 1 / (height + 1)</p>`,
    prompt: html`Edges at ${v("r")} have x = ${fraction(upper)}, and the others ${fraction(lower)}. A sample
    has reached ${v("bb")}. How many members of group 1 does it reach, on average?`,
    near: {
      label: "Others below b",
      hint: () => html`That can only be ${v("bc")}. The sample has bought ${e("r–b")}, so divide by its x.`,
    },
    all: {
      label: "In all, with bb",
      hint: () =>
        html`Add ${v("bb")} itself, the others below ${v("b")}, and the x of ${v("cb")} and ${v("cc")}, of
        which ${v("bb")} says nothing.`,
    },
    moral: `Only a bag where the flow divides adds anything, and a way down passes ${number(forks)} of those. So the chance is at least ${fraction(1 / (forks + 1))}; exactly, it is ${fraction(counted.chance)}.`,
  }),
  forksTitle: "Where another member can leave the way to bb",
  forks: (names: Names, options: Slab[]): unknown[][] => [
    ["Option", "flow", "x", "adds at most"],
    ...options.map(({ edges, flow, x }) => [
      edges.length ? html`buy ${names.edges(edges)}` : "at the top",
      ...[flow, x, flow / x].map(fraction),
    ]),
  ],
  union({
    groups,
    miss,
    limit,
    enough,
    value,
  }: Record<"groups" | "miss" | "limit" | "enough" | "value", number>): Exercise & { asked: Field } {
    const risk = (samples: number): unknown =>
      html`${groups} × ${fraction(miss)}<sup>${samples}</sup> is ${fraction(groups * miss ** samples)}`;
    return {
      title: "Sample again, and keep everything",
      body: html`<p>
          Buy the ${term("union")} of s samples. More edges never spoil a path, so a group is lost only if
          <b>every</b> sample misses it. If each covers it with chance p or more:
        </p>
        <p class="question-rule">risk of losing any ≤ groups × (1 − p)<sup>s</sup></p>
        <p>
          Every 1 / p samples divide that risk by e = 2.718… or more. Since
          <span class="name">1 / p ≤ ${HEIGHT} + 1</span>, about
          <b class="name">height · ln(groups)</b> samples bring it down to 1, and twice as many to
          <span class="name">1 / groups</span>.
        </p>
        <p>
          The cost only adds up: on average, each sample costs the LP’s value, which is at most the optimum.
          Afterwards the page drops the edges that no group needs, which are dashed here.
        </p>`,
      prompt: `Here a sample misses each of ${count(groups, "group")} with chance ${fraction(miss)}. How few samples bring that bound under ${number(limit)}?`,
      asked: {
        label: "Samples",
        hint: (given) =>
          given < enough
            ? html`Too few: ${risk(given)}.`
            : html`That is safe, as ${risk(given)}. But fewer will do, and each costs money.`,
      },
      moral: html`${risk(enough)}. On average their union costs at most ${enough} × ${number(value)}.`,
    };
  },
  depth: (control: unknown, deepest: number, chance: number): Exercise & { asked: Field } => ({
    title: "Height really matters",
    body: html`<p>
        In this family, a group’s flow divides in two at every level, and a sample follows each half with
        chance 1/2. In the long run its chance falls like <span class="name">4 / depth</span>, so no better
        argument could save this rounding.
      </p>
      ${control}
      <p>
        That is one reason to keep the ${HEIGHT} low: a tall tree needs <b>more samples</b>, and so more
        money. The other is time: unfolding makes about degree<sup>height</sup> <b>nodes</b>, each a variable
        of the LP, where the degree is the most options that a cell has.
      </p>
      <p class="muted">The family is after Halperin, Kortsarz, Krauthgamer, Srinivasan and Wang.</p>`,
    prompt: `At depth ${number(deepest + 1)}, a group lies in two branches. Each is bought with chance 1/2, and then covers it as depth ${number(deepest)} does. What is its chance?`,
    asked: {
      label: `Chance at depth ${number(deepest + 1)}`,
      hint: () =>
        `One branch succeeds with chance 1/2 × ${fraction(chance)}. The group is missed only if both fail.`,
    },
    moral: html`1 − (1 − ${fraction(chance)} / 2)<sup>2</sup>. The same rule leads from each point of the
    chart to the next.`,
  }),
  chart: "Chance against depth",
  atDepth: (depth: number): string => `depth ${number(depth)}`,
  exact: "exact chance",
  promised: "1 / (depth + 1)",
  describeChart: (chances: number[]): string =>
    `The chance that a sample covers a group, from depth 1 on: ${chances.map(percent).join(", ")}`,
  balancing: "Balancing",
  settings: [
    [false, "Off"],
    [true, "On"],
  ] as [boolean, string][],
  measures(measures: Measures): unknown[][] {
    const keys = Object.keys(MEASURES) as (keyof typeof MEASURES)[];
    return [
      ["", ...keys.map((key) => MEASURES[key])],
      ["now", ...keys.map((key) => shown(key, measures[key]))],
    ];
  },
  balance: (control: unknown, table: unknown): Exercise => ({
    title: "So keep the tree low",
    body: html`<p>
        A long path has a tall tree of bags. ${term("balancing", "Balancing")} rebuilds any decomposition to a
        ${HEIGHT} of about log n, for n vertices, with bags up to three times as large. That meets both needs.
      </p>
      <ul>
        <li>The samples fall to about <span class="name">log n · ln(groups)</span>.</li>
        <li>
          The degree<sup>height</sup> nodes become a power of n, as the degree depends only on the width and
          k.
        </li>
      </ul>
      <p>
        On small networks the larger bags cost more than this saves, so the page balances only when asked.
      </p>
      ${control}${table}`,
    prompt: "Try both settings. Then mark all that balancing makes smaller on this path.",
    moral: "Larger tables are the price of a lower tree, and on a long network it is worth paying.",
  }),
  changes: (key: keyof typeof MEASURES, off: number, on: number): { label: string; why: string } => ({
    label: MEASURES[key],
    why: `Compare the ${MEASURES[key]}: ${shown(key, off)} without balancing, and ${shown(key, on)} with it.`,
  }),
  theorem: (height: number): Exercise => ({
    title: "The theorem",
    body: html`<p>
        In the <b>Restricted Group SNDP</b> (survivable network design problem) there are n vertices,
        treewidth w, and h groups (h is the paper’s letter for their number, not a height). Each group asks
        for up to k edge-disjoint paths from the root to one member.
      </p>
      <p class="lesson-statement">
        A randomised algorithm covers every group with high probability, in time
        <span class="name">n<sup>f(w, k)</sup></span
        >, at a cost that <b>in expectation</b> is <span class="name">O(log n · log h)</span> times the
        optimum.
      </p>
      <p>
        The time goes on the LP, whose tree has n<sup>w<sup>O(wk)</sup></sup> nodes: a larger k costs time,
        and not quality. The rounding is that of Garg, Konjevod and Ravi (1998). Chalermsook, Das, Laekhanukit
        and Vaz (2017) carried it to DP trees, for <span class="name">k = 1</span>. This paper’s tables make
        it work for any k, as on these rings.
      </p>`,
    prompt: `Hold the proof against this run, whose decomposition has height ${number(height)}. Mark all that is true of it.`,
    moral:
      "The theorem bounds a mean and a chance, and no single sample. This page goes on sampling until every group is covered, so its answer is always a solution.",
  }),
  claims: ({
    optimum,
    mean,
    dearest,
    chance,
    promised,
  }: Record<"optimum" | "mean" | "dearest" | "chance" | "promised", number>) => ({
    mean: {
      label: "expected cost of a sample ≤ optimum",
      why: `A sample’s expected cost is the LP bound, ${number(mean)}, and the optimum is ${number(optimum)}.`,
    },
    dearest: {
      label: "cost of each sample ≤ LP bound",
      why: `The dearest sample in the table costs ${number(dearest)}, and the LP bound is ${number(mean)}.`,
    },
    likely: {
      label: "each chance ≥ 1 / (height + 1)",
      why: `The least exact chance is ${percent(chance)}, and 1 / (height + 1) is ${percent(promised)}.`,
    },
    certain: {
      label: "each chance = 1",
      why: `Look at the exact chances: the least is ${percent(chance)}.`,
    },
  }),
};
