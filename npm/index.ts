/** The npm package's exports. The solver's other functions serve the page, and are not promised. */
import init, * as solver from "../www/solver/pkg/bagwise.js";
import initReaders, * as readers from "../www/solver/pkg/readers.js";
import type {
  DemandJson,
  EdgeJson,
  InstanceJson,
  Loaded,
  Options,
  Outcome,
  Progress,
  ReadOptions,
  Run,
  SubsetJson,
} from "../www/solver/pkg/bagwise.js";

export type { ReadError, Run } from "../www/solver/pkg/bagwise.js";

/** An instance as it may be written: an `InstanceJson` that can leave out whatever has a default. */
export interface Instance extends Omit<InstanceJson, "connectivity" | "edges" | "demands" | "subset"> {
  /** By default, "edge". */
  connectivity?: InstanceJson["connectivity"];
  /** An edge's cost is 1 by default. */
  edges: (Omit<EdgeJson, "cost"> & Partial<EdgeJson>)[];
  /** A demand's k is 1 by default. */
  demands?: (Omit<DemandJson, "k"> & Partial<DemandJson>)[];
  subset?: Omit<SubsetJson, "k"> & Partial<SubsetJson>;
}

/** The WebAssembly comes as text in a module of its own, which Node and every bundler load alike. */
function starter(
  download: () => Promise<{ default: string }>,
  start: (given: { module_or_path: Uint8Array }) => Promise<unknown>,
): () => Promise<unknown> {
  let started: Promise<unknown> | undefined;
  const decode = ({ default: dataUrl }: { default: string }): Promise<unknown> => {
    const text = atob(dataUrl.slice(dataUrl.indexOf(",") + 1));
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return start({ module_or_path: bytes });
  };
  return () =>
    (started ??= download()
      .then(decode)
      .catch((error: unknown) => {
        started = undefined;
        throw error;
      }));
}

const ready = starter(() => import("../www/solver/pkg/bagwise_bg.wasm?url"), init);
const readersReady = starter(() => import("../www/solver/pkg/readers_bg.wasm?url"), initReaders);

/**
 * Solves an instance, on the calling thread, and gives the object that `bagwise solve --json` prints.
 * An impossible or oversized instance is an answer; a malformed one is an `Error` that names the cause.
 */
export async function solve(instance: Instance, options?: Options): Promise<Outcome> {
  await ready();
  return solver.solve(instance as InstanceJson, options);
}

/**
 * Loads an instance at step 0, to be solved one step at a time. Call `free` on the run when done with it.
 * @param onProgress called now and then during a long step
 */
export async function load(
  instance: Instance,
  options?: Options,
  onProgress?: (progress: Progress) => void,
): Promise<Run> {
  await ready();
  return new solver.Run(instance as InstanceJson, options, onProgress);
}

/**
 * Reads a graph in any format that the page opens, alone or together with its PACE `.td` decomposition.
 * A refusal is an `Error` that also has the fields of {@link ReadError}.
 */
export async function readFiles(
  files: { name: string; bytes: Uint8Array }[],
  options?: ReadOptions,
): Promise<Loaded> {
  await readersReady();
  return readers.readFiles(files, options);
}
