/** Lesson 2. */
import { html } from "lit-html";
import { number } from "../format";
import { term } from "../markup";
import type { Cast, Exercise, Words } from "../questions/words";

export const bags = {
  separator: ({ v }: Cast): Exercise => ({
    title: "Find a narrow place",
    body: html`<p>
        A network with m edges offers 2<sup>m</sup> ways to buy, far too many to try. Dynamic programming
        needs to split it into parts that hardly touch.
      </p>
      <p>
        A ${term("separator")} is a set of vertices that every path from one part to the other must pass
        through.
      </p>`,
    prompt: html`Remove two vertices so that no path is left from ${v("r")} to ${v("f")}.`,
    moral:
      "Whatever we buy on one side, the other side feels it only through those two vertices. So each side can be solved nearly on its own.",
  }),
  tree: ({ v }: Cast): Words => ({
    title: "A tree of separators",
    body: html`<p>
        A ${term("decomposition", "tree decomposition")} splits the network again and again. Each box of the
        tree is a ${term("bag")}: a few vertices, named in bold. There are three rules.
      </p>
      <ol>
        <li>Every vertex is in some bag.</li>
        <li>The two ends of every edge share a bag.</li>
        <li>The bags that hold any one vertex hang together in the tree.</li>
      </ol>
      <p>We also put the root ${v("r")} in every bag, so that any bag can ask who reaches it.</p>
      <p>
        <b>Try it.</b> Point at ${v("c")} to see rule 3. Then click each bag: its vertices turn yellow, and
        what is neither in it nor below it fades.
      </p>`,
  }),
  between: ({ v }: Cast): Exercise => ({
    title: "Every bag separates",
    body: html`<p>
        Follow a path through the network, and keep a finger on a bag that holds your vertex. By rules 2 and
        3, the finger never has to jump.
      </p>
      <p>
        So to get from one branch of the tree to another, the path must touch a vertex of each bag on the way.
      </p>`,
    prompt: html`Choose a bag that holds neither ${v("d")} nor ${v("e")}, and whose vertices block every path
    between them. Click it in the tree, or here.`,
    moral:
      "It lies between them in the tree. Remember this: what is below a bag meets the rest of the network only in that bag’s vertices.",
  }),
  home: ({ v, e, b }: Cast): Exercise => ({
    title: "Each edge has one home",
    body: html`<p>
        We will decide what to buy bag by bag, and must not pay for an edge twice. So an edge is decided in
        the <b>highest</b> bag that holds both its ends. A bag’s second line lists its edges.
      </p>
      <p>
        For instance, ${v("c")} and ${v("d")} share two bags, and ${e("cd")} belongs to the higher one,
        ${b("racd")}.
      </p>`,
    prompt: html`Suppose we add the dashed edge from ${v("r")} to ${v("d")}. Which bag would decide it?`,
    moral:
      "From now on, “bought at or below a bag” means: decided in that bag, or in one under it in the tree.",
  }),
  lacks: (cast: Cast, bag: number, end: number): unknown =>
    html`${cast.bagName(bag)} does not hold ${cast.vertex(end)}. The bag must hold both ends.`,
  notHighest: (cast: Cast, parent: number): unknown =>
    html`That bag holds both ends, but so does its parent ${cast.bagName(parent)}, which is higher.`,
  width: (small: number, vertices: number, edges: number, real: number): Words => ({
    title: "Width is what we pay for",
    body: html`<p>
        The ${term("width")} of a decomposition is the size of its largest bag, less one. Our little network’s
        bags had up to ${number(small + 1)} vertices: width ${number(small)}.
      </p>
      <p>
        This is GÉANT, a real European research network with ${number(vertices)} vertices and ${number(edges)}
        edges. The solver found it a decomposition of width ${number(real)}; a largest bag is lit.
      </p>
      <p>
        Each bag will get a table whose size depends on the bag and on the number of paths, not on the
        network. At a fixed width, twice the network is about twice the work.
      </p>
      <p>What must such a table remember? That is the next lesson.</p>`,
  }),
};
