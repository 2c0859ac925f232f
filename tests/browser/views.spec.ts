import {
  accessibilityFaults,
  atStep,
  button,
  data,
  dropFiles,
  expect,
  finishAt,
  goToStage,
  grid,
  idsOf,
  packed,
  stepOn,
  test,
  visit,
  visitWith,
} from "./harness";

test("pointing at a bag or a vertex lights it in the other views", async ({ page }) => {
  await visit(page);
  await goToStage(page, "Costs");
  await button(page, /^Bag of r a b c/).hover();
  await expect(page.locator(".network .vertex[data-lit] .handle")).toHaveText(["r", "a", "b", "c"]);
  await page.locator(".network .vertex[data-vertex='5']").hover();
  await expect(page.locator(".bag[data-lit] .members")).toHaveText(["r c d e"]);
});

test("a cell picked by keyboard draws a solution through it, solid below and hollow above", async ({
  page,
}) => {
  await visit(page);
  await finishAt(page, 12);
  await button(page, /^Bag of r c d e/).press("Enter");
  const profiles = page.getByTestId("profiles");
  await expect(profiles.locator("header")).toContainText("{r, c, d, e}");
  await profiles
    .getByRole("button", { name: /^Cell #/ })
    .first()
    .press("Enter");
  await expect(page.getByTestId("graph")).toContainText("best solution through cell");
  // ce and de are this bag's; ra, rb, ac and bd are bought elsewhere.
  expect(await idsOf(page, ".network .edge.bought:not(.elsewhere)", "data-edge")).toEqual([7, 8]);
  expect(await idsOf(page, ".network .edge.elsewhere", "data-edge")).toEqual([0, 1, 3, 5]);
  await expect(profiles).toContainText("pruned: e gets 0 of 2 paths");
  await profiles.getByRole("button", { name: "Later page" }).first().click();
  await expect(profiles).toContainText(/26–50 of \d+/);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a larger network takes the cut engine, says so, and shows have and need", async ({ page }) => {
  await visitWith(page, data("cost266-ec.json"));
  await expect(page.locator("main")).toContainText("this run uses the cut engine");
  await goToStage(page, "Cuts go up");
  await stepOn(page);
  const profiles = page.getByTestId("profiles");
  for (const name of ["have", "need"]) await expect(profiles.getByRole("rowheader", { name })).toBeVisible();
  await expect(profiles.locator(".here .arcs").first()).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);
  await finishAt(page, 14504);
  await button(page, "Table sizes").click();
  await expect.poll(() => page.locator(".chart .built").count()).toBeGreaterThan(25);
});

for (const file of ["abilene-ec.json", "heanet-ec.json", "cost266-ec.json", "tatanld-ec.json"]) {
  test(`no vertex or label of ${file} covers another`, async ({ page }) => {
    await visitWith(page, data(file));
    await atStep(page, 0);
    const clashes = await page.locator(".network").evaluate((network) => {
      const boxes = (selector: string) =>
        [...network.querySelectorAll(selector)].map((one) => one.getBoundingClientRect());
      const pairs = (all: DOMRect[]) => all.flatMap((a, place) => all.slice(0, place).map((b) => [a, b]));
      const discs = pairs(boxes(".vertex .body")).filter(
        ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y) < a.width,
      );
      // A text's box is taller than its letters.
      const texts = pairs(boxes(".label, .cost text")).filter(
        ([a, b]) => a.left < b.right - 1 && b.left < a.right - 1 && Math.abs(a.y - b.y) < 10,
      );
      return { discs: discs.length, texts: texts.length, drawn: boxes(".label").length > 0 };
    });
    expect(clashes).toEqual({ discs: 0, texts: 0, drawn: true });
  });
}

test("a vertex can be dragged, and stays there from step to step", async ({ page }) => {
  await visit(page);
  const vertex = page.locator(".network .vertex[data-vertex='1'] .body");
  const from = (await vertex.boundingBox())!;
  await vertex.hover();
  await page.mouse.down();
  await page.mouse.move(from.x + from.width / 2 + 60, from.y + from.height / 2 - 40, { steps: 4 });
  await page.mouse.up();
  await stepOn(page);
  const to = (await vertex.boundingBox())!;
  expect(Math.hypot(to.x - from.x - 60, to.y - from.y + 40)).toBeLessThan(3);
});

test("12,000 vertices are summarised, and solved", async ({ page }) => {
  await visitWith(page, grid(6000, 2, 2));
  await expect(page.getByTestId("graph")).toContainText("12,000 vertices in view, drawn as an outline");
  // The cheapest way to give every vertex of a ladder two paths is its rim.
  await finishAt(page, 12000);
  expect(await page.locator("main *").count()).toBeLessThan(5000);
});

test("the map of a large tree stands beside the bags, and never over the open one", async ({ page }) => {
  await visitWith(page, grid(20, 4, 2));
  await goToStage(page, "Cuts go up");
  const tree = page.getByTestId("decomposition");
  const box = async (selector) => await tree.locator(selector).boundingBox();
  for (let bag = 0; bag < 12; bag++) {
    await stepOn(page);
    const [panel, map, open] = [await box(".drawing"), await box(".map .ground"), await box(".bag.open")];
    expect(map.height).toBeGreaterThanOrEqual(panel.height);
    expect(open.x + open.width).toBeLessThanOrEqual(map.x);
  }
});

test("an exact run shows progress, can be stopped, and then steps on from where it was", async ({ page }) => {
  await visit(page, `#v=1&engine=paper&data=${packed({ instance: JSON.parse(grid(400, 4, 2).content) })}`);
  await atStep(page, 0);
  await stepOn(page);
  await button(page, "Run to end").click();
  await expect(page.getByTestId("progress")).toContainText(/of [\d,]+, \d+ MB/);
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(page.getByTestId("progress")).toHaveCount(0);
  await atStep(page, 1);
  await stepOn(page);
  await expect(page.getByRole("alert")).toHaveCount(0);

  // A file that is dropped during a run replaces it, and the old run's answer is never drawn.
  await button(page, "Run to end").click();
  await expect(page.getByTestId("progress")).toBeVisible();
  await dropFiles(page, data("abilene-ec.json"));
  await finishAt(page, 9575);
});

for (const [width, height] of [
  [390, 800],
  [1280, 720],
]) {
  test(`nothing scrolls sideways at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await visitWith(page, data("triangle-k2.json"));
    for (const stage of ["Problem", "Δ comes down", "Samples", "Solution"]) {
      await goToStage(page, stage);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      await expect(button(page, "Next step")).toBeInViewport();
    }
  });
}
