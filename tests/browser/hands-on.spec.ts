import type { Page } from "@playwright/test";
import {
  accessibilityFaults,
  button,
  clickEdge,
  dropFiles,
  edge,
  enter,
  expect,
  openExample,
  test,
  vertex,
} from "./harness";

// The first example's edges, in order: ra2 rb3 ab4 ac2 bc5 bd1 cd3 ce2 de2. Vertex e needs two paths to r.
const [LEFT, RIGHT] = [
  [0, 3, 7],
  [1, 5, 8],
];

const said = (page: Page) => page.getByTestId("explanation");

async function buy(page: Page, edges: number[]) {
  for (const id of edges) await clickEdge(page, id);
}

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await expect(page.locator("main[data-step]")).toBeVisible();
});

test("a purchase is judged: its cut, its colouring and its cost", async ({ page }) => {
  await enter(page, "Buy it yourself");
  await expect(page.getByTestId("best-cost")).toHaveText("12");
  await buy(page, LEFT);
  await expect(page.getByTestId("your-cost")).toHaveText("6");
  await expect(said(page)).toContainText("e has 1 of 2 paths to r");
  await expect(page.locator(".drawing .cross")).toHaveCount(1);
  await expect(page.locator(".drawing .vertex.side")).not.toHaveCount(0);

  await buy(page, RIGHT);
  await expect(said(page)).toContainText("your colouring does not show it");
  await page.keyboard.press("2");
  await buy(page, RIGHT);
  await expect(said(page)).toHaveText("Every demand is met, at cost 12. That is the optimum.");

  await buy(page, [2]);
  await expect(said(page)).toContainText("4 more than the optimum");
  await button(page, "Sell all").click();
  await expect(page.getByTestId("your-cost")).toHaveText("0");
  await page.keyboard.press("Control+z");
  await expect(page.getByTestId("your-cost")).toHaveText("16");
});

test("every bag follows the purchase, by the local rules and by the definition", async ({ page }) => {
  await enter(page, "Buy it yourself");
  const spoken = (side: string) =>
    page.locator(`[data-side=${side}] svg`).evaluateAll((all) => all.map((one) => one.ariaLabel));
  await expect(page.getByTestId("your-cost")).toHaveText("0");
  const before = await spoken("local");
  await buy(page, LEFT);
  await expect(page.getByTestId("your-cost")).toHaveText("6");
  expect(await spoken("local")).not.toEqual(before);
  expect(await spoken("local")).toEqual(await spoken("global"));
  await page.getByRole("button", { name: /^Bag 1 / }).click();
  await expect(page.locator(".working")).toContainText("Γ at the top");
  await expect(page.locator(".drawing .halo")).not.toHaveCount(0);
});

test("for vertex-disjoint paths, the vertices take the colours", async ({ page }) => {
  await openExample(page, "vertexPaths");
  await enter(page, "Buy it yourself");
  // r–a–c–t and r–b–m–d–t.
  await buy(page, [0, 8, 6, 1, 3, 5, 7]);
  await expect(said(page)).toContainText("Recolour the vertices");
  await button(page, "Colour 2").click();
  for (const name of "bmd") await vertex(page, name).click();
  await expect(said(page)).toHaveText("Every demand is met, at cost 14. That is the optimum.");
  await vertex(page, "m").click();
  await button(page, "Colour these paths").click();
  await expect(page.getByTestId("verdicts").locator(".verdict")).toHaveText("met");
});

test("a large network pages its bags, and is bought from a list by keyboard", async ({ page }) => {
  const nodes = Array.from({ length: 80 }, (_, id) => ({ id: `n${id}` }));
  const edges = nodes.map(({ id }, place) => ({ source: id, target: `n${(place + 1) % 80}`, cost: 3 }));
  const ring = { nodes, edges, root: "n0", demands: [{ group: ["n40"], k: 2 }] };
  await dropFiles(page, { name: "ring.json", content: JSON.stringify(ring) });
  await expect(page.getByTestId("title")).toHaveText("ring.json");
  await enter(page, "Buy it yourself");
  const bags = page.getByTestId("bags");
  await expect(bags.getByRole("listitem")).toHaveCount(12);
  await bags.getByRole("button", { name: "Later page" }).click();
  await expect(bags.getByRole("listitem").first()).toContainText("Bag 13");

  await page.getByText("Pick edges from a list").press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.type("n61 n62");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("your-cost")).toHaveText("3");
  await expect(bags.locator(".touched")).toContainText("n61–n62");
});

test("a solution is weakened, cut off and repaired", async ({ page }) => {
  await enter(page, "Break it");
  const verdicts = page.getByTestId("verdicts");
  await expect(verdicts).toContainText("untouched");
  await clickEdge(page, 3);
  await expect(verdicts).toContainText("still joined, by 1 of 2 paths");
  await expect(page.getByTestId("survivors")).toContainText("r – b – d – e");
  await vertex(page, "d").press("Enter");
  await expect(said(page)).toContainText("e is cut off from r");
  await expect(page.locator(".drawing .vertex.side")).toHaveCount(2);
  await button(page, "Repair all").click();
  await expect(verdicts).toContainText("untouched");
  await button(page, "Fail a random edge").click();
  await expect(verdicts).toContainText("1 of 2 paths");
  await button(page, "Watch the algorithm").click();
  await button(page, "Run to end").click();
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", "12");
});

test("a purchase with edges to spare reroutes", async ({ page }) => {
  await enter(page, "Buy it yourself");
  for (let id = 0; id < 9; id++) await edge(page, id).press("Enter");
  await enter(page, "Break it");
  await page.getByRole("radio", { name: "Your purchase" }).check();
  await expect(page.getByTestId("graph")).toContainText("your purchase");
  await clickEdge(page, 5);
  await expect(page.getByTestId("verdicts")).toContainText("rerouted");
  await expect(page.getByTestId("survivors")).toContainText("c – d – e");
});

test("an instance with no solution, or no demands, says so and raises no alert", async ({ page }) => {
  const graph = { nodes: [{ id: "a" }, { id: "b" }], edges: [{ source: "a", target: "b" }] };
  const impossible = { ...graph, root: "a", demands: [{ group: ["b"], k: 2 }] };
  await dropFiles(page, { name: "thin.json", content: JSON.stringify(impossible) });
  await expect(page.getByTestId("title")).toHaveText("thin.json");
  await enter(page, "Buy it yourself");
  await expect(said(page)).toContainText("No purchase can meet every demand");
  await enter(page, "Break it");
  await expect(said(page)).toContainText("There is no solution to break");
  await dropFiles(page, { name: "bare.json", content: JSON.stringify(graph) });
  await expect(page.getByTestId("title")).toHaveText("bare.json");
  await enter(page, "Buy it yourself");
  await expect(said(page)).toContainText("Nothing is asked of this network yet");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

for (const [colorScheme, width, height] of [
  ["light", 1280, 720],
  ["dark", 390, 800],
] as const) {
  test(`the modes pass axe and fit ${width} px, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height });
    const inspect = async () => {
      expect(await accessibilityFaults(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      await expect(page.getByRole("button", { name: /back|next step|run to end/i })).toHaveCount(0);
    };
    for (const mode of ["Buy it yourself", "Break it", "Edit"]) {
      await enter(page, mode);
      await page.locator(".part-list summary").click();
      await edge(page, 0).press("Enter");
      await inspect();
    }
    await vertex(page, "e").press("Enter");
    await inspect();
    for (const name of ["Random", "Bags"]) {
      await button(page, name).click();
      await inspect();
    }
  });
}
