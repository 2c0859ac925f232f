// What the project depends on, and under which licences.

import fs from "node:fs";
import path from "node:path";
import { filesUnder } from "./cache.mjs";
import { WASM_TARGET } from "./setup.mjs";
import { output, root } from "./shell.mjs";

/**
 * @typedef {object} Dependency
 * @property {string} name
 * @property {string} version
 * @property {string} licence an SPDX expression, or empty if it declares none
 * @property {string[]} authors
 * @property {string} folder where its files are
 */

/**
 * Other people's crates in the workspace's lock file, whether for the product or its tests.
 * @param {string} [target] leaves out those for other platforms, and so need not download them
 * @returns {Dependency[]}
 */
export function crates(target) {
  const platform = target ? ["--filter-platform", target] : [];
  const metadata = output("cargo", ["metadata", "--format-version", "1", "--all-features", ...platform]);
  /** @type {(Dependency & { source: string | null, license: string | null, manifest_path: string })[]} */
  const packages = JSON.parse(metadata).packages;
  return packages
    .filter(({ source }) => source !== null)
    .map(({ name, version, authors, license, manifest_path }) => ({
      name,
      version,
      authors,
      // Old crates write "MIT/Apache-2.0".
      licence: license?.replace(/\s*\/\s*/g, " OR ") ?? "",
      folder: path.dirname(manifest_path),
    }));
}

/** The crates that are linked into the WebAssembly. */
export function shippedCrates() {
  const which = ["--package", "bagwise", "--features", "wasm", "--target", WASM_TARGET];
  const tree = output("cargo", ["tree", ...which, "--edges", "normal,no-proc-macro", "--prefix", "none"]);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  return crates(WASM_TARGET).filter(({ name, version }) => linked.has(`${name} v${version}`));
}

/**
 * The installed package that an import in a folder would find.
 * @param {string} specifier
 * @param {string} from
 * @returns {string}
 */
function packageFolder(specifier, from) {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const folder = path.join(from, "node_modules", name);
  if (fs.existsSync(folder)) return folder;
  if (from === root) throw new Error(`The page imports ${name}, which is not installed.`);
  return packageFolder(specifier, path.dirname(from));
}

/**
 * The npm packages that the page imports, and those that they depend on.
 * @returns {Promise<Dependency[]>}
 */
export async function shippedNodePackages() {
  const { default: ts } = await import("typescript");
  const imports = filesUnder(path.join(root, "www"))
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => ts.preProcessFile(fs.readFileSync(file, "utf8")).importedFiles)
    .map(({ fileName }) => fileName)
    .filter((specifier) => !/^[./]/.test(specifier));
  const folders = new Set(imports.map((specifier) => packageFolder(specifier, root)));
  const found = [];
  // The loop also visits what it adds to the set.
  for (const folder of folders) {
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const { name, version, license = "", author, dependencies = {} } = manifest;
    found.push({ name, version, licence: license, authors: author ? [author.name ?? author] : [], folder });
    for (const dependency of Object.keys(dependencies)) folders.add(packageFolder(dependency, folder));
  }
  return found.sort((a, b) => a.name.localeCompare(b.name, "en"));
}
