// npm run wasm [-- --quick]: builds www/solver/pkg.

import { parseArgs } from "node:util";
import { main } from "./lib/shell.mjs";
import { buildWasm } from "./lib/wasm.mjs";

await main(() => buildWasm(parseArgs({ options: { quick: { type: "boolean" } } }).values));
