import { fileURLToPath } from "node:url";
import { expect, type Page } from "@playwright/test";
import { dropFiles, type Dropped } from "./index";

export const data = (name: string) => fileURLToPath(new URL(`../../data/${name}`, import.meta.url));

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name });

export const stepOf = async (page: Page) => Number(await page.locator("main").getAttribute("data-step"));

export const atStep = (page: Page, step: number) =>
  expect(page.locator("main")).toHaveAttribute("data-step", String(step));

/** Opens the page, and then some files if any are given. */
export async function visit(page: Page, ...files: Dropped[]) {
  await page.goto("./");
  await atStep(page, 0);
  if (files.length === 0) return;
  const title = await page.getByTestId("title").innerText();
  await dropFiles(page, ...files);
  await expect(page.getByTestId("title")).not.toHaveText(title);
}

export async function stepOn(page: Page) {
  const step = await stepOf(page);
  await button(page, "Next step").click();
  await atStep(page, step + 1);
}

export async function goToStage(page: Page, name: string) {
  const stage = page.getByRole("navigation", { name: "Stages" }).getByRole("button", { name, exact: true });
  await stage.click();
  await expect(stage).toHaveAttribute("aria-current", "step");
}

export async function finishAt(page: Page, cost: number) {
  await button(page, "Run to end").click();
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", String(cost));
}

/** Does something in the settings, and closes them. */
export async function inSettings(page: Page, change: () => Promise<unknown>) {
  await button(page, /^Settings/).click();
  await change();
  await page.keyboard.press("Escape");
}

/** The numbers in one data attribute of the elements that match. */
export const idsOf = (page: Page, selector: string, attribute: string) =>
  page
    .locator(selector)
    .evaluateAll((all, name) => all.map((one) => Number(one.getAttribute(name))), attribute);
