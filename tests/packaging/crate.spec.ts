import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { publishTo, RING, RING_ANSWER, root, scratchFolders, sh, userEnvironment } from "./support";

const emptyFolder = scratchFolders();
let repository: string;
let url: string;
let target: string;

// Nothing here is about speed, so nothing is optimised, and the tests share their dependencies' builds.
function cargo(cwd: string, ...args: string[]) {
  const env = userEnvironment({
    CARGO_TARGET_DIR: target,
    CARGO_INCREMENTAL: "0",
    CARGO_PROFILE_DEV_OPT_LEVEL: "0",
    CARGO_PROFILE_DEV_DEBUG: "false",
  });
  return sh(cwd, ["cargo", ...args], { env });
}

test.beforeAll(() => {
  target = emptyFolder();
  repository = emptyFolder();
  url = publishTo(repository);
});

test("cargo install --git gives the program", () => {
  const home = emptyFolder({ "ring.json": JSON.stringify(RING) });
  cargo(home, "install", "--locked", "--debug", "--git", url, "--root", home);
  expect(fs.readdirSync(path.join(home, "bin"))).toEqual(["bagwise"]);
  const answer = sh(home, [path.join(home, "bin/bagwise"), "solve", "ring.json", "--json"]);
  expect(JSON.parse(answer)).toMatchObject(RING_ANSWER);
});

test("cargo package builds both crates, with their licences and without the page", () => {
  cargo(repository, "package", "--locked", "--workspace");
  for (const crate of ["bagwise", "bagwise-cli"]) {
    const files = cargo(repository, "package", "--list", "--package", crate).split("\n");
    expect(files).toEqual(expect.arrayContaining(["LICENSE-APACHE", "LICENSE-MIT"]));
    expect(files.filter((file) => /^(www|npm|scripts)\//.test(file))).toEqual([]);
  }
});

test("a project that uses the library gets neither the command line's crates nor the browser's", () => {
  const project = emptyFolder({
    "Cargo.toml": `[package]\nname = "user"\nedition = "2024"\n\n[dependencies]\nbagwise = { git = "${url}" }\n`,
    "Cargo.lock": fs.readFileSync(path.join(root, "Cargo.lock"), "utf8"),
    "ring.json": JSON.stringify(RING),
    "src/main.rs": fs.readFileSync(path.join(root, "tests/packaging/user/main.rs"), "utf8"),
  });
  expect(cargo(project, "run", "--quiet").trim()).toBe(String(RING_ANSWER.cost));
  const crates = cargo(project, "tree", "--prefix", "none").split("\n");
  const unwanted = /^(clap|indicatif|wasm-bindgen|web-sys|js-sys|serde-wasm-bindgen|tsify|console)/;
  expect(crates.some((crate) => crate.startsWith("petgraph "))).toBe(true);
  expect(crates.filter((crate) => unwanted.test(crate))).toEqual([]);
});
