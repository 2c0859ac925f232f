// npm run bench:page [-- FILE.json ...]: the time from a click to the drawn step, and
// the solver in Chromium against native. The files are solved exactly. Native time includes starting
// the process, so give files that take 0.1 s or more.

/* global document, requestAnimationFrame, MutationObserver -- in the functions that run in the page */

import { readFileSync } from "node:fs";
import path from "node:path";
import { serve } from "../npm/server.mjs";
import { ensureCargo, ensureChromium } from "./lib/setup.mjs";
import { main, root, run } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";
import { pkg } from "./lib/wasm.mjs";

/** @typedef {import("@playwright/test").Page} Page */

const REPEATS = 5;
const dist = path.join(root, "dist");
const given = process.argv.slice(2);
const files = given.length ? given : [path.join(root, "tests/data/germany50-ec.json")];
const stepped = path.join(root, "tests/data/cost266-ec.json");

/** @param {number[]} values @param {number} share */
const quantile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.floor((values.length - 1) * share)];

/**
 * For each step, the milliseconds from the click until the page is laid out anew, and until that frame is painted.
 * @param {Page} page @param {string} url @param {string} file
 */
async function clickTimes(page, url, file) {
  await page.goto(url);
  await page.setInputFiles("input[type=file]", file);
  await page.getByTestId("reading").waitFor();
  return page.evaluate(async () => {
    const view = /** @type {HTMLElement} */ (document.querySelector("main"));
    const next = /** @type {HTMLElement} */ (document.querySelector(".transport .primary"));
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const times = [];
    while (!next.classList.contains("idle")) {
      await new Promise((resolve) => setTimeout(resolve, 60));
      const changed = new Promise((resolve) =>
        new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(view, {
          attributeFilter: ["data-step"],
        }),
      );
      const start = performance.now();
      next.click();
      await changed;
      view.getBoundingClientRect();
      const laidOut = performance.now() - start;
      await painted();
      times.push({ laidOut, painted: performance.now() - start });
    }
    return times;
  });
}

/** The least time of some runs, from the file's text to the answer. @param {Page} page @param {string} url @param {string} file */
async function chromiumTime(page, url, file) {
  await page.goto(`${url}bagwise.js`);
  return page.evaluate(
    async ({ url, text, repeats }) => {
      const solver = await import(`${url}bagwise.js`);
      await solver.default({ module_or_path: `${url}bagwise_bg.wasm` });
      const times = Array.from({ length: repeats }, () => {
        const start = performance.now();
        solver.solve(text, { method: "exact" });
        return performance.now() - start;
      });
      return Math.min(...times);
    },
    { url, text: readFileSync(file, "utf8"), repeats: REPEATS },
  );
}

/** The least time of some runs of the command line. @param {string[]} args */
function nativeTime(args) {
  const times = Array.from({ length: REPEATS }, () => {
    const start = performance.now();
    run(path.join(root, "target/release/bagwise"), args, { stdio: "ignore" });
    return performance.now() - start;
  });
  return Math.min(...times);
}

await main(async () => {
  ensureCargo();
  run("cargo", ["build", "--release"]);
  await buildSite();
  const { chromium } = await import("@playwright/test");
  const browser = await chromium.launch(ensureChromium());
  const [site, solver] = [await serve(dist), await serve(pkg)];
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
    const times = await clickTimes(page, site.url, stepped);
    for (const until of /** @type {const} */ (["laidOut", "painted"])) {
      const [median, high] = [0.5, 0.95].map((share) =>
        quantile(
          times.map((time) => time[until]),
          share,
        ).toFixed(1),
      );
      console.log(
        `Click to ${until === "painted" ? "paint" : "layout"}, ${times.length} steps of ${path.basename(stepped)}: median ${median} ms, 95th percentile ${high} ms`,
      );
    }
    for (const file of files) {
      const native = nativeTime(["solve", path.resolve(file), "--method", "exact", "--json"]);
      const inPage = await chromiumTime(page, solver.url, file);
      console.log(
        `${path.basename(file)}: Chromium ${inPage.toFixed(1)} ms, native ${native.toFixed(1)} ms, ratio ${(inPage / native).toFixed(2)}`,
      );
    }
  } finally {
    await Promise.all([browser.close(), site.close(), solver.close()]);
  }
});
