/** The page's whole state: plain data, replaced and never changed in place. */
import type { Point } from "../model/geometry";
import type { Place, Progress, Snapshot } from "../solver/protocol";
import type { CostChoice, InstanceJson, Loaded, Options, Tally } from "../solver/types";
import type { Feature } from "./feature";

/** What can be pointed at. An element with `data-vertex="3"` stands for `{ kind: "vertex", id: 3 }`. */
export const TARGET_KINDS = ["vertex", "edge", "cell", "node", "bag", "sample", "requirement"] as const;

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

export interface State {
  features: readonly Feature[];
  /** What each feature keeps for itself; see `slice`. */
  slices: ReadonlyMap<object, unknown>;
  instance: InstanceJson;
  options: Partial<Options>;
  title: string;
  /** The id of the example that is open, if one is. */
  example: string | null;
  /** What the reader made of the file that is open, if one is. */
  reading: Omit<Loaded, "instance"> | null;
  /** Vertices that were dragged, in the instance's coordinates. */
  moved: Record<number, Point>;
  /** The current step. Null until the solver has answered, and for a graph without demands. */
  run: Snapshot | null;
  embed?: Embedding;
  /** The first and the last step that a move may reach, in an embedded page. */
  range?: [number, number];
  /** The exact optimum beside a rounding; null if it is out of reach. */
  optimum: number | null | "unasked" | "pending";
  /** The samples of "Draw 1,000 more". */
  extra: Tally | null;
  hover: Target | null;
  /** Set once the solver has been at work for long enough to notice. */
  busy: { progress: Progress | null } | null;
  playing: boolean;
  /** Steps a second. */
  speed: number;
  /** Something was refused. It is the page's only `role="alert"`. */
  refusal: { title: string; message: string; costChoices?: CostChoice[] } | null;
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
