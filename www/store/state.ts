/** The page's whole state, which is replaced and never changed in place. */
import type { Point } from "../model/geometry";
import { NO_HISTORY, type History } from "../model/history";
import type { Place, Progress, Snapshot } from "../solver/protocol";
import type { InstanceJson, Loaded, Options, Preview, ReadOptions, Tally } from "../solver/types";
import type { Feature } from "./feature";

/** What can be pointed at. An element with `data-vertex="3"` stands for `{ kind: "vertex", id: 3 }`. */
export const TARGET_KINDS = ["vertex", "edge", "cell", "slab", "bag", "sample", "requirement"] as const;

export interface Target {
  kind: (typeof TARGET_KINDS)[number];
  id: number;
}

export const VIEWS = ["graph", "decomposition", "profiles", "rounding"] as const;
export const SHADES = ["light", "dark"] as const;

export type ViewName = (typeof VIEWS)[number];
export type Shade = (typeof SHADES)[number];

/** What a page inside an iframe shows. */
export interface Embedding {
  view: "all" | ViewName;
  from?: Place;
  to?: Place;
  theme?: Shade;
}

/** Files, and how they are to be read. */
export interface Source {
  files: { name: string; bytes: Uint8Array }[];
  options: Partial<ReadOptions>;
}

/** All that undo brings back, and that the browser keeps. */
export interface Version {
  instance: InstanceJson;
  options: Partial<Options>;
  title: string;
  /** The id of the example that this is, if it is one. */
  example: string | null;
  /** The files that this is, and what the reader made of them. An edit parts it from them. */
  reading: (Omit<Loaded, "instance"> & { source: Source }) | null;
  /** Vertices that were dragged, in the instance's coordinates. */
  moved: Record<number, Point>;
}

/** What stays the same from one version of a network to the next. */
export interface Document {
  /** Empty until something is open. */
  id: string;
  origin: "example" | "lesson" | "embed" | "link" | "file" | "paste" | "drawn";
  /** Whether the user has changed its graph or its demands. */
  changed: boolean;
  history: History<Version>;
  /** The document that `goBack` returns to. */
  previous: { id: string; title: string } | null;
}

/** A line in the list of the user's networks. */
export interface Kept {
  key: string;
  /** The ids of the documents that it has been, the latest first. */
  documents: string[];
  title: string;
  vertices: number;
  edges: number;
  /** False for someone's link, until it is changed. */
  own: boolean;
  time: number;
  /** The browser would not store it, so it lasts only as long as the page. */
  unstored?: boolean;
}

/** A table's first rows as they were read, and the way to read them otherwise. */
export interface TableReading {
  table: Preview;
  /** The id of the cost that was taken. */
  cost: string | null;
  change: (options: Partial<ReadOptions>) => unknown;
}

export interface Refusal {
  title: string;
  message: string;
  /** Other ways to go about it. */
  offers?: { label: string; act: () => unknown }[];
  /** Given if a table was refused. */
  reading?: TableReading;
  /** Given if the same again may work. */
  retry?: () => Promise<void>;
}

/** Only `document/` writes the fields of `Version`, `document` and `kept`. */
export interface State extends Version {
  features: readonly Feature[];
  /** What each feature keeps for itself; see `slice`. */
  slices: ReadonlyMap<object, unknown>;
  document: Document;
  /** The latest first. */
  kept: readonly Kept[];
  /** Whether the page offers the previous document, which this one has just replaced. */
  replaced: boolean;
  /** Whether something else is on its way to being opened. */
  opening: boolean;
  /** The current step. Null until the solver has answered, and for a graph without demands. */
  run: Snapshot | null;
  embed?: Embedding;
  /** The first and the last step that a move may reach, in an embedded page. */
  range?: [number, number];
  /** The exact optimum beside a rounding; null if it is out of reach. */
  optimum: number | null | "unasked" | "pending";
  /** The samples of "Sample 1,000 more". */
  extra: Tally | null;
  hover: Target | null;
  /** Set once the solver has been at work for long enough to notice. */
  busy: { progress: Progress | null } | null;
  playing: boolean;
  /** Steps a second. */
  speed: number;
  /** Something was refused. It is the page's only `role="alert"`. */
  refusal: Refusal | null;
  /** A passing remark, such as that the run was stopped. */
  notice: string | null;
  /** The ids of the panel and mode that are open. */
  panel: string | null;
  mode: string | null;
  /** Whether the decomposition's view shows the chart of table sizes in place of the tree. */
  sizes: boolean;
  theme: Shade | "system";
}

export const initialState: State = {
  features: [],
  slices: new Map(),
  document: { id: "", origin: "example", changed: false, history: NO_HISTORY, previous: null },
  kept: [],
  replaced: false,
  opening: false,
  instance: { connectivity: "edge", nodes: [], edges: [] },
  options: {},
  title: "",
  example: null,
  reading: null,
  moved: {},
  run: null,
  optimum: "unasked",
  extra: null,
  hover: null,
  busy: null,
  playing: false,
  speed: 1,
  refusal: null,
  notice: null,
  panel: null,
  mode: null,
  sizes: false,
  theme: "system",
};
