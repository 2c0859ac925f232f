// npm run check:packages [-- Playwright's arguments]: tries each package as its user would, in an empty folder.

import { ensureChromium } from "./lib/setup.mjs";
import { main, run, tool } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";

// A package always holds the fully optimised solver.
delete process.env.BAGWISE_QUICK;

await main(async () => {
  ensureChromium();
  await buildSite();
  run(...tool("@playwright/test/cli.js", "test", "--config", "tests/packaging", ...process.argv.slice(2)));
});
