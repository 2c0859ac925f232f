/** Why an answer is wrong, or right, for the kinds of exercise that several lessons set. */
import { html } from "lit-html";
import type { Lane, Routes } from "../../solver/types";
import { count, joined, number } from "../format";
import { DELTA, GAMMA, path, type Names } from "../markup";
import { walk } from "./words";

type Relation = "gamma" | "delta";
type Pair = [number, number];

const SYMBOLS = { gamma: GAMMA, delta: DELTA };

function both(names: Names, [u, v]: Pair): unknown {
  return html`${names.vertex(u)} and ${names.vertex(v)}`;
}

function short(names: Names, { service, cut }: Routes, group: number): unknown {
  const [terminal, root] = [names.vertex(service.terminal), names.vertex(service.root)];
  const who = group < 0 ? terminal : html`No member of group ${group + 1} is served. For one, ${terminal}`;
  const side = names.set(cut?.side ?? []);
  if (service.paths === 0) return html`${who} has no path to ${root}: no bought edge leads out of ${side}.`;
  return html`${who} has ${number(service.paths)} of its ${count(service.k, "path")}. Only
  ${names.edges(cut?.edges ?? [])} leads out of ${side}, so every path to ${root} must use it.`;
}

export const verdicts = {
  short,
  cheapest: (cost: number): string => `It costs ${number(cost)}, and the solver finds nothing cheaper.`,
  dear: (names: Names, cost: number, best: number, spare: number | undefined, other: number[]): unknown =>
    html`That works, for ${number(cost)}, but it can be done for ${number(best)}.
    ${spare === undefined ? html`No edge can simply be dropped: try a plan without ${names.edges(other.slice(0, 1))}.` : html`It still works if you drop ${names.edges([spare])}.`}`,
  survives: (names: Names, from: number, edges: number[]): unknown =>
    html`The path ${walk(names, from, edges)} still gets through.`,
  tooMany: (picked: number, most: number): string =>
    `That is ${number(picked)}, and only ${number(most)} may fail.`,
  chooseBag: "Choose a bag first.",
  chooseCell: "Click a row of the table first.",
  unanswered: (field: string): string => `Choose a number for “${field}” first.`,
  holdsAnEnd: (names: Names, end: number): unknown =>
    html`That bag holds ${names.vertex(end)} itself. Look for one that lies between the two.`,
  stuck: (names: Names, colour: number, root: number, side: number[], ofVertices: boolean): unknown =>
    html`From the terminal, ${path(colour)} gets no farther than ${names.set(side)}: no
    ${ofVertices ? "vertex" : "edge"} of its colour leads on towards ${names.vertex(root)}.`,
  missing: (names: Names, relation: Relation, pair: Pair, edges: number[]): unknown =>
    html`${SYMBOLS[relation]} must join ${both(names, pair)}: the path ${walk(names, pair[0], edges)} is
    bought${relation === "gamma" ? ", all of it at or below this bag" : ", and here edges count wherever they lie"}.`,
  onlyAbove: (names: Names, pair: Pair, edges: number[], above: number[]): unknown =>
    html`${GAMMA} does not join ${both(names, pair)}. The path ${walk(names, pair[0], edges)} uses
    ${names.edges(above)}, which ${above.length > 1 ? "are" : "is"} not bought at or below this bag.`,
  /** `colour` is given if other colours do join the pair. */
  notJoined: (names: Names, relation: Relation, pair: Pair, colour?: number): unknown =>
    html`${SYMBOLS[relation]} does not join ${both(names, pair)}:
    ${colour === undefined ? "no path of bought edges runs between them" : html`no path between them keeps to the colour of ${path(colour)}`}.`,
  notThatCell: (cell: number): string => `It is not #${number(cell + 1)}. For this purchase,`,
  profile: (names: Names, relations: Relation[], lane: Lane): unknown =>
    html`${joined(
      relations.map((relation) => html`${SYMBOLS[relation]} = ${names.blocks(lane[relation] ?? [])}`),
      " and ",
    )}.`,
};
