/** What a question asks, and the words on its figures and controls. Each prompt stands without a lesson. */
import { html } from "lit-html";
import { count, fraction, joined, list, number } from "../format";
import { DELTA, GAMMA, PSI, term } from "../markup";
import type { Cast } from "./words";

type Pair = [number, number];
type Part = "edge" | "vertex";
type Relation = "gamma" | "delta";

const letter = (position: number): string => String.fromCharCode(65 + position);

const SAMPLE =
  "A sample walks down from the root. At each vertex that it reaches, it buys each edge below with chance x ÷ the x of the edge above, or x at the root.";

const QUANTITIES = {
  flow: "Flow to the group",
  coins: "Chance",
  sample: "Chance",
  bunch: "Mean bunch",
  union: "Samples",
};

function demandsOf(cast: Cast): unknown[] {
  const { root: common, demands = [], subset } = cast.network.instance;
  const vertexOf = (id: unknown): number =>
    cast.network.vertices.findIndex((vertex) => String(vertex.id) === String(id));
  const all = (ids: unknown[], word?: string): unknown => cast.vertices(ids.map(vertexOf), Infinity, word);
  return [
    ...demands.map(
      ({ group, root = common, k = 1 }) =>
        html`${count(k, "path")} from ${all(group, "or")} to ${all([root])}`,
    ),
    ...(subset ? [html`${count(subset.k ?? 1, "path")} between every two of ${all(subset.terminals)}`] : []),
  ];
}

export const prompts = {
  meet: (cast: Cast): unknown =>
    html`Buy the cheapest edges that give ${joined(demandsOf(cast), "; ")}. The paths of one demand share no
    ${cast.network.instance.connectivity === "vertex" ? "vertex but their ends" : "edge"}.`,
  buy: (cast: Cast, root: number, groups: number[][], k: number): unknown =>
    groups.some((group) => group.length > 1)
      ? html`Buy the cheapest edges that join ${cast.vertex(root)} to a member of each ${term("group")}:
        ${list(groups, cast.set)}.`
      : html`Buy the cheapest edges that give ${cast.vertices(groups.flat())}
        ${k > 1 ? "two edge-disjoint paths" : "a path"}${groups.length > 1 ? " each" : ""} to
        ${cast.vertex(root)}.`,
  fail: (cast: Cast, part: Part, most: number, [from, to]: Pair, bought: boolean): unknown =>
    html`${bought ? "Only the thick edges are bought. " : ""}Remove
    ${part === "edge" ? count(most, "edge") : count(most, "vertex", "vertices")} so that no path is left from
    ${cast.vertex(from)} to ${cast.vertex(to)}.`,
  between: (cast: Cast, [from, to]: Pair): unknown =>
    html`Choose a bag that holds neither ${cast.vertex(from)} nor ${cast.vertex(to)}, and whose vertices block
    every path between them.`,
  home: (cast: Cast, [from, to]: Pair): unknown =>
    html`Suppose we add the dashed edge from ${cast.vertex(from)} to ${cast.vertex(to)}. Which bag would
    decide it?`,
  eliminate: (width: number): string =>
    `Eliminate vertices one by one until ${number(width + 1)} are left, and never make a bag of more than ${number(width + 1)}. Choose a vertex again to put it back.`,
  eliminated: (vertex: string): string => `${vertex} leaves`,
  stillThere: "still there",
  colour: (cast: Cast, part: Part, [root, terminal]: Pair): unknown =>
    html`Only the thick edges are bought. Colour ${part === "edge" ? "them" : "vertices"} so that each of two
    colours joins ${cast.vertex(terminal)} to ${cast.vertex(root)}.`,
  arcs: (cast: Cast, bag: number): unknown =>
    html`Draw ${GAMMA} and ${DELTA} of the bag ${cast.bagName(bag)}, for the purchase in the network.`,
  rule: (cast: Cast, relation: Relation, bag: number): unknown =>
    html`The purchase is hidden. From these alone, draw ${relation === "gamma" ? GAMMA : DELTA} of
    ${cast.bagName(bag)}.`,
  closure: (cast: Cast, bag: number): unknown =>
    html`Paths are vertex-disjoint. From these alone, draw Γ* of ${cast.bagName(bag)} for colour 1. Give
      <b>every</b> joined pair an arc of its own.`,
  caption: (cast: Cast, relation: Relation, bag: number, asked: number, starred: boolean): unknown =>
    html`${relation === "gamma" ? GAMMA : DELTA}${starred ? "*" : ""} of
    ${bag === asked ? "" : relation === "gamma" ? "the child " : "the parent "}${cast.bagName(bag)}`,
  bought: (cast: Cast, edges: number[], z: number[] | null): unknown =>
    html`<p>
      The bag itself buys
      ${edges.length ? html`${term("y", "Y")} = ${cast.edges(edges, 20)}` : html`nothing: ${term("y", "Y")} is empty`}.${z ? html` Its ${term("z", "Z")} is <span class="name">${cast.set(z)}</span>.` : ""}
    </p>`,
  chop: (cast: Cast, bag: number, [from, to]: Pair): unknown =>
    html`Pick the edges of any path from ${cast.vertex(from)} to ${cast.vertex(to)} that runs partly at or
    below the bag ${cast.bagName(bag)}, and partly outside. It is cut wherever it touches the bag. Say which
    relation is sure to join the ends of each piece.`,
  piece: (vertices: string[]): string => vertices.join("–"),
  ownGamma: "this Γ",
  parentDelta: "parent’s Δ",
  falseDelta:
    "These bags lie on one branch, from the top down. Every Γ is true, but the last Δ is false. Which one bag breaks the rule for Δ?",
  depth: (depth: number): string => (depth ? `${number(depth)} down` : "top"),
  reallyBought: "what is really bought",
  fill: "Say of each way whether it fits the cell. Then give the cell’s cost. No other way that fits is cheaper.",
  toFill: (cast: Cast, bag: number, picture: unknown): unknown =>
    html`<figure class="question-cell">
      ${picture}
      <figcaption>the cell to fill, in ${cast.bagName(bag)}</figcaption>
    </figure>`,
  cell: (cast: Cast, bag: number): unknown =>
    html`Each picture is a cell of ${cast.bagName(bag)}, with ${GAMMA} below the letters and ${DELTA} above.
    In which does the purchase in the network fall?`,
  wayHeadings: ["Way", "left child’s cell", "right child’s cell", "Y"],
  wayLetter: letter,
  way: (way: number): string => `Way ${letter(way)}`,
  priced: (thing: unknown, cost: number): unknown =>
    html`<div>${thing}</div>
      costs ${number(cost)}`,
  nothing: "nothing",
  fitOrNot: [
    [1, "fits"],
    [0, "does not"],
  ] as [number, string][],
  cellCost: "The cell costs",
  column: (column: number, whole: boolean): string =>
    whole
      ? `${["left Ψ′", "parent Ψ", "right Ψ″"][column]}`
      : `${["left", "parent’s", "right"][column]} outcome`,
  pass: (cast: Cast, pass: "up" | "down", bag: number, left: number): unknown =>
    pass === "up"
      ? html`There are two colours. From its children’s ${term("outcome", "outcomes")}, choose all that is in
        the outcome of ${cast.bagName(bag)}.`
      : html`There are two colours. A cell ${PSI} of ${cast.bagName(bag)} is handed down to its children’s
        ${term("outcome", "outcomes")}. Which of these profiles does the left child ${cast.bagName(left)} get?`,
  match: (cast: Cast, bag: number, row: number): unknown =>
    html`There are two colours. Lines join the profiles of ${cast.bagName(bag)} and its children that keep the
    rules together. Those of L${row + 1} are missing: find its partners.`,
  colourOf: (edge: string): string => `colour of ${edge}`,
  colours: [
    [0, "1"],
    [1, "2"],
  ] as [number, string][],
  quantities: QUANTITIES,
  chance(
    cast: Cast,
    quantity: keyof typeof QUANTITIES,
    root: number,
    group: number[],
    risk: number,
  ): unknown {
    const questions = {
      flow: "No edge carries more than its x. How much flow can reach the members, all together?",
      coins:
        "Each edge tosses a coin of its own, and is bought with chance x. What is the chance that the group is covered?",
      sample: `${SAMPLE} What is the chance that it covers the group?`,
      bunch: `${SAMPLE} When it covers the group, how many members does it reach on average?`,
      union: `${SAMPLE} How few samples bring the risk that all of them miss the group under ${number(risk)}?`,
    };
    return html`The edges listed here lead from ${cast.vertex(root)} to the ${term("group")}
    ${cast.set(group)}, and each has a fraction x. ${questions[quantity]}`;
  },
  fractions: (cast: Cast, edges: { edge: number; x: number }[]): unknown =>
    html`<p>
      ${joined(
        edges.map(({ edge, x }) => html`<span class="name">x(${cast.edge(edge)}) = ${fraction(x)}</span>`),
        ", ",
      )}
    </p>`,
  labels: html`In this ${term("labelCover", "Label Cover")}, a constraint is satisfied if both labels of one
  of its pairs are chosen. Satisfy all three with as few labels as possible.`,
  constraints: (cast: Cast): unknown[][] => [
    ["Constraint", "allows"],
    ...cast.network.groups.map(({ members }, group) => [group + 1, cast.vertices(members, 4, "or")]),
  ],
  thinCut: (cast: Cast, [root, terminal]: Pair): unknown =>
    html`Prove that the thick edges do not give ${cast.vertex(terminal)} two edge-disjoint paths to
    ${cast.vertex(root)}. Add vertices to its side until fewer than two of them cross.`,
  cutTable: (cast: Cast, line: "have" | "need", bag: number, shared: number[]): unknown =>
    html`The thick edges are bought at or below ${cast.bagName(bag)}, and k&nbsp;=&nbsp;2. Choose
    ${term(line)} for each way to place ${cast.vertices(shared)}. A vertex that is not named is on the root’s
    side.`,
  side: (sink: string[]): string => `${sink.length ? sink.join(" and ") : "none"} on the terminal’s side`,
  combine: (cast: Cast, bag: number, sink: number[]): unknown =>
    html`Of the bag ${cast.bagName(bag)}, just ${cast.vertices(sink)} ${sink.length > 1 ? "are" : "is"} on the
    terminal’s side, and k&nbsp;=&nbsp;2. Combine the children’s tables.`,
  onSide: "terminal’s side",
  childTable: (cast: Cast, side: number, bag: number, terminals: number[]): unknown =>
    html`<p>
      The ${side ? "right" : "left"} child ${cast.bagName(bag)}, with
      ${terminals.length ? cast.vertices(terminals) : "no terminal"} inside:
    </p>`,
  haveTogether: "have, together",
  needOf: (terminals: string[]): string => `need, for ${terminals.join(" and ")}`,
};
