/** The only file that knows where the worker's script and the wasm come from. */
import { shell } from "../text/shell";
import wasmUrl from "./pkg/bagwise_bg.wasm?url";
import SolverWorker from "./worker?worker";

/** The solver's files did not arrive. The next call asks for them again. */
export class NotDownloaded extends Error {
  override message = shell.notDownloaded;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** The solver, compiled once for all workers. */
export function solverModule(): Promise<WebAssembly.Module> {
  // Not compileStreaming, which fails on a static server that does not know the wasm MIME type.
  compiled ??= fetch(wasmUrl)
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((cause: unknown) => {
      compiled = undefined;
      throw new NotDownloaded(undefined, { cause });
    });
  return compiled;
}

export function spawnWorker(): Worker {
  return new SolverWorker();
}
