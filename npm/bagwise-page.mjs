#!/usr/bin/env node

import { pageCommand } from "./command.mjs";

await pageCommand(process.argv.slice(2));
