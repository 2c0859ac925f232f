import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import {
  button,
  dropFiles,
  expect,
  fieldsOf,
  goToStage,
  keptLines,
  openExample,
  openKept,
  packed,
  test,
  title,
  visit,
  workIn,
} from "./harness";

const FILE = "tests/data/triangle-k2.json";
const instance = JSON.parse(readFileSync(FILE, "utf8"));
const field = (page: Page, key: string) => expect.poll(() => fieldsOf(page.url()).get(key));

/** A path whose names do not compress. */
function largeFile() {
  let seed = 1;
  const word = () => (seed = (seed * 48271) % 2147483647).toString(36);
  const nodes = Array.from({ length: 400 }, (_, id) => ({
    id,
    label: Array.from({ length: 25 }, word).join(""),
  }));
  const edges = nodes.slice(1).map(({ id }) => ({ source: id - 1, target: id }));
  return {
    name: "large.json",
    content: JSON.stringify({ nodes, edges, root: 0, demands: [{ group: [399] }] }),
  };
}

test("the address restores the step, the selection, the options and a dragged vertex", async ({ page }) => {
  await visit(page);
  await page.getByRole("button", { name: /^Settings/ }).click();
  await page.getByLabel("Seed").fill("77");
  await page.getByLabel("Seed").press("Tab");
  await page.keyboard.press("Escape");
  await field(page, "seed").toBe("77");
  const vertex = page.getByTestId("graph").locator("g[data-vertex='1']");
  await vertex.hover();
  await page.mouse.down();
  await page.mouse.move(200, 300, { steps: 3 });
  await page.mouse.up();
  await goToStage(page, "Costs");
  await button(page, "Next step").click();
  await field(page, "step").toBe("costs.1");
  await page.getByTestId("decomposition").locator(".bag.open").click();
  await page.locator("tr[data-cell]").nth(1).locator("button").click();
  await field(page, "cell").not.toBeNull();
  const look = async () => ({
    step: await page.locator("main").getAttribute("data-step"),
    table: await page.getByTestId("profiles").textContent(),
    selected: await page.locator("tr.selected").getAttribute("data-cell"),
    vertex: await vertex.getAttribute("transform"),
    seed: await page.getByLabel("Seed").inputValue(),
  });
  const before = await look();
  const address = page.url();
  expect(Object.keys(workIn(address).moved)).toEqual(["1"]);
  expect(workIn(address).instance.nodes.length).toBeGreaterThan(2);
  expect(address).toContain("engine=paper&method=exact&auto=engine.method");
  await page.evaluate(() => localStorage.clear());
  await visit(page, new URL(address).hash);
  await expect.poll(look).toEqual(before);
  expect(page.url()).toBe(address);
});

test("stepping adds nothing to the history, and the address catches up", async ({ page }) => {
  await visit(page);
  const length = await page.evaluate(() => history.length);
  for (let press = 0; press < 60; press++) await page.keyboard.press(press % 2 ? "ArrowLeft" : "ArrowRight");
  await page.keyboard.press("End");
  await field(page, "step").toBe("solution.0");
  expect(await page.evaluate(() => history.length)).toBe(length);
});

test("a change of the hash opens its link, with the engine that it pins", async ({ page }) => {
  await visit(page);
  const data = packed({ instance, title: "Pinned" });
  await page.goto(`./#v=1&step=cuts.9999&bag=500&engine=cut&auto=engine&later=1&data=${data}`);
  await expect(title(page)).toHaveText("Pinned");
  await expect(page.locator("nav [aria-current=step]")).toHaveText("Cuts go up");
  await field(page, "bag").toBeNull();
  await button(page, "Next step").click();
  await expect(page.locator("nav [aria-current=step]")).not.toHaveText("Cuts go up");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a selection that the run does not have breaks nothing", async ({ page }) => {
  const picks = "bag=0&cell=9999&sample=9999&rowsFrom=9999&profilesFrom=9999&routesFrom=9999";
  await visit(
    page,
    `#v=1&step=solution&${picks}&data=${packed({ instance, moved: { 99: [0, 0], 0: "x" } })}`,
  );
  await expect(page.getByTestId("result")).toBeVisible();
  await button(page, "Back").click();
  await expect(page.getByTestId("result")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

const whole = packed({ instance });
const BAD_LINKS: [name: string, fragment: string, message: RegExp][] = [
  ["cut short", `v=1&data=${whole.slice(0, -3)}`, /damaged, or was cut short/],
  ["cut before its data", "v=1&step=ins", /damaged/],
  ["changed", `v=1&data=${whole.slice(0, 30)}${whole[30] === "A" ? "B" : "A"}${whole.slice(31)}`, /damaged/],
  ["no link at all", "%%%", /damaged/],
  ["newer", `v=2&data=${whole}`, /newer release/],
  ["over-inflating", `v=1&data=${deflateSync(Buffer.alloc(2 ** 26, " ")).toString("base64url")}`, /far more/],
  ["kept in another browser", "v=1&kept=abc", /too large for a link/],
  ["about an unknown vertex", `v=1&data=${packed({ instance: { ...instance, root: "nobody" } })}`, /nobody/],
];
for (const [name, fragment, message] of BAD_LINKS)
  test(`a link that is ${name} gets a message and a working page`, async ({ page }) => {
    await visit(page, `#${fragment}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await button(page, "Run to end").click();
    await expect(page.getByTestId("result")).toBeVisible();
  });

test("a bad link in the hash leaves open what was open", async ({ page }) => {
  await visit(page, `#v=1&data=${packed({ instance, title: "Mine" })}`);
  await page.goto("./#v=1&data=AAAA");
  await expect(page.getByRole("alert")).toContainText("still here");
  await expect.poll(() => page.url()).not.toContain("data=AAAA");
  expect(workIn(page.url()).title).toBe("Mine");
});

test("the bare address restores the user's own instance, which examples and links leave alone", async ({
  page,
}) => {
  await visit(page);
  await dropFiles(page, FILE);
  await expect.poll(() => workIn(page.url()).title).toBe("triangle-k2.json");
  await openExample(page, "steiner");
  await expect.poll(() => workIn(page.url()).example).toBe("steiner");
  await visit(page, `#v=1&data=${packed({ instance, title: "Someone else's" })}`);
  await field(page, "engine").toBe("paper");
  await visit(page);
  await expect(title(page)).toHaveText("triangle-k2.json");
  await openExample(page, "steiner");
  await openKept(page, "triangle-k2.json");
});

test("an instance too large for a link survives a reload, and is offered as a file", async ({ page }) => {
  await visit(page);
  await dropFiles(page, largeFile());
  await button(page, "Next step").click();
  await field(page, "step").toBe("decompose.0");
  expect(page.url().length).toBeLessThan(300);
  await page.reload();
  await expect(title(page)).toHaveText("large.json");
  await expect(page.locator("main")).toHaveAttribute("data-step", "1");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, /^Save the instance/).click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).nodes).toHaveLength(400);
});

for (const fault of ["blocked", "full"])
  test(`the page works when storage is ${fault}, and says what a reload would lose`, async ({ page }) => {
    await page.addInitScript((fault) => {
      const fail = () => {
        throw new DOMException(fault);
      };
      if (fault === "full") Storage.prototype.setItem = IDBObjectStore.prototype.put = fail;
      else
        for (const area of ["localStorage", "sessionStorage", "indexedDB"])
          Object.defineProperty(window, area, { get: fail });
    }, fault);
    await visit(page);
    await dropFiles(page, FILE);
    await expect.poll(() => workIn(page.url()).title).toBe("triangle-k2.json");
    await page.reload();
    await expect(title(page)).toHaveText("triangle-k2.json");
    await dropFiles(page, largeFile());
    await expect(page.getByText(/would not store “large.json”.*a reload will lose it/)).toBeVisible();
    await openExample(page, "steiner");
    await expect(keptLines(page).first()).toContainText(/large.json.*Not stored/s);
    await openKept(page, "large.json");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });

test("the Share panel copies the link, and builds an embed that keeps to its range", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page);
  await goToStage(page, "Γ goes up");
  await field(page, "step").toBe("inside.0");
  await button(page, "Share").click();
  await button(page, "Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  await page.getByRole("combobox", { name: "Show" }).selectOption("Network and profiles");
  await page.getByRole("combobox", { name: "From" }).selectOption("Start of “Δ comes down”");
  await page.getByRole("combobox", { name: "To" }).selectOption("End of “Δ comes down”");
  await page.getByRole("radio", { name: "Dark" }).check();
  await expect(page.getByLabel("HTML for the iframe")).toHaveValue(/embed=profiles.*to=profiles.*theme=dark/);
  const snippet = await page.getByLabel("HTML for the iframe").inputValue();

  await page.evaluate(() => localStorage.clear());
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await page.goto("./course.html");
  const embed = page.frameLocator("iframe");
  const slider = embed.getByRole("slider");
  await expect(embed.getByTestId("profiles")).toBeVisible();
  await expect(embed.getByTestId("decomposition")).toHaveCount(0);
  await expect(embed.locator("html")).toHaveAttribute("data-theme", "dark");
  const [first, last] = [await slider.getAttribute("min"), await slider.getAttribute("max")];
  await embed.getByRole("button", { name: "Back" }).click();
  await embed.getByRole("button", { name: "Next step" }).click();
  await expect(embed.locator("main")).toHaveAttribute("data-step", String(Number(first) + 1));
  await page.keyboard.press("End");
  await expect(embed.locator("main")).toHaveAttribute("data-step", last!);
  await expect(embed.getByRole("link")).toHaveAttribute("href", /#v=1&step=profiles\.[1-9]/);
  await page.keyboard.press("Home");
  await expect(embed.locator("main")).toHaveAttribute("data-step", first!);
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test("a reload stays in a hands-on mode", async ({ page }) => {
  await visit(page, `#v=1&mode=buy&data=${whole}`);
  await expect(page.locator("main")).toHaveAttribute("data-mode", "buy");
  await button(page, "Edit").click();
  await field(page, "mode").toBe("edit");
  await page.reload();
  await expect(page.locator("main")).toHaveAttribute("data-mode", "edit");
});

test("a lesson shares its screen, and leaves the user's own instance alone", async ({ page }) => {
  await visit(page);
  await dropFiles(page, FILE);
  await expect.poll(() => workIn(page.url()).title).toBe("triangle-k2.json");
  await page.goto("./?lesson=7.2");
  await expect(page.locator("main[data-mode]")).toBeVisible();
  await button(page, "Share").click();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue(/\?lesson=reduction$/);
  await visit(page);
  await expect(title(page)).toHaveText("triangle-k2.json");
});
