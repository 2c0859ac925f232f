/** The pieces that sentences are made of. A vertex, edge or bag in a sentence lights up in the views when pointed at. */
import { html, type TemplateResult } from "lit-html";
import { at } from "../model/collections";
import { shorten } from "../model/handles";
import { edgeName, handleOf, networkOf, type Network } from "../model/network";
import type { Snapshot } from "../solver/protocol";
import type { InstanceJson, Need, Step } from "../solver/types";
import { joined, list, number } from "./format";

const PATH_COLOURS = 6;
const GROUP_COLOURS = 8;
const MAX_IN_A_SET = 9;

/** The class that sets `--tint` to the colour of path `colour + 1`. */
export function pathTint(colour: number): string {
  return `path-${String(colour % PATH_COLOURS)}`;
}

/** The class that sets `--tint` to the colour of a position in `Network.groups`. */
export function groupTint(group: number): string {
  return `group-${String(group % GROUP_COLOURS)}`;
}

/** Whether there are too few colours to tell the groups apart. */
export function hasManyGroups({ groups }: Network): boolean {
  return groups.length > GROUP_COLOURS;
}

export type Term =
  | "root"
  | "terminal"
  | "demand"
  | "k"
  | "group"
  | "subset"
  | "disjoint"
  | "cut"
  | "purchase"
  | "separator"
  | "decomposition"
  | "bag"
  | "width"
  | "height"
  | "balancing"
  | "gamma"
  | "delta"
  | "y"
  | "tc"
  | "profile"
  | "psi"
  | "z"
  | "tcStar"
  | "outcome"
  | "cell"
  | "transition"
  | "dpTree"
  | "lp"
  | "sample"
  | "union"
  | "narrowing"
  | "lowerBound"
  | "gap"
  | "labelCover"
  | "have"
  | "need";

/** A symbol or a word of art. All of them pass through here, and a click opens the glossary's entry. */
export function term(key: Term, shown: string = key): TemplateResult {
  // A real button would let the line break between it and its punctuation.
  return html`<span class="term" data-term=${key} role="button" tabindex="0" aria-haspopup="dialog"
    >${shown}</span
  >`;
}

export const GAMMA = term("gamma", "Γ");
export const DELTA = term("delta", "Δ");
export const PSI = term("psi", "Ψ");

export function path(colour: number): TemplateResult {
  return html`<b class="tinted ${pathTint(colour)}">path ${colour + 1}</b>`;
}

/** A requirement's position in `Network.groups`, or -1 if it is a terminal. */
export function groupOf(network: Network, need: Need): number {
  return need.members.length < 2 ? -1 : network.groups.findIndex((group) => group.demand === need.demand);
}

/** Names things of one network. Sentences use full names; sets and formulas use handles. */
export class Names {
  readonly network: Network;

  constructor(network: Network) {
    this.network = network;
  }

  vertex = (vertex: number): TemplateResult =>
    html`<b class="name" data-vertex=${vertex}
      >${shorten(at(this.network.vertices, vertex).name, 28) || handleOf(this.network, vertex)}</b
    >`;

  handle = (vertex: number): TemplateResult =>
    html`<span class="name" data-vertex=${vertex} title=${at(this.network.vertices, vertex).name}
      >${handleOf(this.network, vertex)}</span
    >`;

  edge = (edge: number): TemplateResult =>
    html`<span class="name" data-edge=${edge}>${edgeName(this.network, edge)}</span>`;

  vertices(vertices: readonly number[], most?: number, word?: string): unknown {
    return list(vertices, this.vertex, most, word);
  }

  edges(edges: readonly number[], most?: number): unknown {
    return list(edges, (edge) => html`<b>${this.edge(edge)}</b>`, most);
  }

  /** {a, b, c} */
  set = (vertices: readonly number[]): unknown => {
    if (vertices.length === 0) return "∅";
    const rest = vertices.length > MAX_IN_A_SET ? [`… ${number(vertices.length)} in all`] : [];
    return ["{", joined([...vertices.slice(0, MAX_IN_A_SET).map(this.handle), ...rest], ", "), "}"];
  };

  /** A connection set, as its blocks. */
  blocks = (blocks: readonly number[][]): unknown =>
    blocks.length ? joined(blocks.map(this.set), " ") : "∅";

  bag(bag: number, vertices: readonly number[]): TemplateResult {
    return html`<b class="name" data-bag=${bag}>${this.set(vertices)}</b>`;
  }

  /** A group's number, for a position in the overview's requirements. */
  group(requirements: readonly Need[], requirement: number): TemplateResult {
    const group = groupOf(this.network, at(requirements, requirement));
    return html`<b class="tinted ${groupTint(group)}" data-requirement=${requirement}>group ${group + 1}</b>`;
  }
}

export function namesOf(instance: InstanceJson): Names {
  return new Names(networkOf(instance));
}

/** What the sentences of a step are written from. */
export interface Context {
  names: Names;
  run: Snapshot;
}

export type Of<K extends Step["kind"]> = Extract<Step, { kind: K }>;

/** `left = lines[0] = lines[1] …`, or without `left`, plain lines. */
export interface Formula {
  title: unknown;
  left?: unknown;
  lines: unknown[];
}
