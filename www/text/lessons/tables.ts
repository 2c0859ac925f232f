/** Lesson 3b. */
import { html } from "lit-html";
import { count, number } from "../format";
import { DELTA, GAMMA, term } from "../markup";
import { prompts } from "../questions/prompts";
import { TC, type Cast, type Exercise, type Words } from "../questions/words";

const Y = term("y", "Y");
const CELL = term("cell");

export const THREE_RULES = html`<p class="question-rule">
  Γ = ${TC}( Γ′ ∪ Γ″ ∪ Y ), on the bag<br />Δ′ = tc( Δ ∪ Γ′ ), on the left bag<br />Δ″ = tc( Δ ∪ Γ″ ), on the
  right bag
</p>`;

export const tables = {
  tree: "The tree, and each bag’s edges",
  chop: (cast: Cast, bag: number, ends: [number, number]): Exercise => ({
    title: "The rules miss nothing",
    body: html`<p>
        ${GAMMA} and ${DELTA} now have two definitions: a <b>global</b> one, by paths in the network, and a
        <b>local</b> one, by two rules. The paper’s key lemma says that they are equivalent.
      </p>
      <p>
        One half is that the rules miss nothing. Take a bought path between two of a bag’s vertices, and cut
        it wherever it touches that bag. Bags separate, so no piece can change sides. A piece at or below the
        bag is in its Γ. A piece outside has both ends in the parent too, so it is in the parent’s Δ. For the
        rule for Γ, cut likewise: each piece is an edge of ${Y}, or lies under one child.
      </p>`,
    prompt: prompts.chop(cast, bag, ends),
    moral: "",
  }),
  falseDelta: ({ v }: Cast): Exercise => ({
    title: "The rules invent nothing",
    body: html`<p>
        The algorithm never sees a whole purchase. It only checks that each bag’s ${GAMMA} and ${DELTA} fit
        its neighbours’. Could the bags agree on a lie, such as that ${v("f")} reaches the root?
      </p>
      <p>
        No. The rules are <b>equations</b>, and they do not go in a circle. Γ is empty at a leaf and never
        looks at Δ, so the edges bought fix every Γ. At the top Δ is Γ, and that fixes every Δ below. So the
        rules have just one solution, and the truth is a solution. A false Δ must break a rule, in its own bag
        or in one above.
      </p>`,
    prompt: prompts.falseDelta,
    moral: "The bags below it only passed the lie on.",
  }),
  cells: ({ b }: Cast, cells: number): Exercise => ({
    title: "A table of all the summaries",
    body: html`<p>
        So far we were handed a purchase. The algorithm must find one. So each bag lists the pairs of ${GAMMA}
        and ${DELTA} that a purchase could give it. Each pair is a ${CELL} of its table.
      </p>
      <p>
        Many purchases fall in one cell, and that is the saving: ${b("rbce")} has just ${number(cells)} cells.
        The table is headed “Profiles”. Each row draws Γ below the letters, and Δ above. A cell whose Δ fails
        a terminal’s test is struck out, or <b>pruned</b>, and with it every purchase that falls in it. The
        others are <b>live</b>.
      </p>`,
    prompt:
      "Work out Γ and Δ for the purchase in the network. Then choose its cell in the table, which scrolls.",
    moral: "This Δ does not join the terminal e to r, so the cell is pruned.",
  }),
  passes: ({ b, e }: Cast): Exercise => ({
    title: "Three passes make the tables",
    body: html`<ol>
      <li>
        <b>Γ goes up.</b> A bag tries each ${GAMMA} of its left child, with each of its right, and each subset
        ${Y} of its own edges. Each such try is a <b>way</b>, and each different result an ${term("outcome")}.
      </li>
      <li>
        <b>Δ comes down.</b> At the top, each outcome becomes a ${CELL} by taking Δ&nbsp;=&nbsp;Γ. Then take a
        live cell, and one way to its Γ. That way names a Γ of each child, and the rule for ${DELTA} gives
        each a Δ: one cell in each child. Do so for every cell and way.
      </li>
      <li><b>Costs go up.</b> Each live cell takes its cheapest way.</li>
    </ol>`,
    prompt: html`Do pass 1 at ${b("racd")}, which in this network has only the edge ${e("ad")}. One child is
    an empty leaf, and the other’s outcomes are in the figure. Choose all the bag’s outcomes.`,
    moral: "",
  }),
  passesTitle: "The three passes",
  passNames: ["1. Γ goes up ↑", "2. Δ comes down ↓", "3. Costs go up ↑"],
  passNotes: [
    (outcomes: number): string => count(outcomes, "outcome"),
    (cells: number): string => count(cells, "live cell"),
    (cost: number): string => `least cost ${number(cost)}`,
  ],
  childOutcomes: ({ b }: Cast): unknown => html`The outcomes of the child ${b("rcdf")}`,
  isOutcome: (cast: Cast, letter: string, buys: number[]): unknown =>
    html`${letter} is an outcome. Try buying ${buys.length ? cast.edges(buys) : "nothing"} here, on top of the
    right outcome of the child.`,
  noOutcome: (letter: string): string =>
    `No outcome of the child and no choice of edges gives ${letter}. Remember that tc follows every chain.`,
  outcomes: (ways: number, outcomes: number): string =>
    `${count(ways, "way")} give just ${count(outcomes, "outcome")}.`,
  fillTitle: "A cell, and three rival ways",
  fill: {
    title: "Fill in one cell",
    body: html`<p>
        Once Δ has come down, a way names a live ${CELL} of each child, and a ${Y}. It <b>fits</b> a cell if
        all three rules hold exactly, as those of pass 2 do. One prime marks the left child, and two the
        right.
      </p>
      ${THREE_RULES}
      <p>
        A way costs what its two cells and its Y cost together. A cell costs what its cheapest fitting way
        does, and a leaf’s live cells cost 0. On this screen, only e is a terminal.
      </p>`,
    prompt: prompts.fill,
    moral:
      "The cheapest way of all gives the right Γ, but a child’s Δ claims what this cell does not give it.",
  } satisfies Exercise,
  costs: (cost: number): Words => ({
    title: "Keep the cheapest of each cell",
    body: html`<p>
        Purchases in one ${CELL} look the same from its bag, so their parts at or below it can be swapped. A
        cell’s cost is that of the cheapest such part whose cells below are all live. The solver now does for
        every cell what you did for one. A cell with no way that fits is pruned too.
      </p>
      <p>
        The cheapest cell at the top is the optimum. Its way names a Y and a cell of each child, and so on
        down: together, those Y are the answer.
      </p>
      <p>
        <b>Try it.</b> Press <b>Next step</b>, below, until the solver has bought a network of cost
        ${number(cost)}.
      </p>`,
  }),
};
