/** What a lesson is made of. */
import type { Load } from "../document";
import { Board, boardOf } from "../questions/board";
import type { Task } from "../questions/task";
import type { Snapshot } from "../solver/protocol";
import type { Csp, InstanceJson } from "../solver/types";
import type { View } from "../store/feature";
import { decompositionView } from "../views/decomposition";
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

type Page = Omit<Screen, "open"> & Partial<Screen>;

/** A screen about one network. Unless it says what to open, that is the network at the start of its run. */
export function screenOn(
  instance: InstanceJson,
  make: (board: Board, ...given: Parameters<Script>) => Page | Promise<Page>,
): Script {
  return async (...given) => ({ open: { instance }, ...(await make(await boardOf(instance), ...given)) });
}

/** Opens the network with its tree in normal form beside it, and no table yet. */
export async function besideTree(board: Board, bag?: number): Promise<Pick<Screen, "open" | "beside">> {
  const open = { instance: board.instance, step: await board.step({}, "decompose"), selection: { bag } };
  return { open, beside: decompositionView };
}
