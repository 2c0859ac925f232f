// npm run check:licences: every crate, and every npm package inside the page, may ship under our licences.

import { crates, shippedNodePackages } from "./lib/dependencies.mjs";
import { ensureCargo, ensureNodePackages } from "./lib/setup.mjs";
import { Failure, main } from "./lib/shell.mjs";

/** None of these asks for more than its notice to be kept. */
const ALLOWED = [
  "0BSD",
  "Apache-2.0",
  "BSD-2-Clause",
  "BSD-3-Clause",
  "CC0-1.0",
  "ISC",
  "MIT",
  "Unicode-3.0",
  "Unlicense",
  "Zlib",
];

await main(async () => {
  ensureCargo();
  ensureNodePackages();
  const { default: satisfies } = await import("spdx-satisfies");
  const allowed = (/** @type {string} */ licence) => {
    try {
      return satisfies(licence, ALLOWED);
    } catch {
      return false;
    }
  };
  const [rust, node] = [crates(), await shippedNodePackages()];
  const refused = [...rust, ...node].filter(({ licence }) => !allowed(licence));
  if (refused.length > 0) {
    const lines = refused.map(({ name, version, licence }) => `  ${name} ${version}: ${licence || "none"}`);
    throw new Failure(`These licences are not on the list in scripts/licences.mjs:\n${lines.join("\n")}`);
  }
  console.log(`The licences of ${rust.length} crates and ${node.length} shipped npm packages allow ours.`);
});
