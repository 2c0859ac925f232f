// npm run build: writes the static site to dist/.

import { main } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";

await main(buildSite);
