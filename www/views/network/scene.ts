/** What to show on a network: plain data, so that any feature can make its own. */
import type { text } from "../../text";

export interface EdgeLook {
  /** `bought` is ink, or the colour of its path; `current` is the accent; `own` marks a bag's unbought edge; `leaving` and `out` are ruled out, now and before. */
  tone?: "bought" | "current" | "own" | "faded" | "dropped" | "leaving" | "out";
  /** More for its tooltip. */
  note?: () => string;
  /** The path that it serves, from 0. */
  colour?: number | null;
  elsewhere?: boolean;
  /** Bought, but beside the point. */
  thin?: boolean;
  /** How much of it the LP buys. It is written in place of the cost. */
  share?: number;
  /** Crossed out: part of a cut. */
  cut?: boolean;
}

export interface VertexLook {
  /** The halo of the current bag. */
  halo?: boolean;
  faded?: boolean;
  /** A ring in the colour of a path. */
  colour?: number;
  cut?: boolean;
  /** A member of the group that is being followed, by that group's position in `Network.groups`. */
  member?: number;
  /** On the terminal's side of a cut. */
  side?: boolean;
}

export type LegendKey = keyof typeof text.network.legend;

export interface Scene {
  edges: Map<number, EdgeLook>;
  vertices: Map<number, VertexLook>;
  /** Dashed lines between vertices, which are no edges. */
  links: [number, number][];
  /** Whether coloured edges carry their path's number. */
  numbered: boolean;
  /** If set, the only group that is marked on its members. */
  onlyGroup?: number;
  caption: unknown;
  legend: LegendKey[];
}

export function emptyScene(): Scene {
  return { edges: new Map(), vertices: new Map(), links: [], numbered: false, caption: "", legend: [] };
}

/** Adds to the look of some edges or vertices. */
export function paint<Look extends object>(
  looks: Map<number, Look>,
  ids: Iterable<number>,
  look: Look,
): void {
  for (const id of ids) looks.set(id, looks.has(id) ? { ...looks.get(id), ...look } : look);
}
