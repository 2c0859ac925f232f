/** Lesson 5. */
import { html } from "lit-html";
import { number } from "../format";
import { DELTA, GAMMA, term } from "../markup";
import { prompts } from "../questions/prompts";
import { K, TC, type Cast, type Exercise, type Words } from "../questions/words";

const Z = term("z", "Z");

export const vertices = {
  failure: ({ v }: Cast): Exercise => ({
    title: "Routers break too",
    body: html`<p>
        The thick edges give ${v("t")} two edge-disjoint paths to ${v("r")}, so no single broken cable can
        hurt it.
      </p>
      <p>
        But when a vertex fails, all its edges go with it. To survive that, paths must be
        ${term("disjoint", "vertex-disjoint")}: they may share nothing but their two ends.
      </p>`,
    prompt: html`Knock out one vertex so that ${v("t")} is cut off from ${v("r")}.`,
    moral: "Both paths ran through it.",
  }),
  colour: ({ v }: Cast): Exercise => ({
    title: "Colour the vertices",
    body: html`<p>
        To keep paths off each other’s edges, we coloured the edges. To keep them off each other’s vertices,
        we colour the <b>vertices</b>.
      </p>
      <p>
        A path may use any bought edge, but may pass only through vertices of its own colour. Its two ends are
        shared. Here every edge is bought. Only an edge from the root straight to the terminal would take a
        colour, or it would count as every path at once.
      </p>`,
    prompt: html`Colour vertices so that both colours join ${v("t")} to ${v("r")}.`,
    moral: "Only one colour can have m, so the other must take the dear edge from a to c.",
  }),
  caption: (cast: Cast, colour: unknown, z: number[]): unknown => html`${colour}: ${Z} = ${cast.set(z)}`,
  closure: ({ v, b }: Cast, picture: unknown): Words => ({
    title: "Two small changes to the rules",
    body: html`<p>
        First, a bag must remember the colours of its own vertices, so that its neighbours can agree with it.
        For each colour, ${Z} is the set of the bag’s vertices that have it. They get a ring. A terminal has
        one too, for the paths that pass it; its own paths may end there in any colour. Here is the bag
        ${b("racm")}:
      </p>
      ${picture}
      <p>
        Second, chains are choosier. With ${TC}, arcs from ${v("r")} to ${v("a")} and from ${v("a")} to
        ${v("c")} always join ${v("r")} to ${v("c")}. Now they do so only if the middle vertex, ${v("a")}, is
        in Z. This closure is written ${term("tcStar", "tc*")}.
      </p>
      <p>
        Put tc* for tc in the two rules, and write Γ* and Δ* for what they give. ${GAMMA} still goes up, and
        ${DELTA} still comes down. A faint arc is a pair that the definition joins but that no path of this
        colour to the root can use.
      </p>`,
  }),
  star: (cast: Cast, bag: number): Exercise => ({
    title: "A chain is no longer enough",
    body: html`<p>
        ${term("tcStar", "tc*")} joins two vertices if an arc or a bought edge runs between them, or a chain
        whose <b>middle</b> vertices are all in ${Z}. The two ends may have any colour, or none. The root has
        none.
      </p>
      <p>
        <b>Take care:</b> a chain of arcs no longer joins everything on it. Arcs x–y and y–z say nothing of x
        and z unless y has a ring. So every joined pair gets its own arc, and Γ* is a set of pairs, not a
        partition.
      </p>`,
    prompt: prompts.closure(cast, bag),
    moral: "Only the child joins a to m. A chain through a counts. One through b, m or r does not.",
  }),
  subset: ({ v }: Cast): Exercise => ({
    title: "What if there is no root?",
    body: html`<p>
        A ${term("subset")} demand asks for ${K} disjoint paths between <b>every two</b> terminals: here two,
        among ${v("a")}, ${v("b")} and ${v("e")}.
      </p>
      <p>
        It is tempting to call ${v("a")} the root. The thick edges do give ${v("b")} and ${v("e")} two
        vertex-disjoint paths each to ${v("a")}.
      </p>`,
    prompt: html`Show that this is not enough: knock out one vertex to part ${v("b")} from ${v("e")}.`,
    moral: "The root itself can fail.",
  }),
  roots: (cast: Cast, roots: number[], cost: number): Words => ({
    title: "Use k roots",
    body: html`<p>
        When only edges fail, one root is enough. But a root is a vertex, and can fail too. So make ${K} of
        the terminals roots, and ask for k paths from every terminal to each root. Then k&nbsp;−&nbsp;1
        failures must spare some root. Every surviving terminal still reaches it, and through it all the
        others.
      </p>
      <p>
        The roots all go in every bag, and each is tested in ${DELTA} as before. A path to one may pass
        another, so they now take colours like any vertex. The ${term("width")} grows by at most their number.
      </p>
      <p>
        Here the solver made ${cast.vertices(roots)} the roots. They are still drawn as terminals, but you
        find them in each bag. Its answer costs ${number(cost)}, and buys ${cast.e("cd")} to get round
        ${cast.v("a")}.
      </p>`,
  }),
};
