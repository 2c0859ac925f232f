// npm test: every test. npm test -- rust|unit|browser [arguments]: one kind, with its runner's arguments.

import { ensureCargo, ensureChromium, ensureNodePackages, ensureTex } from "./lib/setup.mjs";
import { main, run, runChecks, tool } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";
import { buildWasm } from "./lib/wasm.mjs";

const [kind, ...args] = process.argv.slice(2);

const suites = {
  rust() {
    ensureCargo();
    run("cargo", ["test", "--workspace", "--no-fail-fast", ...args]);
  },
  async unit() {
    ensureNodePackages();
    await buildWasm();
    run(...tool("vitest/vitest.mjs", "run", ...args));
  },
  async browser() {
    ensureChromium();
    if (process.env.CI) ensureTex();
    await buildSite();
    run(...tool("@playwright/test/cli.js", "test", ...args));
  },
};

await main(() => runChecks(suites, kind ? [kind] : []));
