import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

export async function visit(page: Page, fragment = "") {
  await page.goto("about:blank");
  await page.goto(`./${fragment}`);
  await expect(page.locator("main[data-step]")).toBeVisible();
}

export async function chooseExample(page: Page, position: number) {
  await button(page, "Examples").click();
  const item = page.locator("#examples button").nth(position);
  const title = await item.locator("b").innerText();
  await item.click();
  await expect(page.getByTestId("title")).toHaveText(title);
  await expect(page.locator("main")).toHaveAttribute("data-step", "0");
}

export const fieldsOf = (address: string) => new URLSearchParams(address.replace(/^[^#]*#?/, ""));

/** A link's `data`, made and read by Node's zlib and not by the page's own code. */
export const packed = (work: unknown) => deflateSync(JSON.stringify(work)).toString("base64url");
export const workIn = (address: string) =>
  JSON.parse(inflateSync(Buffer.from(fieldsOf(address).get("data") ?? packed({}), "base64url")).toString());

/** Presses a button of the Export panel, and gives the file. */
export async function exported(page: Page, name: string) {
  if (!(await page.locator("[data-panel=export]").isVisible())) await button(page, "Export").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
}
