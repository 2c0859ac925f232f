/** The only file that knows where the worker's script and the wasm come from. */
import wasmUrl from "./pkg/bagwise_bg.wasm?url";
import SolverWorker from "./worker?worker";

let compiled: Promise<WebAssembly.Module> | undefined;

/** The solver, compiled once for all workers. */
export function solverModule(): Promise<WebAssembly.Module> {
  // Not compileStreaming, which fails on a static server that does not know the wasm MIME type.
  compiled ??= fetch(wasmUrl)
    .then((response) => response.arrayBuffer())
    .then((bytes) => WebAssembly.compile(bytes));
  return compiled;
}

export function spawnWorker(): Worker {
  return new SolverWorker();
}
