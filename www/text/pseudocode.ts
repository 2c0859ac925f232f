/** The algorithm in a dozen lines. Each says at which stage it runs, and what part it plays inside a bag's step. */
import { html } from "lit-html";
import type { Overview, Stage } from "../solver/types";
import { DELTA, GAMMA, term } from "./markup";

export interface Line {
  stage: Stage;
  depth: 0 | 1 | 2;
  /** `pick` takes a candidate, `make` works out its row, `drop` rejects it, and `keep` stores it. */
  part?: "pick" | "make" | "drop" | "keep";
  words: unknown;
}

const line = (stage: Stage, depth: Line["depth"], words: unknown, part?: Line["part"]): Line => ({
  stage,
  depth,
  words,
  part,
});

const Y = term("y", "Y");
const UP = "for each bag, from the leaves up:";
const MINIMUM = html`c ← min(c, c′ + c″ + cost of ${Y})`;

function paper({ k, vertexDisjoint }: Overview): Line[] {
  const tc = vertexDisjoint ? term("tcStar", "tc*") : term("tc", "tc");
  const coloured = k > 1 ? ", in every colouring" : "";
  return [
    line("inside", 0, UP),
    line("inside", 1, html`for each two child ${term("outcome", "outcomes")}, and ${Y}:`, "pick"),
    line("inside", 2, html`${GAMMA} ← ${tc}(Γ′ ∪ Γ″ ∪ Y)${coloured}`, "make"),
    line("profiles", 0, "for each bag, from the top down:"),
    line("profiles", 1, html`${DELTA} ← ${tc}(Δ<sub>parent</sub> ∪ Γ), for each parent cell`, "make"),
    line("profiles", 1, "drop a cell if a terminal lacks paths", "drop"),
    line("costs", 0, UP),
    line("costs", 1, html`for each two child cells, and Y, that fit:`, "pick"),
    line("costs", 2, MINIMUM, "keep"),
  ];
}

function cut(): Line[] {
  return [
    line("cuts", 0, UP),
    line("cuts", 1, html`for each two child cells, and ${Y}:`, "pick"),
    line("cuts", 2, html`${term("have", "have")} ← have′ + have″ + Y across the cut`, "make"),
    line("cuts", 2, html`${term("need", "need")} ← what a terminal below still lacks`, "make"),
    line("cuts", 2, "forget the vertices that end here", "make"),
    line("cuts", 2, "drop it if hopeless or dominated", "drop"),
    line("cuts", 2, MINIMUM, "keep"),
  ];
}

const EXACT = [line("traceback", 0, "follow the cheapest cell back down")];

const ROUNDING = [
  line("tree", 0, html`unfold the tables into a ${term("dpTree", "tree")}`),
  line("lp", 0, html`solve the tree’s ${term("lp", "LP")}`),
  line("samples", 0, html`unite ${term("sample", "samples")} until all groups are covered`),
];

export const pseudocode = {
  title: "Algorithm",
  lines: (overview: Overview, narrows: boolean): Line[] => [
    ...(narrows ? [line("narrow", 0, html`${term("narrowing", "narrow")} the network`)] : []),
    line("decompose", 0, html`find the ${term("bag", "bags")}, and put the roots in each`),
    ...(overview.engine === "paper" ? paper(overview) : cut()),
    ...(overview.method === "exact" ? EXACT : ROUNDING),
    line("solution", 0, "check the paths by maximum flow"),
  ],
};
