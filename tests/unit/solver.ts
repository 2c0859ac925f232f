import { readFileSync } from "node:fs";
import { vi } from "vitest";

/** Stands in for `www/solver/spawn`: the real worker and the real solver, on the test's own thread. */
export async function inProcess() {
  type Page = { onmessage?: (event: { data: unknown }) => void };
  // One worker serves every `Solver`, and answers in the order in which it was asked.
  const asking: Page[] = [];
  let receive: (event: { data: unknown }) => void;
  vi.stubGlobal("addEventListener", (_: string, listener: typeof receive) => (receive = listener));
  vi.stubGlobal("postMessage", (data: object) => "id" in data && asking.shift()?.onmessage?.({ data }));
  await import("../../www/solver/worker");
  const SOLVER = {
    module: () => WebAssembly.compile(readFileSync("www/solver/pkg/bagwise_bg.wasm")),
    spawn: () => ({
      postMessage(this: Page, data: object) {
        if ("id" in data) asking.push(this);
        receive({ data });
      },
      terminate: () => {},
    }),
  };
  return { NotDownloaded: class extends Error {}, SOLVER, READERS: undefined };
}
