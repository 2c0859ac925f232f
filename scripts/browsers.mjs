// npm run check:browsers [-- Playwright's arguments]: the main journeys in Firefox and in WebKit.

import { ensureFirefox, ensureWebKit } from "./lib/setup.mjs";
import { main, run, tool } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";

const args = process.argv.slice(2);

await main(async () => {
  if (!args.includes("--project=webkit")) ensureFirefox();
  if (!args.includes("--project=firefox")) ensureWebKit();
  await buildSite();
  run(...tool("@playwright/test/cli.js", "test", "--config", "tests/engines", ...args));
});
