/** Lesson 3. */
import { html } from "lit-html";
import type { Lane } from "../../solver/types";
import { number } from "../format";
import { DELTA, GAMMA, term } from "../markup";
import { TC, type Cast, type Exercise, type Words } from "../questions/words";

export const profiles = {
  caption: (cast: Cast, relation: "gamma" | "delta", bag: number, lane: Lane): unknown =>
    html`${relation === "gamma" ? GAMMA : DELTA} of ${cast.bagName(bag)}<br />joins
      ${cast.blocks(lane[relation] ?? [])}`,
  summary: ({ v, e, b }: Cast, picture: unknown): Words => ({
    title: "What must a bag remember?",
    body: html`<p>
        The terminals ${v("e")} and ${v("f")} each need one path to ${v("r")}. Here is one choice of edges, or
        ${term("purchase")}, seen from the bag ${b("rcdf")}. Edges bought at or below the bag are solid, and
        the other bought edges are dotted.
      </p>
      <p>
        The rest of the network meets the solid part only in the bag. So it need not know which edges those
        are, only <b>which of the bag’s vertices they join</b>. That summary is called ${GAMMA} (gamma).
      </p>
      <p>
        Here ${e("df cf")} join ${v("c")}, ${v("d")} and ${v("f")}, and leave ${v("r")} alone. We draw it with
        arcs under the bag’s vertices. A chain of arcs joins everything on it, and is written as one set.
      </p>
      ${picture}`,
  }),
  gamma: ({ b }: Cast): Exercise => ({
    title: "Work out a Γ",
    body: html`<p>The same purchase, seen from one bag higher: ${b("racd")}.</p>
      <p>
        ${GAMMA} joins two of the bag’s vertices if a path of <b>solid</b> edges runs between them. The path
        may pass through vertices that are not in the bag.
      </p>`,
    prompt: "Draw this bag’s Γ.",
    moral: "The vertex f is no longer in the bag, but what it joined is remembered.",
  }),
  join: ({ b }: Cast, children: unknown): Exercise => ({
    title: "Γ goes up",
    body: html`<p>
        A bag needs no network to find its ${GAMMA}. It takes its two children’s arcs, and the edges
        ${term("y", "Y")} that it buys itself. It follows every chain, which is written ${TC}, for transitive
        closure. Then it keeps only its own vertices.
      </p>
      <p class="question-rule">
        ${GAMMA} = ${TC}( Γ<sub>left</sub> ∪ Γ<sub>right</sub> ∪ ${term("y", "Y")} ), on the bag
      </p>
      ${children}`,
    prompt: html`A new purchase, hidden from you. Those are the two children of ${b("rabc")}, and its Y is
    empty. Draw its Γ.`,
    moral: "Neither child joins a to b, but their chains meet at c. The network now shows that path.",
  }),
  delta: ({ v, b }: Cast): Exercise => ({
    title: "Γ is not the whole story",
    body: html`<p>
        Does ${v("e")} reach the root? Only the bag ${b("rbce")} holds ${v("e")}, so it must be checked here.
        But its path leaves the solid part, and ${GAMMA} cannot see that.
      </p>
      <p>
        So a bag keeps a second summary, ${DELTA} (delta): which of its vertices are joined by
        <b>the whole purchase</b>, solid and dotted edges alike. We draw it with dotted arcs above.
      </p>`,
    prompt: "Draw this bag’s Δ.",
    moral:
      "Δ joins e to r, so e is served. Each terminal is tested like this, in the highest bag that holds it.",
  }),
  down: ({ v }: Cast, pictures: unknown): Words => ({
    title: "Δ comes down",
    body: html`<p>
        Everything is below the top bag, so there ${DELTA} is just ${GAMMA}. Any other bag adds its parent’s Δ
        to its own Γ.
      </p>
      <p class="question-rule">${DELTA} = ${TC}( Δ<sub>parent</sub> ∪ ${GAMMA} ), on the bag</p>
      ${pictures}
      <p>
        The parent joins ${v("r")} to ${v("c")}, and Γ joins ${v("c")} to ${v("e")}. That gives the Δ that you
        drew.
      </p>
      <p>
        <b>Why is nothing missed?</b> Chop any bought path wherever it touches the bag. A piece that runs
        below the bag is an arc of Γ. A piece that runs outside has both ends in the parent too, because bags
        separate. So it is an arc of the parent’s Δ.
      </p>`,
  }),
  both: ({ b }: Cast): Exercise => ({
    title: "Now both, by hand",
    body: html`<p>
      A new purchase, seen from ${b("racd")}. For ${GAMMA}, use solid edges only. For ${DELTA}, use all bought
      edges.
    </p>`,
    prompt: "Draw Γ in the first row, and Δ in the second.",
    moral:
      "Δ always holds all of Γ. Here it has two separate parts, and the part with d never reaches the root.",
  }),
  table: ({ b }: Cast, cells: number): Exercise => ({
    title: "A table of all the summaries",
    body: html`<p>
        So far we were handed a purchase. The algorithm must find one. So each bag lists every pair of
        ${GAMMA} and ${DELTA} that some purchase could give it. Each pair is a ${term("cell")} of its table.
      </p>
      <p>
        Many purchases fall in one cell, and that is the saving: ${b("rbce")} has just ${number(cells)} cells.
        Each row draws Γ below the letters, and Δ above. A cell that fails a terminal’s test is struck out, or
        <b>pruned</b>.
      </p>`,
    prompt: "Work out Γ and Δ for the purchase in the network. Then click its cell in the table.",
    moral:
      "This Δ does not join the terminal e to r. So the cell is pruned, and with it every purchase that falls in it.",
  }),
  run: (cost: number): Words => ({
    title: "Keep the cheapest of each cell",
    body: html`<p>
        Purchases in one ${term("cell")} look the same to the rest of the network, so only the cheapest
        matters. A cell’s cost is the least that it can pay for its own edges, plus one cell of each child
        that fits the two rules.
      </p>
      <p>
        Costs go up the tree. The cheapest cell at the top is the optimum, and its choices are then read off
        on the way down.
      </p>
      <p>
        <b>Try it.</b> Press <b>Next step</b>, below, until the solver has bought a network of cost
        ${number(cost)}.
      </p>`,
  }),
};
