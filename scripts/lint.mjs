// npm run lint [-- rustfmt clippy prettier tsc eslint]: the linters and the type checker, or some of them.

import path from "node:path";
import { cache } from "./lib/cache.mjs";
import { ensureNodePackages, ensureRustLinters } from "./lib/setup.mjs";
import { main, run, runChecks, tool } from "./lib/shell.mjs";
import { buildWasm } from "./lib/wasm.mjs";

const BINDGEN = ["--manifest-path", "scripts/bindgen/Cargo.toml"];

/** The page's types come from the solver's generated declarations, which any build of it gives. */
const ensureDeclarations = () => buildWasm({ quick: true });

/** @param {string[]} args */
function clippy(...args) {
  run("cargo", ["clippy", "--all-targets", ...args, "--", "-D", "warnings"]);
}

const linters = {
  rustfmt() {
    ensureRustLinters();
    run("cargo", ["fmt", "--all", "--check"]);
    run("cargo", ["fmt", ...BINDGEN, "--check"]);
  },
  clippy() {
    ensureRustLinters();
    clippy("--workspace");
    clippy("--package", "bagwise", "--features", "wasm,wasm-readers");
    clippy(...BINDGEN, "--target-dir", path.join(cache, "bindgen"));
  },
  prettier() {
    run(...tool("prettier/bin/prettier.cjs", "--check", "."));
  },
  async tsc() {
    await ensureDeclarations();
    for (const project of [".", "scripts"]) run(...tool("typescript/bin/tsc", "--project", project));
  },
  async eslint() {
    await ensureDeclarations();
    run(...tool("eslint/bin/eslint.js", "--max-warnings", "0", "."));
  },
};

await main(() => {
  ensureNodePackages();
  return runChecks(linters, process.argv.slice(2));
});
