import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, type Page } from "@playwright/test";
import { root } from "../../scripts/lib/shell.mjs";
import { dropFiles } from "../browser/harness";

export { root };

/** Two disjoint paths from r to b need the whole ring, for 10; the chord would cost more. */
export const RING = {
  nodes: [{ id: "r" }, { id: "a" }, { id: "b" }, { id: "c" }],
  edges: [
    { source: "r", target: "a", cost: 1 },
    { source: "a", target: "b", cost: 2 },
    { source: "b", target: "c", cost: 3 },
    { source: "c", target: "r", cost: 4 },
    { source: "r", target: "b", cost: 9 },
  ],
  root: "r",
  demands: [{ group: ["b"], k: 2 }],
};
export const RING_ANSWER = { status: "optimal", cost: 10, edges: [0, 1, 2, 3] };

/** Gives a maker of empty folders outside the checkout, which go when the calling file's tests end. */
export function scratchFolders() {
  const made: string[] = [];
  test.afterAll(() => made.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true })));
  return (files: Record<string, string> = {}) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bagwise-"));
    made.push(folder);
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
    return folder;
  };
}

/** A user's environment: ours, less what `npm run` says about this checkout. */
export function userEnvironment(extra: Record<string, string> = {}) {
  const ours = /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|FORCE_COLOR)/;
  const kept = Object.entries(process.env).filter(([name]) => !ours.test(name));
  return { ...Object.fromEntries(kept), ...extra };
}

/** Runs a command that must succeed, and gives what it printed. */
export function sh(cwd: string, [program, ...args]: string[], options: SpawnSyncOptions = {}) {
  const settings = { cwd, env: userEnvironment(), timeout: 25 * 60_000, maxBuffer: 1 << 26, ...options };
  const { status, error, stdout, stderr } = spawnSync(program, args, settings);
  expect(status, `${program} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`).toBe(0);
  return String(stdout);
}

/** Makes the folder a repository of the checkout as it stands, without what git ignores. Gives its URL. */
export function publishTo(folder: string) {
  const names = sh(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const name of names.filter((name) => name && fs.existsSync(path.join(root, name)))) {
    fs.cpSync(path.join(root, name), path.join(folder, name), { verbatimSymlinks: true });
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  sh(folder, ["git", "init", "--quiet"]);
  sh(folder, ["git", "add", "--all"]);
  sh(folder, ["git", ...author, "commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot"]);
  return pathToFileURL(folder).href;
}

/** Opens the page and solves the ring on it. Gives every address that the page asked for. */
export async function solveRingAt(page: Page, url: string) {
  const asked: string[] = [];
  const thrown: Error[] = [];
  page.context().on("request", (request) => asked.push(request.url()));
  page.context().on("weberror", (error) => thrown.push(error.error()));
  await page.goto(url);
  await expect(page.getByTestId("explanation")).not.toBeEmpty();
  const nodes = RING.nodes.map((node) => (node.id === "a" ? { ...node, label: "Zuid" } : node));
  await dropFiles(page, { name: "ring.json", content: JSON.stringify({ ...RING, nodes }) });
  await expect(page.getByTestId("graph")).toContainText("Zuid");
  await page.getByRole("button", { name: "Run to end" }).click();
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", String(RING_ANSWER.cost));
  expect(thrown).toEqual([]);
  return asked.filter((address) => !/^(data|blob):/.test(address));
}
