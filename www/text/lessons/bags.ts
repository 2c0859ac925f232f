/** Lesson 2. */
import { html } from "lit-html";
import { number } from "../format";
import { term } from "../markup";
import { prompts } from "../questions/prompts";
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
        through. Whatever we buy on one side, the other side feels it only through those vertices.
      </p>`,
    prompt: html`Remove two vertices so that no path is left from ${v("r")} to ${v("f")}.`,
    moral: "Each side can now be solved nearly on its own.",
  }),
  tree: ({ v }: Cast): Words => ({
    title: "A tree of separators",
    body: html`<p>
        A ${term("decomposition", "tree decomposition")} splits the network again and again. Each box of the
        tree is a ${term("bag")}: a few vertices, named in bold. The tree hangs from one bag, the <b>top</b>.
        There are three rules.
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
        Remember this: <b>what is below a bag meets the rest of the network only in that bag’s vertices</b>.
      </p>`,
    prompt: html`Choose a bag that holds neither ${v("d")} nor ${v("e")}, and whose vertices block every path
    between them. Choose it in the tree, or here.`,
    moral: "It lies between them in the tree.",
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
      </p>
      <p>
        From now on, “bought at or below a bag” means: decided in that bag, or in one under it in the tree.
      </p>`,
    prompt: html`Suppose we add the dashed edge from ${v("r")} to ${v("d")}. Which bag would decide it?`,
    moral: "It is the highest bag that holds both.",
  }),
  width: (small: number, vertices: number, edges: number, real: number): Words => ({
    title: "Width is what we pay for",
    body: html`<p>
        The ${term("width")} of a decomposition is the size of its largest bag, less one. Ours had width
        ${number(small)}, with the root in every bag. The least width of any decomposition is the network’s
        <b>treewidth</b>. A tree has treewidth 1.
      </p>
      <p>
        This is GÉANT, a real European research network with ${number(vertices)} vertices and ${number(edges)}
        edges. The solver found it a decomposition of width ${number(real)}; a largest bag is lit. Some bags
        are repeated, to keep the tree binary. A badge shows the paths that a terminal needs.
      </p>
      <p>
        Each bag will get a table whose size is bounded by the width and the number of paths, however large
        the network. So for <b>terminals</b>, at a fixed width, twice the network is about twice the work.
      </p>
      <p>
        Not so for groups. They are NP-hard even at treewidth 1, and the approximation in the paper behind
        this page, <cite>Survivable Network Design for Group Connectivity in Low-Treewidth Graphs</cite>,
        takes time <span class="unbroken">n<sup>f(w, k)</sup></span
        >: a polynomial in the n vertices whose degree grows with the width w and with k.
      </p>`,
  }),
  realTree: "A decomposition of GÉANT",
  eliminate: (width: number): Exercise => ({
    title: "Build a tree of your own",
    body: html`<p>
        Here is a way to find a decomposition. For now the root is a vertex like any other, so the bags can be
        smaller. Choose a vertex, and <b>eliminate</b> it:
      </p>
      <ol>
        <li>It and its present neighbours become a bag.</li>
        <li>
          Those neighbours are linked to each other, by dashes, since a path could have run through it. From
          now on a link counts as an edge.
        </li>
        <li>
          It leaves the network. Its bag will hang under that of the first of those neighbours to leave, or
          else under the top.
        </li>
      </ol>
      <p>
        What is still there is the top bag. Any order keeps the three rules, but the order decides the
        ${term("width")}, and finding the best is NP-hard.
      </p>`,
    prompt: prompts.eliminate(width),
    moral: "A network with a cycle has no narrower one, so that is its treewidth.",
  }),
  ownTree: "Your decomposition",
  normalForm: ({ v }: Cast): Exercise => ({
    title: "Tidy the tree",
    body: html`<p>
        The algorithm wants every bag to look alike. So any decomposition is hung from a top bag, any one, and
        tidied:
      </p>
      <ol>
        <li>The root joins every bag.</li>
        <li>
          A bag with more than two children shares them out among copies of itself. A copy is never the
          highest, so it decides no edge.
        </li>
        <li>
          A bag with one child gets an <b>empty leaf</b>, which holds the root alone. A leaf that would decide
          an edge gets two.
        </li>
      </ol>
      <p>
        Now a bag has two children or none, and no leaf has an edge. Elsewhere the page leaves the empty
        leaves out of its drawings.
      </p>
      <p>A vertex has one home too: a terminal is tested in the highest bag that holds it.</p>`,
    prompt: html`In which bag is ${v("c")} tested?`,
    moral: "No bag above it will hear of c again.",
  }),
  tidying: "Before and after",
  forms: ["as it was given", "tidied; new bags are shaded"],
};
