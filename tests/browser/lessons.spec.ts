import type { Page } from "@playwright/test";
import { LESSONS, lessonOf } from "../../www/lessons/outline";
import { accessibilityFaults, button, dropFiles, expect, test } from "./harness";

const card = (page: Page) => page.getByTestId("lesson");

async function reach(page: Page, screen: string) {
  await expect(card(page)).toHaveAttribute("data-screen", screen);
  await expect(page.locator("main")).toHaveAttribute("data-step", /\d/);
}

async function open(page: Page, screen: string) {
  await page.goto(`./?lesson=${screen}`);
  await reach(page, screen);
}

async function turnTo(page: Page, screen: string) {
  await card(page)
    .getByRole("button", { name: `Screen ${lessonOf(screen)!.screens.indexOf(screen) + 1} of` })
    .click();
  await reach(page, screen);
}

/** Clicks some of the answer's buttons, whatever colour they have by then. */
async function press(page: Page, labels: string, group = "Your answer") {
  for (const label of labels.split(","))
    await card(page)
      .getByRole("group", { name: group })
      .getByRole("button", { name: new RegExp(`^${label}( ?path ?\\d)?$`) })
      .click();
}

async function choose(page: Page, field: string, value: string) {
  await card(page)
    .getByRole("group", { name: field, exact: true })
    .getByRole("radio", { name: value, exact: true })
    .check();
}

async function checked(page: Page, opening: string, ...phrases: string[]) {
  await button(page, "Check").click();
  for (const phrase of [opening, ...phrases]) await expect(page.getByTestId("verdict")).toContainText(phrase);
}

const wrong = (page: Page, ...phrases: string[]) => checked(page, "Not yet.", ...phrases);
const right = (page: Page, ...phrases: string[]) => checked(page, "Right.", ...phrases);

test("lesson 1 grades a purchase, and names the cut or the spare edge", async ({ page }) => {
  await open(page, "connect");
  await press(page, "ra,ac");
  await wrong(page, "d has no path to r");
  await press(page, "rb,bd");
  await wrong(page, "for 14, but it can be done for 7");
  await press(page, "ra,ac,bd,bs,sc,sd");
  await right(page, "It costs 7");

  await turnTo(page, "bridge");
  await press(page, "ct");
  await wrong(page, "r–a–c–d–t still gets through");
  await press(page, "ac");
  await right(page);

  await turnTo(page, "two-paths");
  await press(page, "ra,ab,bt");
  await wrong(page, "t has 1 of its 2 paths");
  await press(page, "rd,db,ac,ct");
  await wrong(page, "still works if you drop ab");
  await press(page, "ab");
  await right(page, "It costs 11");
});

test("lesson 2 takes vertices from the network, and bags from the tree", async ({ page }) => {
  await open(page, "separator");
  const vertex = (name: string) => page.getByTestId("graph").getByRole("button", { name, exact: true });
  await vertex("a").click();
  await vertex("d").click();
  await wrong(page, "r–b–c–f still gets through");
  await vertex("a").click();
  await vertex("c").click();
  await right(page);

  await turnTo(page, "home");
  await press(page, "r c d f");
  await expect(card(page).getByRole("button", { name: "r c d f" })).toHaveAttribute("aria-pressed", "true");
  await wrong(page, "so would its parent {r, a, c, d}");
  await page.getByTestId("decomposition").getByRole("button", { name: "Bag of r a c d" }).click();
  await expect(card(page).getByRole("button", { name: "r a c d" })).toHaveAttribute("aria-pressed", "true");
  await right(page);
});

test("lesson 3a says which pair is missing or extra, and why", async ({ page }) => {
  await open(page, "gamma");
  await press(page, "a,d", "Arcs of Γ");
  await wrong(page, "must join a and c", "a–d–f–c");
  await press(page, "r,a,c,d", "Arcs of Γ");
  await wrong(page, "does not join r and a", "uses ra");
  await press(page, "a,r", "Arcs of Γ");
  await right(page, "Γ = {a, c, d}");

  await turnTo(page, "delta-rule");
  await press(page, "r,c", "Arcs of Δ");
  await wrong(page, "not joined r and d", "chain r–c–d");
  await turnTo(page, "gamma");
  await expect(page.getByTestId("verdict")).toContainText("Right.");
  await turnTo(page, "delta-rule");
  await press(page, "c,d", "Arcs of Δ");
  await right(page);
});

test("lesson 3b grades a path cut at a bag, a cell, and its rival ways", async ({ page }) => {
  await open(page, "chop");
  await press(page, "ad,ac,bc,rb");
  await choose(page, "d–a", "this Γ");
  await choose(page, "a–c", "this Γ");
  await choose(page, "c–b–r", "parent’s Δ");
  await wrong(page, "edges of a–c", "outside the bag’s subtree");
  await choose(page, "a–c", "parent’s Δ");
  await right(page, "3 pieces");

  await turnTo(page, "passes");
  // D and E are outcomes only through the child.
  for (const name of ["Γ joins nothing", "Γ joins a d"])
    await card(page).getByRole("button", { name }).click();
  await wrong(page, "D is an outcome");

  await turnTo(page, "fill");
  for (const way of "ABC") await choose(page, `Way ${way}`, "fits");
  await wrong(page, "Way B", "left child’s Δ");
  await choose(page, "Way B", "does not");
  await choose(page, "The cell costs", "6");
  await right(page, "min(6, 8)");

  await turnTo(page, "cells");
  const row = (picture: string) =>
    page.getByTestId("profiles").getByRole("row").getByRole("img", { name: picture, exact: true });
  await row("Γ joins c e; Δ joins r c e").click();
  await expect(card(page)).toContainText("You chose cell");
  await wrong(page, "Δ must join r and b");
  await row("Γ joins c e; Δ joins r b, c e").click();
  await expect(page.getByTestId("verdict")).toHaveCount(0);
  await right(page, "pruned");

  await turnTo(page, "costs");
  await button(page, "Run to end").click();
  await expect(page.getByTestId("explanation")).toContainText("costs 7");
});

test("lesson 4 grades a colouring, and one colour's profile", async ({ page }) => {
  await open(page, "colour");
  await press(page, "ra,ad,cd,cd");
  await wrong(page, "path 2 gets no farther than");
  await press(page, "bc,bc,rb,rb");
  await right(page);

  await turnTo(page, "profile");
  await press(page, "b,c", "Arcs of Γ");
  await press(page, "r,a", "Arcs of Δ");
  await wrong(page, "Δ does not join r and a", "keeps to the colour of path 2");
  await press(page, "r,a,r,b,r,c", "Arcs of Δ");
  await right(page, "Δ = {r, b, c}");

  await turnTo(page, "psi");
  const row = page.getByTestId("profiles").getByRole("row").filter({ hasText: "taken" });
  await expect(row).toContainText("e gets 2 paths");
  await page.getByLabel("Colour the paths of").selectOption({ label: "d" });
  await expect(row).toContainText("d gets 2 paths");
});

test("lesson 4b grades partners between sets", async ({ page }) => {
  await open(page, "matching");
  await choose(page, "colour of ra", "2");
  await choose(page, "parent Ψ", "P2");
  await wrong(page, "That parent’s Γ");
  await choose(page, "parent Ψ", "P3");
  await choose(page, "right Ψ″", "R3");
  await right(page);
});

test("the sheet of results leads to the examples that run them", async ({ page }) => {
  await page.goto("./");
  await button(page, /^Lessons/).click();
  await button(page, "Results").click();
  const row = page.getByRole("dialog", { name: "Results" }).getByRole("row", { name: /Theorem 1.1/ });
  await expect(row).toContainText("in expectation");
  expect(await accessibilityFaults(page)).toEqual([]);
  await row.getByRole("button", { name: "Rings on rings" }).click();
  await expect(page.getByTestId("title")).toHaveText("Rings on rings");
});

test("lesson 5 fails a vertex, and colours the vertices", async ({ page }) => {
  await open(page, "router");
  await press(page, "a");
  await wrong(page, "r–b–m–");
  await press(page, "m");
  await right(page);

  await turnTo(page, "colour-vertices");
  await press(page, "a,m,c,b,b,d,d");
  await wrong(page, "path 2 gets no farther than", "no vertex of its colour");
  await press(page, "m");
  await right(page);

  await turnTo(page, "closure");
  await press(page, "r,a,r,b,r,m,a,m,b,m,a,b", "Arcs of Γ");
  await wrong(page, "does not count", "not in Z");
  await press(page, "a,b", "Arcs of Γ");
  await right(page);
});

test("lesson 6a grades fractions, coins, copies, a flow and a nested chance", async ({ page }) => {
  await open(page, "halves");
  await choose(page, "rA", "1/2");
  await choose(page, "rB", "1/2");
  await wrong(page, "Group 2 gets 1/2");
  await choose(page, "rC", "1");
  await wrong(page, "for 4, but the LP pays only 3");
  await choose(page, "rC", "1/2");
  await right(page);

  await turnTo(page, "coins");
  await choose(page, "Chance that A is joined", "1/16");
  await right(page, "12% of the time", "75% of the time");

  await turnTo(page, "tree");
  await choose(page, "Cell #1 of {r, b}", "3");
  await choose(page, "Cell #1 of {r, c}", "3");
  await wrong(page, "once for every copy");
  await choose(page, "Cell #1 of {r, c}", "7");
  await right(page);

  await turnTo(page, "lp");
  await choose(page, "Flow to group 1", "1");
  await wrong(page, "each carries at most 1/4");
  await choose(page, "Flow to group 1", "1/2");
  await right(page);

  await turnTo(page, "nested");
  await choose(page, "aa, once r–a is bought", "1/2");
  await choose(page, "aa or ab, from the top", "3/8");
  await right(page);
});

test("lesson 6b grades bunches, the union and the depth, and switches balancing", async ({ page }) => {
  await open(page, "bunching");
  await choose(page, "Chance", "3/4");
  await choose(page, "Mean bunch", "4/3");
  await right(page);

  await turnTo(page, "bound");
  await choose(page, "Others below b", "1/2");
  await choose(page, "In all, with bb", "2");
  await right(page, "at least 1/3", "0.609");

  await turnTo(page, "union");
  await expect(page.getByTestId("graph")).toContainText("the union of the samples");
  await expect(page.getByText("working…")).toHaveCount(0);
  await choose(page, "Samples", "4");
  await wrong(page, "Too few");
  await choose(page, "Samples", "5");
  await right(page);

  await turnTo(page, "depth");
  await expect(page.getByRole("img", { name: /75%, 61%, 52%, 45%$/ })).toBeVisible();
  await choose(page, "Chance at depth 5", "0.399");
  await right(page);

  await turnTo(page, "balance");
  await expect(page.getByTestId("decomposition")).toContainText("height 29");
  await card(page).getByRole("radio", { name: "On" }).click();
  await expect(page.getByTestId("decomposition")).toContainText(/height \d$/m);
  await press(page, "height");
  await wrong(page, "Compare the DP tree’s nodes");
  await press(page, "DP tree’s nodes");
  await right(page);

  await turnTo(page, "theorem");
  await press(page, "expected cost .*,each chance ≥ .*,cost of each .*");
  await wrong(page, "costs 19, and the LP bound is 16");
  await press(page, "cost of each .*");
  await right(page);
});

test("lesson 7 grades a labelling, and reduces an edited puzzle", async ({ page }) => {
  await open(page, "puzzle");
  await press(page, "b,e,g");
  await wrong(page, "Constraint 2 is not satisfied", "ag or ch");
  await press(page, "a");
  await right(page, "4 labels");

  await turnTo(page, "edit-puzzle");
  await expect(page.getByTestId("labelling")).toContainText("costs 4");
  await press(page, "ae", "1: U and V");
  await expect(page.getByTestId("labelling")).toContainText("costs 3");
  await expect(page.getByTestId("labelling")).toContainText("U gets {a}, V gets {e} and W gets {g}");
  await expect(page.getByTestId("graph").getByRole("img", { name: "ae, group 1" })).toBeVisible();
});

test("lesson 8 grades a cut, have and need", async ({ page }) => {
  await open(page, "menger");
  await press(page, "c");
  await wrong(page, "ac, cd and dt cross");
  await press(page, "d");
  await right(page, "ac crosses");

  const fill = async (other: string, values: string) => {
    const fields = ["none", "a", other, `a and ${other}`];
    for (const [place, field] of fields.entries())
      await choose(page, `${field} on the terminal’s side`, values[place]);
  };
  await turnTo(page, "have");
  await fill("c", "0112");
  await wrong(page, "{a, c, d} on the terminal’s side, no edge crosses", "have is 0");
  await fill("c", "0110");
  await right(page);

  await turnTo(page, "need");
  await fill("b", "0212");
  await wrong(page, "needs 1 more");
  await fill("b", "0112");
  await right(page);

  await turnTo(page, "combine");
  await choose(page, "have, together", "1");
  await choose(page, "need, for d", "1");
  await choose(page, "need, for e", "0");
  await right(page);
});

/** The parts of a lesson that do not fit their room. */
const scrolling = (page: Page) =>
  page
    .locator(".lesson-text, .lesson-figure, .question-figure")
    .evaluateAll((all) =>
      all
        .filter(
          (part) => part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1,
        )
        .map((part) => part.className),
    );

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
] as const)
  test(`every screen fits ${width} px, shows the solver's answer, and passes axe in ${colorScheme}`, async ({
    page,
  }) => {
    test.slow();
    await page.setViewportSize({ width, height: 768 });
    await page.emulateMedia({ colorScheme });
    await open(page, "connect");
    const onward = card(page).getByRole("button", { name: /^(Continue|On to lesson|Finish)/ });
    for (const screen of LESSONS.flatMap(({ screens }) => screens)) {
      await reach(page, screen);
      if (width > 1000) expect.soft(await scrolling(page), screen).toEqual([]);
      if (await button(page, "Show me").count()) {
        await button(page, "Show me").click();
        await expect(page.getByTestId("verdict")).toContainText("Here it is.");
      }
      expect.soft(await accessibilityFaults(page), screen).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), screen).toBe(width);
      await onward.click();
    }
    await expect(card(page)).toHaveCount(0);
    await expect(page.getByRole("button", { name: /^Lessons/ })).toContainText(
      `${LESSONS.length}/${LESSONS.length}`,
    );
  });

test("the address follows the screens while the first one's run is still under way", async ({ page }) => {
  // The run on show has a number, and the questions' own runs have none.
  await page.addInitScript(() => {
    Worker.prototype.postMessage = new Proxy(Worker.prototype.postMessage, {
      apply(send, worker, [message]) {
        const isHeld =
          message.name === "show" && message.args[0]?.id && document.querySelector("[data-screen]");
        if (!isHeld) Reflect.apply(send, worker, [message]);
      },
    });
  });
  await page.goto("./?lesson=1.1");
  await button(page, "Continue").click();
  await expect(card(page)).toHaveAttribute("data-screen", "bridge");
  expect(await page.evaluate(() => location.search)).toBe("?lesson=bridge");
  await expect(page.locator("main")).not.toHaveAttribute("data-step", /\d/);
});

test("a first visit offers lesson 1 once, and blocks nothing", async ({ page }) => {
  await page.goto("./");
  await expect(button(page, "Start lesson 1")).toBeVisible();
  await page.getByRole("button", { name: "Next step" }).click();
  await expect(page.locator("main")).toHaveAttribute("data-step", "1");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await button(page, "Not now").click();
  await page.reload();
  await expect(page.locator("main")).toHaveAttribute("data-step", /\d/);
  await expect(button(page, "Start lesson 1")).toHaveCount(0);
});

test("leaving gives back the user's instance and step, even after a reload", async ({ page }) => {
  await page.goto("./");
  const edges = ["pq", "qs", "ps"].map(([source, target]) => ({ source, target, cost: 1 }));
  const mine = {
    name: "Mine",
    nodes: [..."pqs"].map((id) => ({ id })),
    edges,
    root: "p",
    demands: [{ group: ["s"], k: 2 }],
  };
  await dropFiles(page, { name: "mine.json", content: JSON.stringify(mine) });
  await expect(page.getByTestId("title")).toContainText(/mine/i);
  await page.getByRole("button", { name: "Next step" }).click();
  await expect(page).toHaveURL(/step=decompose/);

  await page.getByRole("button", { name: /^Lessons/ }).click();
  await page.getByRole("button", { name: "Two paths Colourings" }).click();
  await reach(page, "colour");
  await turnTo(page, "psi");
  await page.reload();
  await reach(page, "psi");
  await page.getByRole("button", { name: /^Lessons/ }).click();
  await expect(page.getByRole("button", { name: "Two paths Colourings" })).toContainText("finished");
  await page.keyboard.press("Escape");

  await button(page, "Leave").click();
  await expect(page.getByTestId("title")).toContainText(/mine/i);
  await expect(page.locator("main")).toHaveAttribute("data-step", "1");
  await expect(page).not.toHaveURL(/lesson=/);
  await page.goto("./");
  await expect(page.getByTestId("title")).toContainText(/mine/i);
});

test("an exercise and the glossary work from the keyboard alone", async ({ page }) => {
  await open(page, "delta");
  await expect(card(page).getByRole("heading")).toBeFocused();
  await page.keyboard.press("Tab");
  const gamma = page.locator(":focus");
  await expect(gamma).toHaveText("Γ");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog", { name: "Γ (gamma)" })).toContainText("at or below");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(gamma).toHaveText("Γ");

  // Past the three Δ, to r; then on to c, and to e; then to Check.
  for (const key of "Tab Tab Tab Tab Enter Tab Tab Enter Enter Tab Enter Tab Enter".split(" "))
    await page.keyboard.press(key);
  await expect(page.getByTestId("verdict")).toContainText("Right.");
});

test("a term in the live views opens its entry, which leads to others and to the whole glossary", async ({
  page,
}) => {
  await page.goto("./");
  await page.getByTestId("profiles").getByRole("button", { name: "Δ" }).first().click();
  await page.getByRole("dialog", { name: "Δ (delta)" }).getByRole("button", { name: "tc" }).click();
  await expect(page.getByRole("dialog", { name: "tc" })).toContainText("Transitive closure");
  await button(page, "The whole glossary").click();
  await expect(page.getByRole("dialog", { name: "Glossary" })).toContainText("Ψ (psi)");
  expect(await accessibilityFaults(page)).toEqual([]);
});
