/** The decomposition and the bags' tables. */
import { html } from "lit-html";
import type { Need, Row, Twin } from "../solver/types";
import { count, list, number } from "./format";
import { DELTA, GAMMA, PSI, term, type Names } from "./markup";

function verdict(names: Names, requirements: readonly Need[], row: Row): unknown {
  const { verdict, serves, covers } = row;
  switch (verdict.kind) {
    case "invalid":
      return html`pruned: ${names.handle(verdict.service.terminal)} gets ${verdict.service.paths} of
      ${count(verdict.service.k, "path")}`;
    case "deadEnd":
      return "pruned: it leads only to pruned cells";
    case "dominated":
      return `pruned: ${verdict.by === null ? "another cell" : `#${number(verdict.by + 1)}`} is as good and no dearer`;
    case "hopeless":
      return "pruned: the rest cannot give what it needs";
    case "alive":
      if (covers.length) return html`covers ${list(covers, (group) => names.group(requirements, group), 2)}`;
      return serves && serves.paths >= serves.k
        ? html`${names.handle(serves.terminal)} gets ${count(serves.k, "path")}`
        : "";
  }
}

export const tables = {
  decomposition: "Decomposition",
  shape: (width: number, height: number): unknown =>
    html`${term("width", "width")} ${width}, ${term("height", "height")} ${height}`,
  growing: (made: number, all: number): string => `${number(made)} of ${count(all, "bag")}`,
  toCome: "The network will be taken apart into these bags, one vertex at a time.",
  noTree: "This run ended before it had any bags.",
  outline: (bags: number): string =>
    `${number(bags)} bags in view, drawn as an outline. Zoom in to read them.`,
  map: "The whole tree, and the part in view",
  sizes: "Table sizes",
  copy: "copy",
  noEdges: "no edges",
  edges: (edges: number): string => count(edges, "edge"),
  outcomes: (amount: number): string => count(amount, "outcome"),
  liveCells: (amount: number): string => count(amount, "live cell"),

  describeBag: (vertices: string, status: string): string => `Bag of ${vertices}${status && `, ${status}`}`,
  sizesLabel: "Each bag’s number of live cells, beside the size of the paper’s table",
  sizesBuilt: "live cells",
  sizesBound: "cells in the paper’s table",
  sizesNote:
    "Only cells that some purchase reaches are built, and pruned ones are not counted. The scale is doubly logarithmic.",
  sizesMerged: (bags: number): string => ` Each bar is the largest of ${number(bags)} bags.`,
  sizesAxis: "bags, from the leaves to the top",

  profiles: "Profiles",
  ofBag: "of bag",
  total: (total: number, pruned: number, inside: boolean): string =>
    inside || !pruned
      ? count(total, inside ? "outcome" : "cell")
      : `${number(total - pruned)} live, ${number(pruned)} pruned`,
  howToRead: "how to read them",
  primer: html`A ${term("bag", "bag")} separates the network. So it need not know a solution’s edges, only
  which of its own vertices they join.`,
  primerDelta: html`${DELTA}, dotted above: what the <b>whole</b> solution joins`,
  primerGamma: html`${GAMMA}, solid below: what it joins <b>at or below</b> the bag`,
  primerExample:
    "Here y and z are joined below the bag. The rest of the solution joins x to y, and so all three.",
  primerColours: (k: number): string =>
    `With ${number(k)} paths, each gets a colour and a picture of its own.`,
  primerCuts: html`The cut engine keeps the same knowledge as cuts: how many bought edges each cut below the
  bag has (${term("have", "have")}), and how many more it needs (${term("need", "need")}).`,
  waiting: "This bag has no table yet. It gets one when the pass from the leaves reaches it.",
  decides: (names: Names, edges: number[]): unknown =>
    edges.length ? html`It will decide ${names.edges(edges, 8)}.` : "It has no edge of its own to decide.",
  cell: term("cell"),
  buys: "buys",
  cost: "cost",
  joins: "joins",
  nothing: "nothing",
  without: "without",
  outcomeHere: "an outcome here",
  chosen: "taken",
  weighed: "x > 0",
  verdict,
  oneOf: (profiles: number, inside: boolean): string =>
    `1 of ${count(profiles, inside ? "Γ-tuple" : "profile")}`,
  twin(names: Names, { cell, holds, cut }: Twin): unknown {
    const unlike = `unlike #${number(cell + 1)}, it`;
    if (!cut) return `${unlike} ${holds ? "also has" : "lacks"}:`;
    const removed = cut.cut.length ? html` and ${names.set(cut.cut)} removed` : "";
    return html`${unlike} has ${cut.have} and needs ${cut.need} with ${names.set(cut.sink)} on the terminal’s
    side${removed}`;
  },
  key: (delta: boolean, z: boolean): unknown =>
    html`${delta ? html`Dotted: ${DELTA}, joined by the whole solution. ` : ""}Solid: ${GAMMA}, joined at or
    below this
    bag.${z ? html` Ring: ${term("z", "Z")}, where this path may pass; an edge serves every path. Faint: a pair of no use to a root.` : ""}`,
  cutsKey: html`Each column is one cut. Top: the bought edges that cross it below the bag
  (${term("have", "have")}). Bottom: how many more must cross it above (${term("need", "need")}).`,
  cutsColumn: "have / need",
  describeProfile: (gamma: string, delta: string | null, z: string | null): string =>
    `Γ joins ${gamma || "nothing"}${delta === null ? "" : `; Δ joins ${delta || "nothing"}`}${z === null ? "" : `; Z holds ${z || "nothing"}`}`,
  cellName: (cell: number, inside: boolean): string => `${inside ? "Outcome" : "Cell"} #${number(cell + 1)}`,
  origin: "where it comes from",
  child: (cell: number | null): string => (cell === null ? "child" : `child #${number(cell + 1)}`),
  parent: (cell: number | null): string => (cell === null ? "parent" : `parent #${number(cell + 1)}`),
  here: "this bag",
  boughtHere: "bought here",
  colouredFor: "Colour the paths of",
  allProfiles: (total: number, inside: boolean): unknown =>
    inside
      ? `The ${number(total)} Γ-tuples of this outcome, up to swapping colours`
      : `The ${number(total)} profiles in Ψ, up to swapping colours`,
  allProfilesNote: html`${PSI} holds each ${term("profile")} that some colouring of the same purchase gives;
  many colourings can give one.`,
  cutsOf: (names: Names, root: number): unknown => html`Cuts against ${names.vertex(root)}`,
  cutsKeyLong: (removes: boolean): string =>
    `○ on the root’s side, ● on the terminal’s side${removes ? ", ×\u00a0removed" : ""}.`,
  tightestDrawn: "The tightest cut is drawn on the network.",
  cutsShown: (shown: number, total: number): string =>
    `The ${number(shown)} cuts of greatest need, of ${number(total)}.`,
  have: term("have", "have"),
  need: term("need", "need"),
  rest: "rest can add",
};
