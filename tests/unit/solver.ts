import { readFileSync } from "node:fs";
import { vi } from "vitest";

/** Stands in for `www/solver/spawn`: the real worker and the real solver, on the test's own thread. */
export async function inProcess() {
  const page: { onmessage?: (event: { data: unknown }) => void } = {};
  let receive: (event: { data: unknown }) => void;
  vi.stubGlobal("addEventListener", (_: string, listener: typeof receive) => (receive = listener));
  vi.stubGlobal("postMessage", (data: unknown) => page.onmessage?.({ data }));
  await import("../../www/solver/worker");
  const SOLVER = {
    module: () => WebAssembly.compile(readFileSync("www/solver/pkg/bagwise_bg.wasm")),
    spawn: () =>
      Object.assign(page, { postMessage: (data: unknown) => receive({ data }), terminate: () => {} }),
  };
  return { NotDownloaded: class extends Error {}, SOLVER, READERS: undefined };
}
