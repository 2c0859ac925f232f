// A folder of finished builds, each under the hash of its inputs. Several checkouts may share it.

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root, say } from "./shell.mjs";

export const cache = path.resolve(process.env.BAGWISE_CACHE || path.join(root, "target/web"));

const BUILDS_KEPT = 40;

/**
 * The files at or under a path, in a fixed order.
 * @param {string} place
 * @returns {string[]}
 */
export function filesUnder(place) {
  if (!fs.statSync(place).isDirectory()) return [place];
  const names = fs.readdirSync(place).sort();
  return names.flatMap((name) => filesUnder(path.join(place, name)));
}

/** @param {string[]} inputs files and folders, from the project's root */
export function hashOf(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap((input) => filesUnder(path.join(root, input)))) {
    const bytes = fs.readFileSync(file);
    hash.update(`${path.relative(root, file)}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest("hex").slice(0, 20);
}

/** @param {string} key */
export function findBuild(key) {
  const folder = path.join(cache, "builds", key);
  return fs.existsSync(folder) ? folder : undefined;
}

/**
 * The folder of a build, made first if there is none. One build runs at a time, and appears only when whole.
 * @param {() => string} keyOf asked again after the wait, in which the sources may have changed
 * @param {(folder: string) => void} fill
 */
export async function cachedBuild(keyOf, fill) {
  const builds = path.join(cache, "builds");
  const found = findBuild(keyOf());
  if (found) return found;
  fs.mkdirSync(builds, { recursive: true });
  const lock = await takeLock();
  try {
    const folder = path.join(builds, keyOf());
    if (fs.existsSync(folder)) return folder;
    const draft = path.join(cache, "draft");
    fs.rmSync(draft, { recursive: true, force: true });
    fs.mkdirSync(draft);
    fill(draft);
    fs.renameSync(draft, folder);
    dropOldest(builds);
    return folder;
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

/** @param {string} builds */
function dropOldest(builds) {
  const folders = fs.readdirSync(builds).map((name) => path.join(builds, name));
  folders.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
  for (const folder of folders.slice(BUILDS_KEPT)) fs.rmSync(folder, { recursive: true });
}

/** The lock is a file that holds its owner's process id, so that an interrupted build blocks no other. */
async function takeLock() {
  const lock = path.join(cache, "lock");
  const claim = `${lock}-${process.pid}`;
  fs.writeFileSync(claim, String(process.pid));
  for (let waited = false; ; waited = true) {
    if (errorOf(() => fs.linkSync(claim, lock), "EEXIST") === undefined) break;
    const ownerIsAlive = () => process.kill(Number(fs.readFileSync(lock, "utf8")), 0);
    const state = errorOf(ownerIsAlive, "ESRCH", "ENOENT", "EPERM");
    if (state === "ESRCH") fs.rmSync(lock, { force: true });
    else if (!waited) say(`Waiting for another build, which holds ${lock}`);
    await sleep(500);
  }
  fs.rmSync(claim);
  return lock;
}

/**
 * Does an action, and gives the code of its error if that is an expected one.
 * @param {() => unknown} action
 * @param {string[]} expected
 */
function errorOf(action, ...expected) {
  try {
    action();
    return undefined;
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code && expected.includes(code)) return code;
    throw error;
  }
}
