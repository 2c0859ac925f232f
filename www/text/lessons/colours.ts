/** Lesson 4a. */
import { html } from "lit-html";
import { number } from "../format";
import { DELTA, GAMMA, path, PSI, term } from "../markup";
import { K, type Cast, type Exercise, type Words } from "../questions/words";

export const colours = {
  colour: ({ v }: Cast): Exercise => ({
    title: "Give each path a colour",
    body: html`<p>
        Now ${v("d")} and ${v("e")} each need two edge-disjoint paths. ${DELTA} can say that ${v("d")} is
        joined to the root, but not that it is joined twice.
      </p>
      <p>
        The trick is to give each bought edge one of ${K} colours. If <b>each colour on its own</b> joins
        ${v("d")} to ${v("r")}, those paths cannot share an edge. And any disjoint paths can be coloured so.
        One hard question has become k easy ones. Here all the edges are bought.
      </p>`,
    prompt: html`Colour edges so that both colours join ${v("d")} to ${v("r")}.`,
    moral: "Each colour holds a path of its own.",
  }),
  profile: ({ b }: Cast): Exercise => ({
    title: "A Γ and a Δ for each colour",
    body: html`<p>
      Each colour is a purchase of its own, with its own ${GAMMA} and ${DELTA}, by the same two rules.
      Together, these are the bag’s ${term("profile")} under this colouring. It serves a terminal if Δ joins
      the terminal to the root in every colour.
    </p>`,
    prompt: html`Draw Γ and Δ of ${b("rabc")} for ${path(1)} alone. Ignore the other colour.`,
    moral: "In this colour, Γ needs two edges to get from b to c.",
  }),
  recolour: ({ v }: Cast): Exercise => ({
    title: "One colouring is not enough",
    body: html`<p>
        This ring gives both terminals two paths, one each way round. Its colouring proves that for ${v("d")}.
      </p>
      <p>
        But look at ${v("e")}: both its edges have the same colour. On a ring, the two colours must meet at
        the terminal in question. So no one colouring serves both terminals, though the ring is a perfectly
        good solution.
      </p>`,
    prompt: html`Recolour the ring so that both colours join ${v("e")} to ${v("r")}.`,
    moral: "And now d has only one colour.",
  }),
  caption: ({ v }: Cast, terminal: string, colour: unknown): unknown => html`for ${v(terminal)}, ${colour}`,
  sets: ({ b }: Cast, pictures: unknown[], cell: number, profiles: number): Words => ({
    title: "So a cell is a set of profiles",
    body: html`<p>
        One purchase, two colourings, two ${term("profile", "profiles")} of ${b("rabc")}. Both terminals lie
        below this bag, so they are not in the pictures.
      </p>
      ${pictures}
      <p>
        A bag cannot know which colouring some far terminal will need. So our ${term("cell")} holds every
        profile that some colouring of the purchase gives; many colourings give the same one. That set is
        called ${PSI} (psi). Beware: the paper’s word “profile” means the whole set.
      </p>
      <p>
        <b>Try it.</b> The ring is cell #${number(cell + 1)}. Under the table, switch the terminal whose paths
        are coloured, and open the list of profiles. Ψ also holds each of those ${number(profiles)} with its
        colours swapped.
      </p>`,
  }),
};
