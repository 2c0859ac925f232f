/** Lesson 3a. */
import { html } from "lit-html";
import type { Lane } from "../../solver/types";

import { DELTA, GAMMA, term } from "../markup";
import { TC, type Cast, type Exercise, type Words } from "../questions/words";

export const profiles = {
  caption: (cast: Cast, bag: number, lane: Lane): unknown =>
    html`${GAMMA} of ${cast.bagName(bag)}<br />joins ${cast.blocks(lane.gamma)}`,
  summary: ({ v, e, b }: Cast, picture: unknown): Words => ({
    title: "What must a bag remember?",
    body: html`<p>
        The terminals ${v("e")} and ${v("f")} each need one path to ${v("r")}. Here is one choice of edges, or
        ${term("purchase")}, seen from the bag ${b("rcdf")}. Edges bought at or below the bag are solid, and
        the other bought edges are hollow.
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
  join: ({ b }: Cast): Exercise => ({
    title: "Γ goes up",
    body: html`<p>
        A bag needs no network to find its ${GAMMA}. It takes its two children’s arcs, and the edges
        ${term("y", "Y")} that it buys itself. It follows every chain, which is written ${TC}, for transitive
        closure. Then it keeps only its own vertices. The empty leaves, which are not drawn, have no edge, so
        their Γ is empty, written ∅.
      </p>
      <p class="question-rule">
        ${GAMMA} = ${TC}( Γ<sub>left</sub> ∪ Γ<sub>right</sub> ∪ ${term("y", "Y")} ), on the bag
      </p> `,
    prompt: html`A new purchase, hidden from you. From these alone, draw Γ of ${b("rabc")}.`,
    moral: "A child joins a to c, and Y joins c to b. The network now shows that path.",
  }),
  delta: ({ v, b }: Cast): Exercise => ({
    title: "Γ is not the whole story",
    body: html`<p>
        Does ${v("e")} reach the root? Only the bag ${b("rbce")} holds ${v("e")}, so it must be checked here.
        But its path leaves the solid part, and ${GAMMA} cannot see that.
      </p>
      <p>
        So a bag keeps a second summary, ${DELTA} (delta): which of its vertices are joined by
        <b>the whole purchase</b>, solid and hollow edges alike. We draw it with dotted arcs above. A terminal
        is served exactly if Δ joins it to the root, and this is its test.
      </p>`,
    prompt: "Draw this bag’s Δ.",
    moral: "Δ joins e to r, so e is served.",
  }),
  down: ({ v, b }: Cast): Exercise => ({
    title: "Δ comes down",
    body: html`<p>
        A bag needs no network to find its ${DELTA} either. Everything is below the top bag, so there Δ is
        just ${GAMMA}. Any other bag adds its parent’s Δ to its own Γ, follows every chain, and keeps its own
        vertices.
      </p>
      <p class="question-rule">${DELTA} = ${TC}( Δ<sub>parent</sub> ∪ ${GAMMA} ), on the bag</p>
      <p>
        On the last screen, the parent’s Δ joined ${v("r")} to ${v("c")}, and Γ joined ${v("c")} to ${v("e")}.
        That gives the Δ that you drew. By the rule, Δ always holds all of Γ.
      </p>`,
    prompt: html`A new purchase, hidden from you. From these two alone, draw Δ of ${b("racd")}.`,
    moral: "The parent knew nothing of d, and Γ nothing of r. Their chains meet at c.",
  }),
  both: ({ b }: Cast): Exercise => ({
    title: "Now both, by hand",
    body: html`<p>
      A new purchase, seen from ${b("racd")}. For ${GAMMA}, use solid edges only. For ${DELTA}, use all bought
      edges.
    </p>`,
    prompt: "Draw Γ in the first row, and Δ in the second.",
    moral: "Here Δ has two separate parts, and the part with d never reaches the root.",
  }),
};
