// Building the page into dist/.

import { writeFileSync } from "node:fs";
import path from "node:path";
import { notices } from "./notices.mjs";
import { oneFile } from "./one-file.mjs";
import { ensureNodePackages } from "./setup.mjs";
import { root, say } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

/** @type {import("vite").Plugin} Opened from disk, index.html cannot load its scripts; its neighbour works. */
const openFromDisk = {
  name: "open-from-disk",
  transformIndexHtml: () => [
    {
      tag: "script",
      injectTo: "head",
      children: `if (location.protocol === "file:") location.replace("bagwise.html" + location.search + location.hash);`,
    },
  ],
};

export async function buildSite() {
  ensureNodePackages();
  await buildWasm();
  say("Building the page into dist/");
  const { build } = await import("vite");
  await build({ root, logLevel: "warn", plugins: [openFromDisk] });
  const text = await notices();
  // The byte-order mark is for servers that name no encoding.
  writeFileSync(path.join(root, "dist/NOTICES.txt"), `\uFEFF${text}`);
  writeFileSync(path.join(root, "dist/bagwise.html"), await oneFile(text));
}
