import type { Page } from "@playwright/test";
import {
  button,
  clickEdge,
  dropFiles,
  edge,
  enter,
  expect,
  finishAt,
  keptLines,
  openExample,
  test,
  vertex,
} from "./harness";

const check = (page: Page) => page.locator("[data-testid=check][aria-busy=false]");
const graph = (page: Page) => page.getByTestId("graph");
const tool = (page: Page, name: string) =>
  page.getByRole("group", { name: "Tools" }).getByRole("button", { name }).click();

async function fill(page: Page, label: string, value: string) {
  const input = page.getByLabel(label, { exact: true });
  await input.fill(value);
  await input.press("Enter");
}

async function expectOptimum(page: Page, cost: number) {
  await button(page, "Watch the algorithm").click();
  await finishAt(page, cost);
}

async function sheetPoint(page: Page, x: number, y: number) {
  const box = (await page.locator(".editor-sheet").boundingBox())!;
  return [box.x + x * box.width, box.y + y * box.height] as const;
}

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await expect(page.locator("main[data-step]")).toBeVisible();
  await enter(page, "Edit");
});

test("a network is drawn on a blank sheet, and solved", async ({ page }) => {
  await button(page, "New").click();
  await button(page, "Start from a blank sheet").click();
  await page.mouse.click(...(await sheetPoint(page, 0.3, 0.7)));
  await page.mouse.click(...(await sheetPoint(page, 0.7, 0.7)));
  await tool(page, "Edge");
  for (const name of "raab") await vertex(page, name).click();
  await fill(page, "Cost", "2.5");
  await tool(page, "Terminal");
  await vertex(page, "b").click();
  await expect(check(page)).toContainText("Width 1");
  await expect(check(page)).toContainText("Every demand can be met");
  await fill(page, "k for all demands", "2");
  await expect(check(page)).toContainText("1 demand cannot be met");
  await expect(page.getByTestId("explanation")).toContainText("b cannot get 2 paths to r");
  await tool(page, "Edge");
  for (const name of "br") await vertex(page, name).click();
  await fill(page, "Cost", "4");
  await expect(check(page)).toContainText("Width 2");
  await expectOptimum(page, 7.5);
});

test("the keyboard alone adds, joins, moves and removes", async ({ page }) => {
  await page.getByRole("button", { name: "Add a vertex" }).press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.type("hub");
  await page.keyboard.press("Tab");
  await page.keyboard.type("1\n");
  for (const end of "rer") await fill(page, "Join to a vertex", end);
  await expect(graph(page)).toContainText("7 vertices, 12 edges");
  const before = await vertex(page, "hub").getAttribute("transform");
  for (let times = 0; times < 3; times++) await vertex(page, "hub").press("ArrowLeft");
  await expect(vertex(page, "hub")).not.toHaveAttribute("transform", before!);
  await page.keyboard.press("Control+z");
  await expect(vertex(page, "hub")).toHaveAttribute("transform", before!);
  await edge(page, 11).press("Delete");
  await vertex(page, "a").press("Delete");
  await expect(graph(page)).toContainText("6 vertices, 8 edges");
  await page.keyboard.press("Control+z");
  await expect(graph(page)).toContainText("7 vertices, 11 edges");
  await page.keyboard.press("Control+Shift+z");
  await expect(graph(page)).toContainText("6 vertices, 8 edges");
  // r–hub–e for 2 + 1 + 2, and r–b–d–e for 6.
  await expectOptimum(page, 11);
});

test("a drag moves one vertex, and is undone as one edit", async ({ page }) => {
  const places = () =>
    page.locator(".drawing .vertex").evaluateAll((all) => all.map((one) => one.getAttribute("transform")));
  await vertex(page, "a").hover();
  const before = await places();
  await page.mouse.down();
  await page.mouse.move(...(await sheetPoint(page, 0.1, 0.1)), { steps: 5 });
  await page.mouse.up();
  expect((await places()).map((place, id) => place !== before[id])).toEqual(
    [0, 1, 2, 3, 4, 5].map((id) => id === 1),
  );
  await button(page, "Undo").click();
  expect(await places()).toEqual(before);
});

test("a bad value is explained in place, and changes nothing", async ({ page }) => {
  await vertex(page, "e").click();
  for (const [label, value, message] of [
    ["Cost", "-1", "cannot be negative"],
    ["Cost", "1,5", "A cost is a number"],
    ["Name", "a", "already called “a”"],
    ["Paths needed, k", "1.5", "whole number from 1 to 99"],
    ["Root", "nowhere", "No vertex is called “nowhere”"],
    ["Join to a vertex", "e", "two different ends"],
  ]) {
    await fill(page, label, value);
    await expect(page.getByLabel(label, { exact: true })).toHaveAccessibleDescription(new RegExp(message));
    await expect(page.getByLabel(label, { exact: true })).toHaveValue(value);
  }
  await tool(page, "Remove");
  await vertex(page, "r").click();
  await expect(page.getByTestId("explanation")).toContainText("is the root of 1 demand");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  await expectOptimum(page, 12);
});

test("groups, a second root, a subset and the connectivity can be set", async ({ page }) => {
  const demands = page.getByTestId("demands");
  await button(page, "Add a terminal or group").click();
  for (const name of "cd") await vertex(page, name).click();
  await fill(page, "Paths needed, k", "1");
  await fill(page, "Its root", "a");
  await expect(demands).toContainText("group 1: one of c or d needs 1 path to a");
  await expect(page.locator(".drawing .vertex.root")).toHaveCount(2);
  await button(page, "Add a subset").click();
  await vertex(page, "a").click();
  await fill(page, "Add a vertex by name", "b");
  await fill(page, "Paths needed, k", "3");
  await expect(demands).toContainText("3 paths between every two of a and b");
  await page.getByRole("radio", { name: "A vertex" }).check();
  await expect(check(page)).toContainText("Every demand can be met");
  await fill(page, "Paths needed, k", "4");
  await expect(check(page)).toContainText("cannot be met");
  await button(page, "Remove the subset").click();
  await expect(check(page)).toContainText("Every demand can be met");
});

test("a random network has the width asked for, and its seed decides it", async ({ page }) => {
  const edges = () => page.locator(".drawing .edge title").allTextContents();
  await button(page, "New").click();
  await fill(page, "Width", "12");
  await expect(page.getByTestId("inspector")).toContainText("The width must be from 1 to 8, not 12.");
  await fill(page, "Width", "3");
  await expect(check(page)).toContainText("Width 3");
  const first = await edges();
  await button(page, "Another seed").click();
  await expect(page.getByTestId("title")).toContainText("seed 2");
  expect(await edges()).not.toEqual(first);
  await fill(page, "Seed", "1");
  await expect(page.getByTestId("title")).toContainText("seed 1");
  expect(await edges()).toEqual(first);
});

test("a supplied decomposition stays until an edit breaks it", async ({ page }) => {
  await openExample(page, "fractional");
  await enter(page, "Edit");
  await vertex(page, "A").click();
  await fill(page, "Name", "Z");
  await fill(page, "Join to a vertex", "r");
  await expect(check(page)).toContainText("as supplied");
  await fill(page, "Join to a vertex", "B");
  await expect(page.getByText("no longer fits")).toBeVisible();
  await expect(check(page)).not.toContainText("as supplied");
  await button(page, "Undo").click();
  await expect(check(page)).toContainText("as supplied");
});

test("an edit outlasts a reload, an example and a file", async ({ page }) => {
  await clickEdge(page, 0);
  const address = page.url();
  await fill(page, "Cost", "1");
  await expect(page).not.toHaveURL(address);
  await page.reload();
  await expect(page.getByTestId("title")).toContainText("(edited)");
  await openExample(page, "steiner");
  await button(page, "Restore it").click();
  await expectOptimum(page, 11);

  await dropFiles(page, { name: "pair.txt", content: "a b\nb c\n" });
  await expect(page.getByTestId("title")).toHaveText("pair.txt");
  await page.keyboard.press("Control+z");
  await finishAt(page, 11);

  await openExample(page, "steiner");
  await page.reload();
  await button(page, "Examples").click();
  await keptLines(page).getByText("(edited)").click();
  await finishAt(page, 11);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("taps add a vertex and an edge", async ({ page }) => {
    await tool(page, "Vertex");
    await page.touchscreen.tap(...(await sheetPoint(page, 0.08, 0.9)));
    await tool(page, "Edge");
    for (const name of "fe") await vertex(page, name).tap();
    await expect(graph(page)).toContainText("7 vertices, 10 edges");
  });

  test("a finger drags a vertex", async ({ page }) => {
    const { x, y, width, height } = (await vertex(page, "a").boundingBox())!;
    const touch = await page.context().newCDPSession(page);
    const at = (step: number) => [{ x: x + width / 2 - 4 * step, y: y + height / 2 - 10 * step }];
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (let step = 1; step <= 6; step++)
      await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(step) });
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(page.getByTestId("title")).toContainText("(edited)");
    expect((await vertex(page, "a").boundingBox())!.y).toBeCloseTo(y - 60, -1);
  });
});
