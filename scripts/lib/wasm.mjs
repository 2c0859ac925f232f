// Building the solver and the file readers for the browser: cargo, then wasm-bindgen, then wasm-opt.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cache, cachedBuild, findBuild, hashOf } from "./cache.mjs";
import { crates } from "./dependencies.mjs";
import { ensureNodePackages, ensureWasmToolchain, WASM_TARGET } from "./setup.mjs";
import { output, root, run, say, tool } from "./shell.mjs";

export const pkg = path.join(root, "www/solver/pkg");

const TOOLS = [
  "Cargo.toml",
  "Cargo.lock",
  "scripts/bindgen/Cargo.lock",
  "scripts/bindgen/bindgen.rs",
  "scripts/lib/wasm.mjs",
];
/** Two doors into one crate. Each module holds only what its door leads to. */
const MODULES = [
  { name: "bagwise", what: "solver", feature: "wasm", sources: ["src"] },
  {
    name: "readers",
    what: "file readers",
    feature: "wasm-readers",
    sources: ["src/formats", "src/instance", "src/ids.rs", "src/js.rs", "src/sort.rs", "src/wasm_readers.rs"],
  },
];

/**
 * Brings www/solver/pkg up to date.
 * @param {{ quick?: boolean }} [options] `quick` settles for a solver that builds sooner and runs slower
 */
export async function buildWasm({ quick = process.env.BAGWISE_QUICK === "1" } = {}) {
  fs.mkdirSync(pkg, { recursive: true });
  for (const { name, what, feature, sources } of MODULES) {
    const key = () => hashOf([...sources, ...TOOLS]);
    const build =
      findBuild(key()) ??
      (await cachedBuild(quick ? () => `${key()}-quick` : key, (folder) => {
        say(
          `Building the ${what} as WebAssembly${quick ? " (quick)" : ""}; a first build takes a few minutes`,
        );
        bind(compile(feature, quick), folder);
        if (!quick) optimise(path.join(folder, "bagwise_bg.wasm"));
      }));
    for (const ending of [".js", ".d.ts", "_bg.wasm"]) {
      const bytes = fs.readFileSync(path.join(build, `bagwise${ending}`));
      const file = path.join(pkg, name + ending);
      // An unchanged file is left alone, or a development server would reload the page.
      if (!fs.existsSync(file) || !bytes.equals(fs.readFileSync(file))) fs.writeFileSync(file, bytes);
    }
  }
}

/**
 * Panic messages hold the paths of source files; these flags take this machine's folders out of them.
 * @param {import("./setup.mjs").Toolchain} toolchain
 */
function pathRemappings({ rustc }) {
  const home = process.env.CARGO_HOME ?? path.join(os.homedir(), ".cargo");
  const registries = new Set(crates(WASM_TARGET).map(({ folder }) => path.dirname(folder)));
  const library = path.join(output(rustc, ["--print", "sysroot"]), "lib/rustlib/src/rust");
  return [
    `${home}=cargo`,
    ...[...registries].map((folder) => `${folder}=crates`),
    `${cache}=build`,
    `${library}=rust`,
    ...(fs.existsSync(library) ? [`${fs.realpathSync(library)}=rust`] : []),
  ].map((mapping) => `--remap-path-prefix=${mapping}`);
}

/**
 * The two modes differ only in how the last crate is compiled, so they share every dependency's build.
 * @param {string} feature
 * @param {boolean} quick
 */
function compile(feature, quick) {
  const toolchain = ensureWasmToolchain();
  const target = path.join(cache, "wasm");
  const release = path.join(target, WASM_TARGET, "release");
  // Cargo goes by modification times, which say nothing of a build left by another checkout.
  for (const stale of ["bagwise.wasm", "deps/bagwise.wasm"]) {
    fs.rmSync(path.join(release, stale), { force: true });
  }
  const what = ["--package", "bagwise", "--lib", "--crate-type", "cdylib", "--features", feature];
  const where = ["--release", "--target", WASM_TARGET, "--target-dir", target];
  // Level "s" leaves out a quarter of the code of level 3, and a browser's engine runs it as fast.
  const how = quick
    ? ["-Copt-level=1", `-Cincremental=${path.join(cache, "incremental")}`]
    : ["-Copt-level=s", "-Clto=fat", "-Ccodegen-units=1"];
  const env = {
    ...toolchain.env,
    CARGO_PROFILE_RELEASE_LTO: "false",
    CARGO_PROFILE_RELEASE_DEBUG: "false",
    CARGO_ENCODED_RUSTFLAGS: ["-Cembed-bitcode=yes", ...pathRemappings(toolchain)].join("\x1f"),
  };
  run(toolchain.cargo, ["rustc", ...what, ...where, ...toolchain.flags, "--", ...how], { env });
  return path.join(release, "bagwise.wasm");
}

/**
 * @param {string} wasm
 * @param {string} folder
 */
function bind(wasm, folder) {
  const helper = ["--manifest-path", "scripts/bindgen/Cargo.toml", "--example", "bindgen"];
  run("cargo", [
    "run",
    "--locked",
    ...helper,
    "--target-dir",
    path.join(cache, "bindgen"),
    "--",
    wasm,
    folder,
  ]);
}

/** @param {string} wasm */
function optimise(wasm) {
  ensureNodePackages();
  say("Optimising it with wasm-opt");
  // Functions that stay apart, with those alike side by side, compress 4% better.
  const small = [
    "--one-caller-inline-max-function-size=20",
    "--flexible-inline-max-function-size=0",
    "--reorder-functions-by-name",
  ];
  run(
    ...tool("binaryen/bin/wasm-opt", wasm, "-O3", ...small, "--strip-debug", "--strip-producers", "-o", wasm),
  );
}
