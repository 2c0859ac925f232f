/** Lesson 8. */
import { html } from "lit-html";
import type { Service } from "../../solver/types";
import { count, number } from "../format";
import { PSI, term, type Names } from "../markup";
import { K, type Cast, type Exercise, type Words } from "../questions/words";

const HAVE = term("have");
const NEED = term("need");
const CUT = term("cut");

function across(names: Names, side: number[], edges: number[]): unknown {
  if (side.length === 0) return "with nothing on the terminal’s side, no edge crosses";
  return html`with ${names.set(side)} on the terminal’s side,
  ${edges.length ? html`${names.edges(edges)} ${edges.length > 1 ? "cross" : "crosses"}` : "no edge crosses"}`;
}

export const cuts = {
  sizes: (digits: number, built: number): Words => ({
    title: "The tables are enormous",
    body: html`<p>
        A cell is a set ${PSI} of profiles, and the paper’s table has a cell for every such set. For the six
        vertices of lesson 4, the number of cells in one bag has <b>${number(digits)} digits</b>.
      </p>
      <p>
        This page builds only the cells that some purchase gives: at most ${number(built)} to a bag here. The
        chart shows both, with one bar for each bag.
      </p>
      <p>
        But each of those cells still lists all its colourings, and that soon becomes too slow. Can we prove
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
        <b>exactly if</b> at least k bought edges cross every cut.
      </p>`,
    prompt: html`Prove that the thick edges do not give ${v("e")} two paths. Add vertices to its side until
    fewer than two bought edges cross.`,
  }),
  crossed: (names: Names, side: number[], edges: number[], { k, paths }: Service): unknown =>
    html`Here, ${across(names, side, edges)}.
    ${edges.length < k ? `The solver’s flow agrees: ${count(paths, "path")}. So a table can count edges across cuts, and forget about colours.` : `That leaves room for ${count(edges.length, "path")}. Find a thinner cut.`}`,
  side: (sink: string[]): string =>
    sink.length ? `${sink.join(" and ")} on the terminal’s side` : "neither on the terminal’s side",
  have: (cast: Cast, shared: number[], edges: number[]): Exercise => ({
    title: "What a bag has",
    body: html`<p>
        The part at or below ${cast.b("racd")} has bought ${cast.edges(edges)}. It touches the rest of the
        network only in ${cast.vertices(shared)}, its shared vertices. A cut can put those on its two sides in
        four ways.
      </p>
      <p>
        For each way, ${HAVE} is the <b>fewest</b> of these edges that must cross. The inner vertex
        ${cast.v("d")} takes whichever side makes it fewest.
      </p>`,
    prompt: html`Choose ${HAVE} for each way. A shared vertex that is not named is on the root’s side.`,
    moral:
      "These numbers do the work of Γ: they say how strongly the part below ties its shared vertices together.",
  }),
  need: (cast: Cast, shared: number[], edges: number[]): Exercise => ({
    title: "What a bag needs",
    body: html`<p>
        At or below ${cast.b("rabc")}, one bag higher, ${cast.edges(edges)} are bought, and only
        ${cast.vertices(shared)} touch the rest. The terminals ${cast.v("d")} and ${cast.v("e")} are now
        inside, and still want two edges across each of their cuts.
      </p>
      <p>
        So find the cut with the fewest of these edges again, but with ${cast.v("d")} or ${cast.v("e")} forced
        onto the terminal’s side. What it lacks of two is the ${NEED}: edges that the rest must supply.
      </p>`,
    prompt: html`Choose ${NEED} for each way to place the shared vertices.`,
    moral: "These numbers do the work of Δ, as a debt that is passed up. At the top, every need must be 0.",
  }),
  miscounted: (
    names: Names,
    line: "have" | "need",
    field: string,
    side: number[],
    edges: number[],
    value: number,
    k: number,
  ): unknown =>
    html`Look again at “${field}”. In the thinnest cut, ${across(names, side, edges)}. So ${line} is
    ${line === "need" ? `${number(k)} − ${number(edges.length)} = ` : ""}${number(value)}.`,
  table: {
    title: "A cell is two rows of numbers",
    body: html`<p>
        A cell is now just ${HAVE} and ${NEED}. Your numbers are under the table, with ● for the terminal’s
        side.
      </p>
      <p>
        Numbers can be compared. A cell is dropped if another has as much, needs no more, and is no dearer. It
        is also dropped if it needs more than all the rest of the network could add.
      </p>
      <p>
        Nothing has to come down, so one pass up the tree is enough. Press <b>Next step</b> to finish it.
      </p>`,
  } satisfies Words,
  compared: (runs: { width: number; cells: number }[]): unknown[][] => [
    ["Network", term("width"), "most cells in a bag"],
    ...runs.map(({ width, cells }, row) => [
      ["lesson 4, by colourings", "lesson 4, by cuts", "GÉANT, by cuts"][row],
      width,
      number(cells),
    ]),
  ],
  fast: (table: unknown, vertices: number): Words => ({
    title: "The same optimum, much sooner",
    body: html`<p>
        The cut tables are not in the paper, but they find the same optimum, and the rounding of lesson 6
        works on them unchanged.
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
