/** The sheet of results. Each row may name the example that runs it. */
import { html } from "lit-html";
import type { examples } from "../examples";
import { term } from "../markup";

export interface Result {
  cells: unknown[];
  examples?: (keyof typeof examples.all)[];
  /** The screen of a lesson that teaches it. */
  screen?: string;
}

const math = (formula: unknown): unknown => html`<span class="unbroken">${formula}</span>`;
const RATIO = math("O(log n · log h)");
const QUASI = math(html`n<sup>polylog n</sup>`);

const proved: Result[] = [
  {
    cells: [
      html`<b>Groups</b>, any k (Theorem 1.1, “Restricted Group SNDP”)`,
      html`Randomised. It costs ${RATIO} times the optimum in expectation, and serves all groups with high
      probability. The proof is written out for edge costs and edge-disjoint paths.`,
      html`${math(html`n<sup>f(w, k)</sup>`)}, not linear: its tree has
      ${math(html`n<sup>w<sup>O(wk)</sup></sup>`)} nodes.`,
    ],
    examples: ["groupPaths", "rings"],
    screen: "theorem",
  },
  {
    cells: [
      html`<b>Subset</b> k-edge- and k-vertex-connectivity (Theorem 1.2)`,
      "Exact, with edge or vertex costs.",
      math("f(w, k) · n"),
    ],
    examples: ["subsetEdge", "subsetVertex"],
  },
  {
    cells: [
      html`<b>Terminals</b>, edge-disjoint paths (Theorem 1.3)`,
      "Exact, with edge or vertex costs.",
      math(html`n · exp(w<sup>O(wk)</sup>)`),
    ],
    examples: ["mixed", "vertexCosts"],
  },
  {
    cells: [
      html`<b>Terminals</b>, vertex-disjoint paths, up to k roots (Theorem 1.3; several roots in the appendix)`,
      "Exact, with edge or vertex costs.",
      math(html`n · exp(exp(O((w + k)<sup>2</sup> k)))`),
    ],
    examples: ["vertexPaths", "roots"],
  },
  {
    cells: [
      html`<b>Steiner tree</b> (Section 3, a warm-up)`,
      "Exact, on a given decomposition.",
      math(html`n · w<sup>O(w)</sup>`),
    ],
    examples: ["steiner"],
  },
];

const known: Result[] = [
  {
    cells: ["Groups, k\u00a0=\u00a01", "edge", "a star", "NP-hard, since it is Set Cover.", "folklore"],
    examples: ["fractional"],
  },
  {
    cells: [
      "Groups, k\u00a0=\u00a01",
      "edge",
      "trees",
      html`Within ${RATIO}, by rounding an LP.`,
      "Garg, Konjevod and Ravi, 1998",
    ],
    examples: ["branching"],
  },
  {
    cells: [
      "Groups, k\u00a0=\u00a01",
      "edge",
      "trees",
      html`Not within ${math(html`log<sup>2−ε</sup> n`)}, unless NP has randomised algorithms of time
      ${QUASI}.`,
      "Halperin and Krauthgamer, 2003",
    ],
    examples: ["branching"],
  },
  {
    cells: [
      "Groups, k\u00a0=\u00a01",
      "edge",
      "any",
      html`Within ${math(html`O(log<sup>2</sup> n · log h)`)}, by way of random trees.`,
      "Garg, Konjevod and Ravi, 1998, on the trees of Fakcharoenphol et al., 2003",
    ],
    examples: ["abileneGroups"],
  },
  {
    cells: [
      "Groups, k\u00a0=\u00a01",
      "edge or vertex",
      "treewidth w",
      html`Within ${RATIO}, in time ${math(html`n<sup>O(w log w)</sup>`)}. The paper extends this method.`,
      "Chalermsook, Das, Laekhanukit and Vaz, 2017",
    ],
    examples: ["groupSteiner"],
  },
  {
    cells: [
      "Groups, k\u00a0=\u00a02",
      "edge",
      "any",
      html`Within about ${math(html`log<sup>4</sup> n`)}.`,
      "Gupta, Krishnaswamy and Ravi, 2010; Khandekar, Kortsarz and Nutov, 2012",
    ],
    examples: ["groupPaths"],
  },
  {
    cells: [
      "Groups, k\u00a0≥\u00a02",
      "vertex",
      "any",
      html`Not within ${math(html`2<sup>log<sup>1−ε</sup> n</sup>`)}, unless NP has algorithms of time
      ${QUASI}.`,
      "after Khandekar, Kortsarz and Nutov, 2012; sketched in the paper",
    ],
    screen: "reduction",
  },
  {
    cells: [
      "Groups whose k paths may end at different members",
      "edge",
      "any",
      html`Hard to approximate within ${math(html`k<sup>1/6−ε</sup>`)}. The paper says that this holds for one
      member too, and the example runs that version. There is a bicriteria approximation, which may fall short
      of k paths.`,
      "Chalermsook, Grandoni and Laekhanukit, 2015",
    ],
    examples: ["groupPaths"],
  },
  {
    cells: ["Terminals, any k, edge-disjoint", "edge", "any", "NP-hard, and within 2.", "Jain, 2001"],
    examples: ["geant"],
  },
  {
    cells: [
      "Steiner tree",
      "unit",
      "treewidth w",
      html`Exact, with only ${math(html`2<sup>O(w)</sup>`)} for the width; randomised.`,
      "Cygan, Nederlof, Pilipczuk, Pilipczuk, van Rooij and Wojtaszczyk, 2011",
    ],
    examples: ["steiner"],
  },
  {
    cells: [
      "All pairs, k\u00a0=\u00a02",
      "edge",
      "treewidth w",
      html`Exact, in time ${math(html`2<sup>O(w²)</sup> · n`)}.`,
      "Berger et al., 2007",
    ],
    examples: ["subsetEdge"],
  },
  {
    cells: [
      "Terminals, any fixed k",
      "polynomially bounded",
      "fixed treewidth",
      "Exact in polynomial time, far slower than the paper’s tables, and of no use for groups.",
      "Courcelle, 1990; Borie, Parker and Tovey, 1992",
    ],
    examples: ["twoPaths"],
  },
];

const words: Result[] = [
  [term("profile"), "a pair of connection profiles (Γ⃗, Δ⃗)"],
  [html`the set ${term("psi", "Ψ")}`, "a profile"],
  [html`${term("transition", "way, option or transition")}`, "a connecting node"],
  ["to fit", "to be consistent"],
  ["a cell that fails a terminal’s test", "an invalid cell"],
  ["a colouring", "a partition of the edges, or of the vertices"],
  [html`${term("outcome")}, ${term("have")}, ${term("need")}`, "nothing: they are not in the paper"],
].map((cells) => ({ cells }));

export const results = {
  key: html`There are n vertices and h ${term("group", "groups")}, k is the largest demand, and w is the
  ${term("width", "treewidth")}. “Within” is a factor of the optimum, in polynomial time unless a time is
  given.`,
  run: "Run it",

  tables: [
    { title: "What the paper proves", head: ["Problem", "Answer", "Time"], rows: proved },
    {
      title: "What was known before",
      head: ["Demands", "Costs", "Networks", "Result", "Due to"],
      rows: known,
    },
  ],
  openTitle: "What the paper leaves open, as of 2018",
  open: [
    "For which k, and on which classes of network, can groups be served within a polylogarithmic factor? Planar networks are the paper’s next hope.",
    "With edge costs and k\u00a0≥\u00a03, no non-trivial approximation is known on general networks. With vertex costs, none is known from k\u00a0=\u00a02 on.",
    "Is it strictly harder to end all k paths at one member than to let them end at several? The authors believe so.",
  ],
  words: { title: "Our words and the paper’s", head: ["Here", "In the paper"], rows: words },
};
