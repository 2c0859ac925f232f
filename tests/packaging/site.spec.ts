import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { serve } from "../../npm/server.mjs";
import { filesUnder } from "../../scripts/lib/cache.mjs";
import { root, scratchFolders, solveRingAt } from "./support";

const emptyFolder = scratchFolders();
const dist = path.join(root, "dist");

test("dist/ runs under a sub-path, on a host that does not know WebAssembly's type", async ({ page }) => {
  const host = emptyFolder();
  fs.cpSync(dist, path.join(host, "~lecturer/week 3"), { recursive: true });
  await page.context().route("**/*.wasm", async (route) => {
    await route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" });
  });
  const { url, close } = await serve(host);
  const site = `${url}~lecturer/week%203/`;
  const asked = await solveRingAt(page, site).finally(close);
  expect(asked.filter((address) => !address.startsWith(site))).toEqual([]);
});

test("bagwise.html runs from disk, alone and offline", async ({ page }) => {
  const file = path.join(emptyFolder(), "lecture 3.html");
  fs.copyFileSync(path.join(dist, "bagwise.html"), file);
  await page.context().setOffline(true);
  const url = pathToFileURL(file).href;
  expect(await solveRingAt(page, url)).toEqual([url]);
});

test("index.html, opened from disk, leads to the single file", async ({ page }) => {
  await page.goto(pathToFileURL(path.join(dist, "index.html")).href, { waitUntil: "commit" });
  await expect(page.getByTestId("explanation")).not.toBeEmpty();
  expect(page.url()).toContain("/bagwise.html");
});

test("the site and the single file carry the credits and the libraries' notices", () => {
  for (const name of ["NOTICES.txt", "bagwise.html"]) {
    const text = fs.readFileSync(path.join(dist, name), "utf8");
    for (const owed of ["Internet Topology Zoo", "petgraph", "Mike Bostock", "END OF TERMS AND CONDITIONS"]) {
      expect(text.includes(owed), `${name} has "${owed}"`).toBe(true);
    }
  }
});

test("no file names a folder of the machine that built it", () => {
  const folders = [
    root + path.sep,
    path.join(os.homedir(), ".cargo"),
    ".rustup",
    "registry/src",
    "/usr/src/",
    "/usr/lib/",
  ];
  for (const file of filesUnder(dist)) {
    const bytes = fs.readFileSync(file);
    const named = folders.filter((folder) => bytes.includes(folder));
    expect(named, file).toEqual([]);
  }
});

test("the first screen downloads at most 700 kB, gzipped", async ({ page }) => {
  const asked = new Set<string>();
  page.context().on("request", (request) => asked.add(request.url()));
  const { url, close } = await serve(dist);
  await page.goto(url);
  await expect(page.locator("main[data-step='0']")).toBeVisible();
  await page.waitForLoadState("networkidle").finally(close);
  const files = [...asked]
    .filter((file) => file.startsWith(url))
    .map((file) => file.slice(url.length) || "index.html");
  const size = (file: string) => gzipSync(fs.readFileSync(path.join(dist, file)), { level: 9 }).length;
  const bytes = files.reduce((sum, file) => sum + size(file), 0);
  console.log(`The first screen is ${Math.round(bytes / 1000)} kB gzipped: ${files.join(", ")}`);
  expect(files.filter((file) => file.endsWith(".wasm"))).toHaveLength(1);
  expect(bytes).toBeLessThanOrEqual(700_000);
});
