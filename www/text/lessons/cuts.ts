/** Lesson 8. */
import { html } from "lit-html";

import { number } from "../format";
import { PSI, term } from "../markup";
import { prompts } from "../questions/prompts";
import { K, type Cast, type Exercise, type Words } from "../questions/words";

const HAVE = term("have");
const NEED = term("need");
const CUT = term("cut");

export const cuts = {
  sizes: (digits: number, built: number): Words => ({
    title: "The tables are enormous",
    body: html`<p>
        A cell is a set ${PSI} of profiles, and the paper’s table has a cell for every such set. For the six
        vertices of lesson 4a, the number of cells in one bag has <b>${number(digits)} digits</b>.
      </p>
      <p>
        This page builds only the cells that some purchase gives. After pass 2, no bag here has more than
        ${number(built)} live cells. The chart sets those against the paper’s, with one bar for each bag.
      </p>
      <p>
        But each of those cells still lists all its profiles, and that soon becomes too slow. Can we prove
        that two paths exist without colouring them?
      </p>`,
  }),
  menger: ({ v }: Cast): Omit<Exercise, "moral"> => ({
    title: "Count edges across cuts",
    body: html`<p>
        A ${CUT} splits the vertices into the terminal’s side and the root’s side. Each path must cross it, on
        an edge of its own.
      </p>
      <p>
        Menger’s theorem says that nothing else can go wrong: a terminal has ${K} edge-disjoint paths
        <b>exactly if</b> at least k bought edges cross every cut. So a table can count edges across cuts, and
        forget about colours.
      </p>`,
    prompt: html`Prove that the thick edges do not give ${v("t")} two paths. Add vertices to its side until
    fewer than two bought edges cross.`,
  }),
  have: (cast: Cast, shared: number[], edges: number[]): Exercise => ({
    title: "What a bag has",
    body: html`<p>
        The part at or below ${cast.b("racd")} has bought ${cast.edges(edges)}. It touches the rest of the
        network only in the root, which stays on its own side, and in ${cast.vertices(shared)}, its shared
        vertices. A cut can place those two in four ways.
      </p>
      <p>
        For each way, ${HAVE} is the <b>fewest</b> of these edges that must cross, counted up to k. The inner
        vertex ${cast.v("d")} takes whichever side makes it fewest. These numbers do the work of Γ.
      </p>`,
    prompt: html`Choose ${HAVE} for each way. A shared vertex that is not named is on the root’s side.`,
    moral: "The part below ties a to c by one path.",
  }),
  need: (cast: Cast, shared: number[], edges: number[]): Exercise => ({
    title: "What a bag needs",
    body: html`<p>
        At or below ${cast.b("rabc")}, one bag higher, ${cast.edges(edges)} are bought, and
        ${cast.vertices(shared)} are shared. The terminals ${cast.v("d")} and ${cast.v("e")} are now inside,
        and still want two edges across each of their cuts.
      </p>
      <p>
        So find the cut with the fewest of these edges again, but with ${cast.v("d")} or ${cast.v("e")} forced
        onto the terminal’s side. What it lacks of two is the ${NEED}: edges that the rest must supply. It
        does the work of Δ, as a debt that is passed up. At the top, every need must be 0.
      </p>`,
    prompt: html`Choose ${NEED} for each way to place the shared vertices.`,
    moral: "Two edges must still join a and b to the root’s side.",
  }),
  combine: (cast: Cast, bag: number, sink: number[]): Exercise => ({
    title: "Put two tables together",
    body: html`<p>
        Two parts meet only in the bag. So once its vertices are placed, look up each child’s column, and add.
        With y for the edges of ${term("y", "Y")} that cross:
      </p>
      <p class="question-rule">
        have = have′ + have″ + y, up to k<br />left need = need′ − have″ − y<br />right need = need″ − have′ −
        y
      </p>
      <p>
        A terminal on one side is helped by what the <b>other</b> side has. No need goes below 0, and the cell
        keeps the larger. If demands differ, k is the largest. At a leaf, ${HAVE} and ${NEED} are 0.
      </p>`,
    prompt: prompts.combine(cast, bag, sink),
    moral: "The larger need counts, so one more edge must cross this cut, from above.",
  }),
  childTables: "The children’s tables",
  table: {
    title: "A cell is two rows of numbers",
    body: html`<p>
        A cell is now just ${HAVE} and ${NEED}. The one whose need you worked out is open, with ● for the
        terminal’s side. The arcs under it only picture one solution through it.
      </p>
      <p>
        Last, a bag <b>forgets</b> each vertex that its parent lacks, and the top bag all. If that is a
        terminal which demands j paths, need first rises to at least j&nbsp;−&nbsp;have wherever it is ●. Then
        each two columns that differ only in it become one, with the lesser have and the greater need.
      </p>
      <p>
        A cell is dropped if another has as much, needs no more, and is no dearer; or if it needs more than
        the rest of the network could add. Nothing has to come down, so one pass is enough. Press
        <b>Next step</b> to finish it.
      </p>`,
  } satisfies Words,
  compared: (runs: { width: number; cells: number }[]): unknown[][] => [
    ["Network", term("width"), "most live cells in a bag"],
    ...runs.map(({ width, cells }, row) => [
      ["lesson 4a, by colourings, after pass 2", "lesson 4a, by cuts", "GÉANT, by cuts"][row],
      width,
      number(cells),
    ]),
  ],
  fast: (table: unknown, vertices: number): Words => ({
    title: "The same optimum, much sooner",
    body: html`<p>
        The cut tables are not in the paper, but they find the same optimum, and the rounding of lesson 6
        works on them too.
      </p>
      ${table}
      <p>
        GÉANT has ${number(vertices)} vertices and demands of up to three paths. It was solved as this screen
        opened. The page turns to cuts by itself when the paper’s tables would be too large.
      </p>
      <p>
        That is the whole algorithm. Now open an example, or drop in a network of your own, and step through
        it.
      </p>`,
  }),
};
