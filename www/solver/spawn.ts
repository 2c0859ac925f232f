/** The only file that knows where the workers' scripts and the wasm come from. */
import { shell } from "../text/shell";
import solverUrl from "./pkg/bagwise_bg.wasm?url";
import readersUrl from "./pkg/readers_bg.wasm?url";
import ReadersWorker from "./readers?worker";
import SolverWorker from "./worker?worker";

/** The solver's files did not arrive. The next call asks for them again. */
export class NotDownloaded extends Error {
  override message = shell.notDownloaded;
}

/** A wasm module, and the script of a thread that runs it. */
export interface Program {
  /** Downloads and compiles it at the first call, once for all workers. */
  module: () => Promise<WebAssembly.Module>;
  spawn: () => Worker;
}

function program(url: string, Thread: new () => Worker): Program {
  let compiled: Promise<WebAssembly.Module> | undefined;
  // Not compileStreaming, which fails on a static server that does not know the wasm MIME type.
  const module = (): Promise<WebAssembly.Module> =>
    (compiled ??= fetch(url)
      .then((response) => response.arrayBuffer())
      .then((bytes) => WebAssembly.compile(bytes))
      .catch((cause: unknown) => {
        compiled = undefined;
        throw new NotDownloaded(undefined, { cause });
      }));
  return { module, spawn: () => new Thread() };
}

export const SOLVER = program(solverUrl, SolverWorker);
export const READERS = program(readersUrl, ReadersWorker);
