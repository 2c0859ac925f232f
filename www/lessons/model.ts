/** What a lesson is made of. */
import type { Load } from "../document";
import type { Task } from "../questions/task";
import type { Snapshot } from "../solver/protocol";
import type { Csp } from "../solver/types";
import type { View } from "../store/feature";
import type { Scene } from "../views/network/scene";

export interface Screen {
  title: string;
  body: unknown;
  /** What the live views show. */
  open: Pick<Load, "instance" | "options" | "step" | "selection">;
  /** Replaces the run's own scene. */
  scene?: (run: Snapshot) => Scene;
  /** The panel beside the network. */
  beside?: View;
  /** Without `beside`, that panel holds this `content`, or else the task's figure. */
  figure?: { title: string; wide?: boolean; content?: unknown };
  /** Whether the explanation and the transport are on show. */
  steppable?: boolean;
  /** Whether the decomposition is shown as the chart of table sizes. */
  sizes?: boolean;
  task?: Task;
}

/** What a learner can change about a lesson's instances. It lasts until the lesson is left. */
export interface Setup {
  balance?: boolean;
  depth?: number;
  seed?: number;
  csp?: Csp;
}

/** Makes a screen by asking the solver. `adjust` makes it again, with another setup. */
export type Script = (setup: Setup, adjust: (change: Setup) => unknown) => Promise<Screen>;
