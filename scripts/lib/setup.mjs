// Installing what is missing. Nothing here may import a package: node_modules may not exist yet.

import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { Failure, findOnPath, npm, output, root, run, say, succeeds } from "./shell.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";

const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"];
const RUSTUP_PATIENCE_MS = 90_000;

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

/** Makes node_modules agree with package-lock.json. */
export function ensureNodePackages() {
  const wanted = lockedPackages(path.join(root, "package-lock.json"));
  const installed = lockedPackages(path.join(root, "node_modules/.package-lock.json"));
  const current = Object.entries(wanted).every(
    ([name, { version, optional }]) => name === "" || optional || installed[name]?.version === version,
  );
  if (current) return;
  say("Installing the npm packages");
  // The two negations undo what an enclosing `npm pack --dry-run` or `npm install --global` hands down.
  const flags = ["--include=dev", "--ignore-scripts", "--no-dry-run", "--no-global"];
  run(...npm("ci", ...flags), { stdio: ["ignore", 2, 2] });
}

/**
 * Installs Debian packages when run as root; otherwise says how to.
 * @param {string[]} packages
 * @param {string} advice what is missing, and the usual way to get it
 */
function installSystemPackages(packages, advice) {
  if (!findOnPath("apt-get")) throw new Failure(advice);
  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0) {
    throw new Failure(
      `${advice}\nOr, on Debian 12: sudo apt-get update && sudo apt-get ${install.join(" ")}`,
    );
  }
  say(`Running as root, so installing system packages: ${packages.join(" ")}`);
  for (const args of [["update"], install]) {
    run("apt-get", ["-o", "DPkg::Lock::Timeout=300", ...args], {
      env: { DEBIAN_FRONTEND: "noninteractive" },
      stdio: ["ignore", 2, 2],
    });
  }
}

export function ensureCargo() {
  if (!succeeds("cargo", ["--version"])) {
    throw new Failure("The solver is built with Rust, and cargo is not on PATH. See https://rustup.rs.");
  }
}

/** @param {string[]} args */
function tryRustup(...args) {
  say(`Trying rustup ${args.join(" ")}`);
  return succeeds("rustup", args, { timeout: RUSTUP_PATIENCE_MS, killSignal: "SIGKILL" });
}

export function ensureRustLinters() {
  ensureCargo();
  if (succeeds("cargo", ["fmt", "--version"]) && succeeds("cargo", ["clippy", "--version"])) return;
  if (!tryRustup("component", "add", "rustfmt", "clippy")) {
    throw new Failure("rustfmt or clippy is missing. Run: rustup component add rustfmt clippy");
  }
}

/**
 * @typedef {object} Toolchain a Rust that can build for the browser
 * @property {string} cargo
 * @property {string} rustc
 * @property {string[]} flags for cargo
 * @property {Record<string, string>} env
 */

/** @type {Toolchain} */
const USUAL = { cargo: "cargo", rustc: "rustc", flags: [], env: {} };

/** @type {Toolchain} Debian ships no recent standard library for the target, so it is built from source. */
const DEBIAN = {
  cargo: "/usr/bin/cargo",
  rustc: "/usr/bin/rustc",
  flags: ["-Zbuild-std=std,panic_abort"],
  env: { RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1" },
};

/** Rust's own wasm target if it is there or rustup can add it, and otherwise Debian's toolchain. */
export function ensureWasmToolchain() {
  ensureCargo();
  const hasTarget = () => existsSync(output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]));
  if (hasTarget()) return USUAL;
  if (DEBIAN_RUST.every((name) => succeeds("dpkg", ["--status", name]))) return DEBIAN;
  if (tryRustup("target", "add", WASM_TARGET) && hasTarget()) return USUAL;
  installSystemPackages(DEBIAN_RUST, `Rust's wasm target is missing. Run: rustup target add ${WASM_TARGET}`);
  return DEBIAN;
}

export function hasTex() {
  return succeeds("kpsewhich", ["tikz.sty", "beamer.cls"]);
}

export function ensureTex() {
  const packages = ["texlive-pictures", "texlive-latex-recommended"];
  if (!hasTex())
    installSystemPackages(packages, "In CI, the tests of the exports need TeX with TikZ and Beamer.");
}

function findChromium() {
  const onPath = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"].map(findOnPath);
  const elsewhere = [
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    path.join(process.env.PROGRAMFILES ?? "/", "Google/Chrome/Application/chrome.exe"),
  ];
  return [...onPath, ...elsewhere].find((file) => file && existsSync(file));
}

/** @returns {import("@playwright/test").LaunchOptions} how Playwright starts this machine's Chromium */
export function ensureChromium() {
  const chosen = process.env.BAGWISE_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Failure(`BAGWISE_CHROMIUM names no file: ${chosen}`);
  if (!chosen && !findChromium()) {
    const advice =
      "The browser tests need Chromium or Chrome: put it on PATH, or its path in BAGWISE_CHROMIUM.";
    installSystemPackages(["chromium", "fonts-dejavu-core"], advice);
  }
  return {
    executablePath: chosen || findChromium(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
    ],
  };
}

/** @returns {string} this machine's Firefox */
export function ensureFirefox() {
  const onMac = "/Applications/Firefox.app/Contents/MacOS/firefox";
  const find = () => findOnPath("firefox") ?? findOnPath("firefox-esr") ?? (existsSync(onMac) ? onMac : "");
  if (!find()) installSystemPackages(["firefox-esr", "fonts-dejavu-core"], "Firefox is not on PATH.");
  return find();
}

/** @returns {string} WebKitGTK's WebDriver, which needs `xvfb-run` for a display */
export function ensureWebKit() {
  if (!["WebKitWebDriver", "xvfb-run", "xauth"].every(findOnPath)) {
    const advice =
      "WebKit is tested on Linux, with WebKitWebDriver and xvfb-run. --project=firefox leaves it out.";
    installSystemPackages(["webkit2gtk-driver", "xvfb", "xauth", "fonts-dejavu-core"], advice);
  }
  return "WebKitWebDriver";
}
