// The command line of bagwise-page.

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./server.mjs";

const SITE = fileURLToPath(new URL("../dist", import.meta.url));
const USUAL_PORT = 5173;
const USAGE = `Usage: bagwise-page [--port N]

Serves the bagwise page to this computer only, and prints its address.

  --port N    the port; 0 is any free one (default: ${USUAL_PORT}, or a free one if that is taken)
  -h, --help  this text`;

/** @param {string[]} args */
function readArguments(args) {
  const { values } = parseArgs({
    args,
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
  });
  const { port, help } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error(`--port takes a whole number from 0 to 65535, not "${port}"`);
  }
  return { help, port: port === undefined ? undefined : Number(port) };
}

/** @param {number | undefined} port */
async function listen(port) {
  // The browser keeps settings by port, so the same one is tried first each time.
  if (port === undefined) return serve(SITE, { port: USUAL_PORT }).catch(() => serve(SITE));
  return serve(SITE, { port }).catch((/** @type {NodeJS.ErrnoException} */ error) => {
    const cause = error.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${error.code})`;
    throw new Error(`port ${port} ${cause}; choose another with --port`);
  });
}

/**
 * @param {unknown} error
 * @param {number} status
 */
function refuse(error, status) {
  console.error(`bagwise-page: ${error instanceof Error ? error.message : error}`);
  process.exitCode = status;
}

/**
 * Serves the page and prints its address. The exit status is 2 for bad usage, and 1 if it cannot serve.
 * @param {string[]} args
 * @param {() => Promise<void>} [prepare] runs once the arguments are known to be good
 */
export async function pageCommand(args, prepare) {
  let options;
  try {
    options = readArguments(args);
  } catch (error) {
    refuse(error, 2);
    console.error(`\n${USAGE}`);
    return;
  }
  if (options.help) {
    console.log(USAGE);
    return;
  }
  await prepare?.();
  await listen(options.port).then(
    ({ url }) => console.log(`bagwise is at ${url}\nPress Ctrl+C to stop.`),
    (error) => refuse(error, 1),
  );
}
