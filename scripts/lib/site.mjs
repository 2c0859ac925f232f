// Building the page into dist/.

import { ensureNodePackages } from "./setup.mjs";
import { root, say } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

export async function buildSite() {
  ensureNodePackages();
  await buildWasm();
  say("Building the page into dist/");
  const { build } = await import("vite");
  await build({ root, logLevel: "warn" });
}
