// npm start [-- --port N]: builds the page and serves it, as the package's own program does.

import { pageCommand } from "../npm/command.mjs";
import { main } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";

await main(() => pageCommand(process.argv.slice(2), buildSite));
