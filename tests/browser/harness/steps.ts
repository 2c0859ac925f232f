/** What a user does to the page, and sees on it. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { examples } from "../../../www/text/examples";

export const data = (name: string) => fileURLToPath(new URL(`../../data/${name}`, import.meta.url));

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

export const title = (page: Page) => page.getByTestId("title");

export const graph = (page: Page) => page.getByTestId("graph");

export const instanceIn = (name: string) => JSON.parse(readFileSync(data(name), "utf8"));

export const stepOf = async (page: Page) => Number(await page.locator("main").getAttribute("data-step"));

export const atStep = (page: Page, step: number) =>
  expect(page.locator("main")).toHaveAttribute("data-step", String(step));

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

export const paste = (page: Page, content: string) =>
  page.evaluate((content) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", content);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, content);

/** The lines under "Your networks". */
export const keptLines = (page: Page) => page.getByTestId("kept").locator("li");

export async function openKept(page: Page, name: string) {
  await button(page, "Examples").click();
  await keptLines(page).getByText(name, { exact: true }).first().click();
  await expect(title(page)).toHaveText(name);
}

/** Opens the page afresh. `address` is its query, its fragment or both. */
export async function visit(page: Page, address = "") {
  await page.goto("about:blank");
  await page.goto(`./${address}`);
  await expect(page.locator("main[data-step]")).toBeVisible();
}

/** Opens the page, and then some files. */
export async function visitWith(page: Page, ...files: Dropped[]) {
  await visit(page);
  const before = await title(page).innerText();
  await dropFiles(page, ...files);
  await expect(title(page)).not.toHaveText(before);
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

export const edge = (page: Page, id: number) =>
  page.locator(`.drawing .edge[role=button][data-edge="${id}"]`);

export const vertex = (page: Page, name: string) =>
  page
    .locator(".drawing .vertex")
    .filter({ has: page.locator("title", { hasText: new RegExp(`^${name}(,|$)`) }) });

export async function enter(page: Page, mode: string) {
  await page.getByRole("banner").getByRole("button", { name: "Hands on" }).click();
  await page
    .locator("#hands-on")
    .getByRole("button", { name: new RegExp(`^${mode}`) })
    .click();
}

export async function openExample(page: Page, id: keyof typeof examples.all) {
  const name = examples.all[id].title;
  await button(page, "Examples").click();
  await page.locator("#examples > :not(.kept)").getByText(name, { exact: true }).click();
  await expect(title(page)).toHaveText(name);
}

/** With the mouse, on the curve itself: a level or bent edge has no box to aim at. */
export async function clickEdge(page: Page, id: number) {
  const [x, y] = await edge(page, id)
    .locator(".hit")
    .evaluate((path: SVGPathElement) => {
      const point = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM()!);
      return [point.x, point.y];
    });
  await page.mouse.click(x, y);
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

/** A strip of `width` rows, with every vertex a terminal. */
export function grid(length: number, width: number, k: number) {
  const nodes = Array.from({ length: length * width }, (_, id) => ({ id }));
  const edges = nodes.flatMap(({ id }) =>
    [id % width < width - 1 ? id + 1 : -1, id + width]
      .filter((target) => nodes[target])
      .map((target) => ({ source: id, target, cost: 1 })),
  );
  const demands = nodes.slice(1).map(({ id }) => ({ group: [id], k }));
  return { name: "grid.json", content: JSON.stringify({ nodes, edges, root: 0, demands }) };
}
