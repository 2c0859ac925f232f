// npm run dev [-- Vite's options]: a quick solver, and a server that reloads the page as www/ changes.

import { ensureNodePackages } from "./lib/setup.mjs";
import { main, run, tool } from "./lib/shell.mjs";
import { buildWasm } from "./lib/wasm.mjs";

await main(async () => {
  ensureNodePackages();
  await buildWasm({ quick: true });
  run(...tool("vite/bin/vite.js", ...process.argv.slice(2)));
});
