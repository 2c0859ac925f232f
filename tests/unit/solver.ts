import { readFileSync } from "node:fs";
import { vi } from "vitest";

/** Stands in for `www/solver/spawn`: the real worker and the real solver, on the test's own thread. */
export async function inProcess() {
  const page: { onmessage?: (event: { data: unknown }) => void } = {};
  let receive: (event: { data: unknown }) => void;
  vi.stubGlobal("addEventListener", (_: string, listener: typeof receive) => (receive = listener));
  vi.stubGlobal("postMessage", (data: unknown) => page.onmessage?.({ data }));
  await import("../../www/solver/worker");
  return {
    NotDownloaded: class extends Error {},
    solverModule: () => WebAssembly.compile(readFileSync("www/solver/pkg/bagwise_bg.wasm")),
    spawnWorker: () =>
      Object.assign(page, { postMessage: (data: unknown) => receive({ data }), terminate: () => {} }),
  };
}
