import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import {
  atStep,
  button,
  data,
  expect,
  finishAt,
  goToStage,
  idsOf,
  inSettings,
  stepOf,
  stepOn,
  test,
  visit,
  visitWith,
} from "./harness";

const BOUGHT = "[data-testid=graph] .edge.bought[data-edge]";

test("Abilene is stepped through, bag by bag, to the cheapest network", async ({ page }) => {
  await visitWith(page, data("abilene-ec.json"));
  await atStep(page, 0);
  await expect(page.getByTestId("explanation")).toContainText("HSTNng");
  const sentences: string[] = [];
  while ((await page.getByTestId("result").count()) === 0) {
    await stepOn(page);
    sentences.push(await page.getByTestId("explanation").innerText());
  }
  expect(sentences.join("\n")).not.toMatch(/undefined|NaN|null|\[object/);
  expect(new Set(sentences).size).toBe(sentences.length);
  expect(sentences.some((sentence) => /Γ\s*=\s*tc/.test(sentence))).toBe(true);
  expect(sentences.some((sentence) => /Δ\s*=\s*tc/.test(sentence))).toBe(true);
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", "9575");

  const { edges } = JSON.parse(readFileSync(data("abilene-ec.json"), "utf8"));
  const drawn = await idsOf(page, BOUGHT, "data-edge");
  expect(drawn.reduce((sum, edge) => sum + edges[edge].cost, 0)).toBe(9575);
  // Five demands of two paths, and one of one.
  await expect(page.getByTestId("result").locator(".way")).toHaveCount(11);
  for (const view of ["graph", "decomposition", "profiles"])
    await expect(page.getByTestId(view)).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);

  await button(page, "Back").click();
  await atStep(page, sentences.length - 1);
  await expect(page.getByTestId("result")).toHaveCount(0);
  expect(await page.getByTestId("explanation").innerText()).toBe(sentences.at(-2));
});

test("a seed gives the same samples and the same network as on the command line", async ({ page }) => {
  test.setTimeout(900_000); // The command line may have to be compiled.
  const file = data("pentagon-k2.json");
  await visitWith(page, file);
  const seen = new Set();
  for (const [engine, label, seed] of [
    ["paper", "Paper’s tables", "7"],
    ["cut", "Cut engine", "12345678901"],
  ]) {
    const solve = ["solve", file, "--json", "--engine", engine, "--method", "rounding", "--seed", seed];
    const native = JSON.parse(
      execFileSync("cargo", ["run", "--quiet", "-p", "bagwise-cli", "--", ...solve], {
        encoding: "utf8",
        stdio: "pipe",
      }),
    );
    await inSettings(page, async () => {
      await page.getByRole("radio", { name: label }).check();
      await page.getByLabel("Seed").fill(seed);
      await page.getByLabel("Seed").press("Enter");
    });
    await finishAt(page, native.cost);
    const costs = native.rounds.map((round) => String(round.cost));
    await expect(page.locator("tr[data-sample] td.number")).toHaveText(costs);
    expect(await idsOf(page, BOUGHT, "data-edge")).toEqual(native.edges);
    seen.add(JSON.stringify(native.rounds));
  }
  expect(seen.size).toBe(2);
});

test("every example runs to one cost under both engines", async ({ page }) => {
  await visit(page);
  const examples = page.locator("#examples button");
  const count = await examples.count();
  expect(count).toBeGreaterThan(10);
  for (let position = 0; position < count; position++) {
    await button(page, "Examples").click();
    await examples.nth(position).click();
    await atStep(page, 0);
    const paper = (await button(page, "Use the cut engine").count()) > 0;
    await button(page, "Run to end").click();
    const cost = await page.getByTestId("result").getAttribute("data-cost");
    expect(Number(cost)).toBeGreaterThan(0);
    if (!paper) continue;
    await inSettings(page, () => page.getByRole("radio", { name: "Cut engine" }).check());
    await expect(page.getByRole("navigation", { name: "Stages" })).toContainText("Cuts go up");
    await expect(page.getByTestId("result")).toHaveAttribute("data-cost", cost!);
  }
});

test("keys, the timeline and Play all move the run", async ({ page }) => {
  await visit(page);
  for (let press = 0; press < 5; press++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  await atStep(page, 4);
  await page.getByRole("slider", { name: "Timeline" }).fill("11");
  await atStep(page, 11);
  await button(page, "Next bag").click();
  await expect.poll(() => stepOf(page)).toBeGreaterThan(11);
  await page.getByLabel("Speed").selectOption("16");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", "12");
  await expect(page.getByRole("button", { name: "Play", exact: true })).toBeVisible();
});

test("the settings change the answer and the tree", async ({ page }) => {
  await visit(page);
  await button(page, "Examples").click();
  await button(page, /^When a vertex may fail/).click();
  await finishAt(page, 14);
  await inSettings(page, () => page.getByRole("radio", { name: "An edge" }).check());
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", "10");
  await inSettings(page, () => page.getByLabel("Balance").check());
  await goToStage(page, "Decompose");
  while (!(await page.getByTestId("explanation").innerText()).includes("rebuilt")) await stepOn(page);
  await finishAt(page, 10);
});

test("an impossible demand shows the cut that blocks it", async ({ page }) => {
  await visitWith(page, data("bridge-infeasible.json"));
  await button(page, "Run to end").click();
  await expect(page.getByTestId("explanation")).toContainText("Even buying everything");
  await expect(page.getByTestId("graph").locator(".network .cross")).toHaveCount(1);
  await expect(page.getByTestId("result")).toHaveCount(0);
});
