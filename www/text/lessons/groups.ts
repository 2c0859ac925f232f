/** Lesson 6a. */
import { html } from "lit-html";
import type { Slab } from "../../solver/types";
import { fraction, number, percent } from "../format";
import { term, type Names } from "../markup";
import type { Cast, Exercise } from "../questions/words";

const LP = term("lp", "LP");
const CELL = term("cell");

/** A number that is asked for, and what is said to a wrong one. */
export interface Field {
  label: string;
  hint: (given: number) => unknown;
}

export const groups = {
  noLp: "The solver gave no linear program.",
  ways: (names: Names, ways: Slab[]): unknown[][] => [
    ["One cell’s ways", "cost", "covers"],
    ...ways.map(({ edges, cost, covers }) => [
      edges.length ? html`buy ${names.edges(edges)}` : "buy nothing",
      number(cost),
      covers.length ? `groups ${covers.map((group) => group + 1).join(" and ")}` : "no group",
    ]),
  ],
  cheapest: ({ v }: Cast, ways: unknown): Exercise => ({
    title: "The cheapest cell is no longer enough",
    body: html`<p>
        A ${term("group")} is <b>covered</b> if any one member is served. Here they are ${v("A")} or
        ${v("B")}; ${v("B")} or ${v("C")}; and ${v("C")} or ${v("A")}. No bag can test one, since it cannot
        see whether a member in another bag is served.
      </p>
      <p>The lit bag holds only ${v("r")}, so it has a single ${CELL}, which comes about in two ways.</p>
      ${ways}
      <p>
        So far a cell kept only its cheapest way. Do that in every bag, and nothing is covered. A cell could
        also list the groups covered below it, but each group would then double the tables.
      </p>`,
    prompt: "Some cells must take their dearer way. Buy the cheapest edges that cover all three groups.",
    moral: "Two cells took their dearer way, and neither could have known that by itself.",
  }),
  halves: (best: number): Omit<Exercise, "moral"> => ({
    title: "Suppose you could buy half an edge",
    body: html`<p>
        Let us cheat. Buy any fraction x of an edge, for that fraction of its price. A group counts as covered
        when the fractions that reach its members add up to 1.
      </p>
      <p>
        This is a linear program, or ${LP}, and those can be solved quickly. Whole edges are still allowed, so
        it never costs more than the true optimum, ${number(best)}.
      </p>
      <p>Nobody sells half a cable. The plan is to <b>round</b>: to read each x as a chance.</p>`,
    prompt: "Choose a fraction of each edge. Cover all three groups, as cheaply as you can.",
  }),
  underfed: (names: Names, group: number, edges: number[], total: number): unknown =>
    html`Group ${group + 1} gets ${fraction(total)} from ${names.edges(edges)}, and needs 1.`,
  tooDear: (cost: number, value: number): string =>
    `That covers them, for ${number(cost)}, but the LP pays only ${number(value)}. Try to give no group more than 1.`,
  fractional: (cost: number, best: number): string =>
    `That costs ${number(cost)}, the LP’s value, against ${number(best)} for whole edges.`,
  coins: ({ v, e }: Cast, apart: number, together: number): Exercise & { asked: Field } => ({
    title: "A coin for each edge fails",
    body: html`<p>
        The same three groups, but each member now lies four edges away. Again the ${LP} buys half of every
        edge.
      </p>
      <p>
        The plainest rounding tosses a coin for each edge, and buys it with chance x. On average that costs
        just what the LP does. But look at the tosses: the money goes on scraps of paths, and longer paths
        would be worse still.
      </p>
      <p>
        The edges of a path must be bought <b>together</b>. In a real network, which edges belong together is
        just what the tables know. So we shall toss for the tables’ choices, and not for edges.
      </p>`,
    prompt: html`With a fair coin for each edge, what is the chance that ${v("A")} is joined to ${v("r")}?`,
    asked: {
      label: "Chance that A is joined",
      hint: () => html`It takes all of ${e("ra ab bc cA")}, and each coin halves the chance.`,
    },
    moral: `So these coins cover a group ${percent(apart)} of the time. The tables’ choices do it ${percent(together)} of the time, at the same mean cost.`,
  }),
  tosses: {
    title: "Two ways to round",
    ways: ["A coin for each edge", "The tables’ choices"],
    covered: (covered: number, all: number): string => `${number(covered)} of ${number(all)} covered`,
    key: "A row is one purchase: the paths to A, B and C, edge by edge, and then the three groups.",
    again: "Toss again",
  },
  tree: {
    title: "From tables to a tree",
    body: html`<p>
        A bar is a bag. Under each ${CELL} lie all its ways, or ${term("transition", "options")}, which each
        fix a cell in the bags below. Bags that leave no choice are <b>folded</b> away, and “+&nbsp;v” names a
        vertex of theirs.
      </p>
      <p>
        <b>Prune</b> the cells that fail a terminal. <b>Unfold</b>: copy each cell, with all below it, once
        for every route to it from the top. In this ${term("dpTree", "DP tree")}, <b>mark</b> the options that
        serve a group.
      </p>`,
    prompt: html`Count the copies that these cells will get. Then watch it happen, with <b>Next step</b>.`,
    moral: "The copies about double at each level: the tree is exponential in its height.",
  } satisfies Exercise,
  copies: (bag: string[], cell: number, level: number): Field => ({
    label: `Cell #${number(cell + 1)} of {${bag.join(", ")}}`,
    hint: () =>
      level
        ? `Each line into {${bag.join(", ")}} counts once for every copy of the cell that it comes from.`
        : `Count the lines that end at cell #${number(cell + 1)} of {${bag.join(", ")}}.`,
  }),
  rows: "The LP’s rows at the lit bag",
  lp: ({ v, e }: Cast, upper: number, flow: number): Exercise & { asked: Field } => ({
    title: "The LP on the tree",
    body: html`<p>
        The ${LP} gives each node a value x, with 1 at the top, and pays cost · x for each option.
      </p>
      <ul>
        <li>A cell <b>shares out</b> its x among its options.</li>
        <li>An option hands its <b>whole</b> x to each cell below it.</li>
        <li>
          Each group gets one unit of <b>flow</b>, from the top to its marks. Flow divides, and may nowhere
          exceed x.
        </li>
      </ul>
      <p>
        Why flow? Members under one option are reached only when that option is. However many they are, they
        must not count for more than its x.
      </p>`,
    prompt: html`Group 1 is ${v("bb")}, ${v("bc")}, ${v("cb")} or ${v("cc")}, and their x add up to 1. Save
    money: lower ${e("r–b r–c")} from ${fraction(2 * upper)} to ${fraction(upper)}. How much flow can still
    reach the group?`,
    asked: {
      label: "Flow to group 1",
      hint: (given) =>
        given > flow
          ? html`All of it passes through ${e("r–b r–c")}, and each carries at most ${fraction(upper)}.`
          : html`There are two ways down, through ${e("r–b r–c")}, and both can be filled.`,
    },
    moral: `So the LP refuses, and rightly: at most ${fraction(flow)} of the time would either edge be bought.`,
  }),
  nested: (
    { v, e }: Cast,
    { value, upper, lower, either }: Record<"value" | "upper" | "lower" | "either", number>,
  ): Exercise & { once: Field; either: Field } => ({
    title: "A chance inside a chance",
    body: html`<p>
        A ${term("sample")} walks down from the top. In each cell that it reaches it rolls a die of its own,
        takes one option, and goes on to all of that option’s cells.
      </p>
      <p class="question-rule">chance of an option = x(option) ÷ x(cell)</p>
      <p>
        So it reaches each node with chance x, and on average costs the LP’s ${number(value)}. Press
        <b>Next step</b> to watch one.
      </p>`,
    prompt: html`${e("r–a")} has x = ${fraction(upper)}. Below it, ${e("a–aa a–ab")} have ${fraction(lower)}
    each. Work out two chances.`,
    once: {
      label: "aa, once r–a is bought",
      hint: () =>
        html`The sample is in a cell of x = ${fraction(upper)}, and the option that buys ${e("a–aa")} has
        ${fraction(lower)} of that.`,
    },
    either: {
      label: "aa or ab, from the top",
      hint: () =>
        html`First it must buy ${e("r–a")}. Then it rolls separately for ${v("aa")} and ${v("ab")}, and fails
        only if both rolls do.`,
    },
    moral: `${fraction(upper)} × ${fraction(either / upper)} = ${fraction(either)}. That is less than the two x together, since some samples reach both.`,
  }),
};
