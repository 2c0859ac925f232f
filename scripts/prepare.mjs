// npm's "prepare" hook: builds what the package ships, before `npm pack` and on an install from git.

import path from "node:path";
import { buildLibrary } from "./lib/library.mjs";
import { main, root } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";

// npm calls the hook on `npm install` inside the checkout too, which is asking for the dependencies only.
const { npm_command: command = "", npm_config_local_prefix: project = "" } = process.env;
const installingHere = ["ci", "install"].includes(command) && path.resolve(project) === root;

// A package always holds the fully optimised solver.
delete process.env.BAGWISE_QUICK;

if (!installingHere) {
  await main(async () => {
    await buildSite();
    await buildLibrary();
  });
}
