// Running other programs, and reporting a failure as one message.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {import("node:child_process").SpawnSyncOptions} SpawnOptions */

export const root = path.resolve(fileURLToPath(import.meta.url), "../../..");

/** A failure whose message is all that the user needs. */
export class Failure extends Error {}

/**
 * Progress goes to standard error, because `npm pack` owns standard output.
 * @param {string} message
 */
export function say(message) {
  console.error(`» ${message}`);
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} options `env` adds to this process's environment
 */
function spawn(program, args, options) {
  const env = { ...process.env, ...options.env };
  return spawnSync(program, args, { cwd: root, maxBuffer: 1 << 28, ...options, env, encoding: "utf8" });
}

/**
 * Runs a program, and fails if it does.
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 * @returns {string} its standard output, if `options.stdio` asks for a pipe
 */
export function run(program, args, options = {}) {
  const { status, signal, error, stdout } = spawn(program, args, { stdio: "inherit", ...options });
  if (status === 0) return stdout;
  const cause = error?.message ?? signal ?? `exit status ${status}`;
  throw new Failure(`${[path.basename(program), ...args].join(" ")} failed (${cause})`);
}

/**
 * Runs a program for what it prints.
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 */
export function output(program, args, options = {}) {
  return run(program, args, { stdio: ["ignore", "pipe", "inherit"], ...options }).trim();
}

/**
 * Whether a program exists and succeeds. It prints nothing.
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 */
export function succeeds(program, args, options = {}) {
  return spawn(program, args, { stdio: "ignore", ...options }).status === 0;
}

/**
 * The program and arguments that run npm: the one that started this script, if one did.
 * Windows cannot start `npm.cmd` without a shell.
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function npm(...args) {
  const script = process.env.npm_execpath;
  return script?.endsWith("npm-cli.js") ? [process.execPath, [script, ...args]] : ["npm", args];
}

/**
 * The program and arguments that run a script of an installed package.
 * @param {string} script its path under node_modules
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function tool(script, ...args) {
  return [process.execPath, [path.join(root, "node_modules", script), ...args]];
}

/** @param {string} name */
export function findOnPath(name) {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.join(folder, name)).find((file) => existsSync(file));
}

/**
 * Runs every check, even after one has failed, and then names those that did.
 * @param {Record<string, () => unknown>} checks
 * @param {string[]} [chosen] the names of those to run; all of them if there are none
 */
export async function runChecks(checks, chosen = []) {
  const names = Object.keys(checks);
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown) throw new Failure(`There is no check "${unknown}". Choose from: ${names.join(", ")}.`);
  const failed = [];
  for (const [name, check] of Object.entries(checks)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    say(name);
    try {
      await check();
    } catch (error) {
      console.error(error instanceof Failure ? error.message : error);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new Failure(`Failed: ${failed.join(", ")}`);
}

/**
 * A script's body.
 * @param {() => unknown} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Failure ? `\n${error.message}` : error);
    process.exitCode = 1;
  }
}
