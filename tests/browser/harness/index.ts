import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test as base, expect, type Page } from "@playwright/test";

export { expect };
export * from "./steps";

/** Playwright's `test`. It also fails if the page throws, or asks for anything outside the site. */
export const test = base.extend({
  page: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    context.on("weberror", (thrown) => faults.push(`uncaught: ${thrown.error().stack}`));
    context.on("request", (request) => {
      const url = request.url();
      if (/^https?:/.test(url) && !url.startsWith(baseURL!)) faults.push(`outside the site: ${url}`);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** What axe-core finds wrong with the page as it stands: a line for each rule and element. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate<import("axe-core").AxeResults>("axe.run()");
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.join(" ")}`));
}
