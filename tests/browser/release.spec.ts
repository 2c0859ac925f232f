// What release 0.1 wrote, every later release must open. These fixtures are never made anew.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  button,
  dropFiles,
  expect,
  exported,
  fieldsOf,
  finishAt,
  keptLines,
  test,
  visit,
  workIn,
} from "./harness";

const fixture = (name: string) => readFileSync(`tests/fixtures/release-0.1/${name}`, "utf8").trim();
const instance = JSON.parse(fixture("instance.json"));
/** In the links and in storage, the second vertex has been dragged. */
const dragged = structuredClone(instance);
Object.assign(dragged.nodes[1], { x: -3, y: 1.5 });

async function expectWhole(page: Page, expected: unknown) {
  expect(JSON.parse((await exported(page, "Instance as JSON")).content.toString())).toEqual(expected);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("alert")).toHaveCount(0);
}

const store = (page: Page, entries: Record<string, string>) =>
  page.addInitScript((entries) => {
    if (location.protocol !== "about:") Object.assign(localStorage, entries);
  }, entries);

async function expectSettings(page: Page) {
  await expect(page.locator("#settings").getByLabel("Seed")).toHaveValue("7");
  await expect(page.locator("#settings input[type=checkbox]")).toBeChecked();
  await expect
    .poll(() => Object.fromEntries(fieldsOf(page.url())))
    .toMatchObject({ engine: "cut", method: "rounding", rounds: "3", memory: "512" });
}

test("its instance file opens whole", async ({ page }) => {
  await visit(page);
  await dropFiles(page, "tests/fixtures/release-0.1/instance.json");
  await expect(page.getByTestId("title")).toHaveText("instance.json");
  await expectWhole(page, instance);
  await button(page, "Run to end").click();
  // The ring and all its vertices, and the edge that gives r and a their second path.
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", "16");
});

test("its link opens whole", async ({ page }) => {
  await visit(page, fixture("link.txt"));
  await expect(page.getByTestId("title")).toHaveText("Week 7: Zürich to 東京");
  await expect(page.locator(".stages [aria-current]")).toHaveText("Cuts go up");
  await expect(page.locator("tr.selected")).toHaveAttribute("data-cell", "0");
  await expectWhole(page, dragged);
  await expectSettings(page);
  expect(page.url()).toContain("step=cuts.2&bag=1&cell=0");
});

test("its embed opens with its view, range and theme", async ({ page }) => {
  await visit(page, fixture("embed.txt"));
  await expect(page.getByTestId("decomposition")).toBeVisible();
  await expect(page.getByTestId("profiles")).toHaveCount(0);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(page.getByRole("slider")).toHaveAttribute("aria-valuetext", "1 of 2");
  await expect(page.getByRole("link")).toHaveAttribute("href", /step=cuts\.1/);
  await visit(page, new URL((await page.getByRole("link").getAttribute("href"))!).hash);
  await expectWhole(page, dragged);
});

test("what it kept in the browser opens whole", async ({ page }) => {
  await store(page, JSON.parse(fixture("storage.json")));
  await visit(page);
  await expect(page.getByTestId("title")).toHaveText("Week 7: Zürich to 東京");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expectWhole(page, dragged);
  await expectSettings(page);
});

const captured: {
  links: { address: string; title: string; cost: number }[];
  lessons: Record<string, string>;
  storage: Record<string, string>;
  storedTitle: string;
} = JSON.parse(fixture("page.json"));

for (const { address, title, cost } of captured.links)
  test(`its link to ${title} opens in mid-run, and ends at the same cost`, async ({ page }) => {
    await visit(page, address);
    await expect(page.getByTestId("title")).toHaveText(title);
    await expect(page.locator("main")).not.toHaveAttribute("data-step", "0");
    await expectWhole(page, workIn(address).instance);
    await finishAt(page, cost);
  });

/** Screens that teach the same idea under another title. */
const RETITLED: Record<string, string> = {
  "A table cannot see a group": "The cheapest cell is no longer enough",
  "Put the fractions on the table’s choices": "From tables to a tree",
  "Roll the dice": "A chance inside a chance",
  "How often is a group covered?": "One member on average is not one every time",
  "Draw again, and keep everything": "Sample again, and keep everything",
  "Why it always works": "A bunch averages at most height + 1",
};

for (const lesson of new Set(Object.keys(captured.lessons).map((address) => address[0])))
  test(`its addresses in lesson ${lesson} open the same screens`, async ({ page }) => {
    for (const [address, title] of Object.entries(captured.lessons).filter(([key]) => key[0] === lesson)) {
      await page.goto(`./?lesson=${address}`);
      await expect(page.getByTestId("lesson").getByRole("heading", { level: 2 })).toHaveText(
        RETITLED[title] ?? title,
      );
    }
  });

test("its edited network and its progress in the lessons are still there", async ({ page }) => {
  await store(page, captured.storage);
  await visit(page);
  await expect(page.getByTestId("title")).toHaveText(captured.storedTitle);
  await expectWhole(page, JSON.parse(JSON.parse(captured.storage["bagwise.draft.1"]).json));
  await button(page, /^Lessons/).click();
  await expect(page.locator("#lessons li").first()).toContainText(/finished.*2/);
});

test("its last edit and its last file are both listed, once, and a deleted one stays away", async ({
  page,
}) => {
  await store(page, { ...captured.storage, ...JSON.parse(fixture("storage.json")) });
  await visit(page);
  await visit(page);
  await expect(keptLines(page).locator("b")).toHaveText(["Week 7: Zürich to 東京", captured.storedTitle]);
  await button(page, "Examples").click();
  await button(page, `Delete ${captured.storedTitle}`).click();
  await expect(keptLines(page)).toHaveCount(1);
  await visit(page);
  await expect(keptLines(page)).toHaveCount(1);
});

test("its address for an instance too large for a link still opens", async ({ page }) => {
  const storage = JSON.parse(fixture("storage.json"));
  await store(page, storage);
  await visit(page, `#v=1&memory=3072&kept=${storage["bagwise.work.1"].slice(-12)}`);
  await expectWhole(page, dragged);
  await expect(page.getByLabel("Memory budget")).toHaveValue("2048");
});
