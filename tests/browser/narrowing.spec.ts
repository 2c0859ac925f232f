/** Networks that are too wide for plain tables. */
import { accessibilityFaults, button, expect, finishAt, goToStage, stepOn, test, visitWith } from "./harness";

const range = (length: number) => Array.from({ length }, (_, at) => at);

/** Towns on a line, with a toll of 10 for each edge. The cheapest way to two paths for all is a ring. */
function towns(count: number) {
  const edges = range(count).flatMap((u) =>
    range(u).map((v) => ({ source: u, target: v, cost: 10 + u - v })),
  );
  const demands = range(count).map((v) => ({ group: [v], k: 2 }));
  return { name: "towns.json", content: JSON.stringify({ edges, root: 0, demands }) };
}

/** The vertices of even parity in a cube of 7 dimensions. The optimum is 77, and far from a proof. */
function cube() {
  const edges = range(128).flatMap((u) =>
    range(7).flatMap((bit) => (u & (1 << bit) ? [] : [[u, u | (1 << bit)]])),
  );
  const even = range(128).filter((v) => v.toString(2).replaceAll("0", "").length % 2 === 0);
  return {
    name: "cube.json",
    content: JSON.stringify({ edges, root: 0, demands: even.map((v) => ({ group: [v] })) }),
  };
}

test("a complete network is narrowed, and then solved through its bags", async ({ page }) => {
  await visitWith(page, towns(20));
  const [graph, narrowing] = [page.getByTestId("graph"), page.getByTestId("narrowing")];
  await expect(graph.locator("[data-edge]")).toHaveCount(190);
  await expect(graph.locator(".cost")).toHaveCount(0);
  await stepOn(page);
  await expect(page.getByTestId("explanation")).toContainText("At width 19 the tables would be too large");
  expect(await graph.locator(".cost").count()).toBeLessThanOrEqual(
    await graph.locator("[data-edge].bought").count(),
  );
  while (!(await graph.locator("[data-edge].leaving").count())) await stepOn(page);
  const edge = await narrowing.locator("tr[data-edge]").first().getAttribute("data-edge");
  await expect(graph.locator(`[data-edge="${edge}"].leaving title`)).toContainText("ruled out in step");
  expect(await accessibilityFaults(page)).toEqual([]);

  await goToStage(page, "Cuts go up");
  await expect(page.getByTestId("decomposition")).toContainText(/width \d,/);
  await expect(graph.locator(`[data-edge="${edge}"]`)).toHaveClass(/\bout\b/);
  await finishAt(page, 10 * 20 + 2 * 19);
  await expect(page.getByTestId("result")).toContainText("proved cheapest");
});

test("progress shows the best cost and the gap, and Stop gives that solution", async ({ page }) => {
  await visitWith(page, cube());
  await button(page, "Run to end").click();
  const progress = page.getByTestId("progress");
  await expect(progress).toContainText(/best \d+, bound \d+, gap/);
  const shown = Number(/best (\d+)/.exec(await progress.innerText())?.[1]);
  await button(page, "Stop").click();
  const result = page.getByTestId("result");
  await expect(result).toContainText(/the best so far.*gap/);
  await expect(page.getByTestId("explanation")).toContainText("The run was stopped");
  const cost = Number(await result.getAttribute("data-cost"));
  expect(cost).toBeGreaterThanOrEqual(77);
  expect(cost).toBeLessThanOrEqual(shown);
  await expect(page.getByRole("alert")).toHaveCount(0);
});
