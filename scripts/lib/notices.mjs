// The text that travels with a build: our credits, and the licence of everything inside it.

import fs from "node:fs";
import path from "node:path";
import { shippedCrates, shippedNodePackages } from "./dependencies.mjs";
import { root } from "./shell.mjs";

const RULE = `\n\n${"=".repeat(100)}\n`;

/** @param {string[]} parts */
const read = (...parts) =>
  fs
    .readFileSync(path.join(...parts), "utf8")
    .replaceAll("\r", "")
    .trimEnd();

/**
 * A dependency's notices. The Apache licence is the same for all, so only its one copy is kept.
 * @param {import("./dependencies.mjs").Dependency} dependency
 */
function noticesOf({ folder, licence, authors }) {
  const texts = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|copyright|notice)/i.test(entry.name))
    .map(({ name }) => read(folder, name));
  if (texts.length === 0) {
    const holders = authors.map((author) => author.replace(/\s*<.*/, "")).join(", ") || "its authors";
    return [`Copyright ${holders}. Under ${licence}; its package holds no licence file.`];
  }
  return texts.filter((text) => !/^\s*Apache License\s+Version 2\.0/.test(text));
}

export async function notices() {
  const shipped = [...shippedCrates(), ...(await shippedNodePackages())];
  /** @type {Map<string, string[]>} */
  const namesByText = new Map();
  for (const dependency of shipped) {
    for (const text of noticesOf(dependency)) {
      namesByText.set(text, [...(namesByText.get(text) ?? []), dependency.name]);
    }
  }
  const list = [
    "This build holds the following. Their notices come next, and the Apache licence last.\n",
    "The Rust standard library: MIT OR Apache-2.0",
    ...shipped.map(({ name, version, licence }) => `${name} ${version}: ${licence}`),
  ];
  const sections = [
    read(root, "CREDITS.md"),
    `bagwise\n\n${read(root, "LICENSE-MIT")}`,
    list.join("\n"),
    ...[...namesByText].map(([text, names]) => `${[...new Set(names)].join(", ")}\n\n${text}`),
    read(root, "LICENSE-APACHE"),
  ];
  return `${sections.join(RULE)}\n`;
}
