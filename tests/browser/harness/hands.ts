/** Steps that the tests of the hands-on modes share. */
import { expect, type Page } from "@playwright/test";
import { examples } from "../../../www/text/examples";

export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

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
  const { title } = examples.all[id];
  await press(page, "Examples");
  await page.locator("#examples").getByText(title, { exact: true }).click();
  await expect(page.getByTestId("title")).toHaveText(title);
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
