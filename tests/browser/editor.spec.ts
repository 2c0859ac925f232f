import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  accessibilityFaults,
  button,
  clickEdge,
  dropFiles,
  edge,
  enter,
  expect,
  finishAt,
  graph,
  keptLines,
  openExample,
  test,
  vertex,
  workIn,
} from "./harness";

const check = (page: Page) => page.locator("[data-testid=check][aria-busy=false]");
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
  await expect(check(page)).toBeVisible();
});

test("seven vertices, nine edges and two groups take 22 actions of the mouse", async ({ page }) => {
  await button(page, "New").click();
  await expect(graph(page)).toContainText("1 vertex");
  for (const y of [0.35, 0.6, 0.85])
    for (const x of [0.3, 0.7]) await page.mouse.dblclick(...(await sheetPoint(page, x, y)));
  const costs = { ra: "12", rb: "", ab: "2.5", ac: "", bd: "3", cd: "7", ce: "", df: "4", ef: "9" };
  for (const [[from, to], cost] of Object.entries(costs)) {
    await vertex(page, from).dragTo(vertex(page, to));
    await page.keyboard.type(cost);
  }
  for (const members of ["cd", "ef"]) {
    await button(page, "Add a terminal or group").click();
    for (const name of members) await vertex(page, name).click();
  }
  await expect(graph(page)).toContainText("7 vertices, 9 edges");
  await expect(graph(page).locator(".cost")).toHaveText(Object.values(costs).map((cost) => cost || "1"));
  // r–b–a–c–e.
  await expectOptimum(page, 5.5);
});

test("typing sets a cost or a name, and a slip is mended or undone", async ({ page }) => {
  const cost = page.getByLabel("Cost", { exact: true });
  await vertex(page, "r").dragTo(vertex(page, "e"));
  await page.keyboard.type("25,");
  await expect(page.getByTestId("explanation")).toContainText("A cost is a number");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  await page.keyboard.type(".5\n");
  await expect(cost).toHaveValue("2.5");
  await page.keyboard.press("Control+z");
  await expect(cost).toHaveValue("1");
  await page.keyboard.press("Delete");
  await expect(graph(page)).toContainText("6 vertices, 9 edges");
  await page.mouse.dblclick(...(await sheetPoint(page, 0.05, 0.95)));
  await page.keyboard.type("athens\n");
  await expect(vertex(page, "athens")).toBeVisible();
});

test("a map is spread out as in the run, and keeps its coordinates until a vertex moves", async ({
  page,
}) => {
  await openExample(page, "geant");
  await enter(page, "Edit");
  await expect(check(page)).toBeVisible();
  const boxes = () =>
    page
      .locator(".drawing .vertex .body")
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  const before = await boxes();
  expect(before).toHaveLength(22);
  for (const [id, a] of before.entries())
    for (const b of before.slice(0, id)) expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeGreaterThan(a.width);
  await edge(page, 0).press("Enter");
  await page.keyboard.type("7");
  await expect.poll(() => workIn(page.url()).instance?.edges[0].cost).toBe(7);
  const geant = JSON.parse(readFileSync(new URL("../../www/examples/geant.json", import.meta.url), "utf8"));
  expect(workIn(page.url()).instance.nodes).toEqual(geant.nodes);
  expect(await boxes()).toEqual(before);
});

test("the tools draw with single clicks, and the width and the demands are checked", async ({ page }) => {
  await button(page, "New").click();
  await expect(graph(page)).toContainText("1 vertex");
  await tool(page, "Vertex");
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
  // r–hub–e for 1 + 1 + 1, and r–b–d–e for 6.
  await expectOptimum(page, 9);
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
  await button(page, "Random").click();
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

test("a supplied decomposition follows the edits, and says when it has to widen", async ({ page }) => {
  await openExample(page, "fractional");
  await enter(page, "Edit");
  await vertex(page, "A").click();
  await fill(page, "Name", "Z");
  await fill(page, "Join to a vertex", "r");
  await expect(check(page)).toContainText("with your bags");
  const before = await check(page).innerText();
  await fill(page, "Join to a vertex", "B");
  await expect(page.getByText("your decomposition grew from width")).toBeVisible();
  await expect(check(page)).not.toHaveText(before, { useInnerText: true });
  await button(page, "Undo").click();
  await expect(check(page)).toHaveText(before, { useInnerText: true });
});

test("bags are made by elimination, changed under the rules, and used by the run", async ({ page }) => {
  const bag = (members: string) => page.getByRole("button", { name: new RegExp(`^Bag ${members}(,|$)`) });
  await tool(page, "Bags");
  await vertex(page, "e").click();
  await expect(check(page)).toContainText("Width 2 so far");
  await vertex(page, "b").click();
  await expect(check(page)).toContainText("Width 4");
  // That click ended the elimination, and undo takes back no more than the click.
  await button(page, "Undo").click();
  await expect(check(page)).toContainText("Width 2 so far");
  for (const name of "cd") await vertex(page, name).click();
  await expect(page.getByTestId("explanation")).toContainText("The run now uses these bags");

  await bag("c d e").click();
  await button(page, "Make it the top").click();
  await expect(bag("c d e")).toHaveAccessibleName(/the top/);
  await vertex(page, "d").click();
  await expect(check(page)).toContainText("No bag holds both ends of de");
  await vertex(page, "d").click();
  await vertex(page, "r").click();
  await expect(check(page)).toContainText("between them");
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Discard the draft").click();

  await expectOptimum(page, 12);
  await expect(page.getByTestId("decomposition").locator(".members").first()).toHaveText("r c d e");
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
