import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test as base, expect, type Page } from "@playwright/test";

export { expect };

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

/** A path on disk, or a name with its content. */
export type Dropped = string | { name: string; content: string | Uint8Array };

/** Drops files on the page, all at once. */
export async function dropFiles(page: Page, ...files: Dropped[]) {
  const encoded = files.map((file) =>
    typeof file === "string"
      ? { name: path.basename(file), base64: readFileSync(file, "base64") }
      : { name: file.name, base64: Buffer.from(file.content).toString("base64") },
  );
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const { name, base64 } of files) {
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    }
    return transfer;
  }, encoded);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** What axe-core finds wrong with the page as it stands: a line for each rule and element. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate<import("axe-core").AxeResults>("axe.run()");
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.join(" ")}`));
}
