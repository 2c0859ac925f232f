import type { Page } from "@playwright/test";
import {
  accessibilityFaults,
  atStep,
  button,
  data,
  dropFiles,
  enter,
  expect,
  finishAt,
  graph,
  grid,
  inSettings,
  keptLines,
  openExample,
  openKept,
  packed,
  paste,
  stepOn,
  test,
  title,
  vertex,
  visit,
  visitWith,
  workIn,
} from "./harness";

const titles = (page: Page) => keptLines(page).locator("b");
const vertices = (page: Page) => graph(page).locator(".vertex[data-vertex]");
const settled = (page: Page) => expect(page.locator("main")).toHaveAttribute("aria-busy", "false");

const A = { name: "A.csv", content: "from,to,cost,km\na,b,1,10\nb,c,2,20\n" };
const B = { name: "B.csv", content: "from,to,cost,km\nw,x,1,5\nx,y,1,5\ny,z,1,5\n" };

const pathOf = (size: number) =>
  Array.from({ length: size - 1 }, (_, at) => `v${at} v${at + 1} 1\n`).join("");
const posedPath = (size: number) => ({
  nodes: Array.from({ length: size }, (_, id) => ({ id })),
  edges: Array.from({ length: size - 1 }, (_, id) => ({ source: id, target: id + 1 })),
  root: 0,
  demands: [{ group: [size - 1] }],
});

async function pose(page: Page) {
  await button(page, "All").click();
  await button(page, "Start").click();
  await atStep(page, 0);
}

async function addVertex(page: Page) {
  if (await button(page, "Done").isVisible()) await button(page, "Done").click();
  await button(page, "Add a vertex").click();
}

async function draw(page: Page) {
  await button(page, "New").click();
  await expect(graph(page)).toContainText("1 vertex");
  await addVertex(page);
}

async function openLesson(page: Page) {
  await button(page, /^Lessons/).click();
  await page.locator("#lessons li button").first().click();
  await expect(page.getByTestId("lesson")).toHaveAttribute("data-screen", "connect");
}

async function rename(page: Page, from: string, to: string) {
  await button(page, "Examples").click();
  await button(page, `Rename ${from}`).first().click();
  await page.getByLabel("New name").fill(to);
  await page.keyboard.press("Enter");
  await expect(titles(page).getByText(to, { exact: true })).toBeVisible();
  await page.keyboard.press("Escape");
}

/** Holds back the requests that match, until what it returns is called. */
async function holdBack(page: Page, pattern: string) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(pattern, (route) => released.then(() => route.continue()));
  return release;
}

test("a drawing outlasts an edit to a lesson's network", async ({ page }) => {
  await visit(page);
  await draw(page);
  const drawing = await title(page).innerText();
  await openLesson(page);
  await enter(page, "Edit");
  await vertex(page, "r").press("ArrowLeft");
  await expect(titles(page)).toHaveText([/\(edited\)$/, drawing]);
  await page.reload();
  await openKept(page, drawing);
  await expect(graph(page)).toContainText("2 vertices");
});

test("a stray paste can be undone, and the terminals are still there", async ({ page }) => {
  await visitWith(page, A);
  await pose(page);
  await paste(page, "two words");
  await expect(title(page)).toHaveText("Pasted text");
  await page.keyboard.press("Control+z");
  await expect(title(page)).toHaveText("A.csv");
  await finishAt(page, 3);
});

test("a root and terminals that were only picked reach the editor, and outlast a reload", async ({
  page,
}) => {
  await visitWith(page, A);
  for (const name of "ab") await vertex(page, name).click();
  await expect(page).toHaveURL(/data=/);
  await enter(page, "Edit");
  await expect(page.getByTestId("demands")).toContainText("b needs 1 path to a");
  await page.reload();
  await expect(page.getByTestId("demands")).toContainText("b needs 1 path to a");
  await page.goBack();
  await button(page, "Start").click();
  await finishAt(page, 1);
});

for (const reload of [false, true])
  test(`Back and Forward pass documents, modes and screens${reload ? ", with reloads" : ""}`, async ({
    page,
  }) => {
    await visit(page);
    const shown = async () => [
      await title(page).innerText(),
      await page.locator("main").getAttribute("data-mode"),
      await page.locator("main").getAttribute("data-step"),
      new URL(page.url()).search,
    ];
    const seen = [await shown()];
    for (const action of [
      async () => {
        await dropFiles(page, data("triangle-k2.json"));
        await expect(title(page)).toHaveText("triangle-k2.json");
        await atStep(page, 0);
        await stepOn(page);
        await stepOn(page);
      },
      () => enter(page, "Buy"),
      () => openLesson(page),
      () => button(page, /^Screen 2 of/).click(),
      () => openExample(page, "steiner"),
    ]) {
      await action();
      await settled(page);
      await expect(page.locator("main[data-step]")).toBeVisible();
      await page.waitForFunction(() => location.search || history.state.linked);
      seen.push(await shown());
    }
    for (const [move, stops] of [
      ["goBack", seen.slice(0, -1).reverse()],
      ["goForward", seen.slice(1)],
    ] as const)
      for (const stop of stops) {
        if (reload) await page.reload();
        await settled(page);
        await page[move]();
        await expect.poll(shown).toEqual(stop);
      }
    await expect(titles(page)).toHaveText(["triangle-k2.json"]);
  });

test("a restored file is read again from its own bytes, also after a reload", async ({ page }) => {
  await visitWith(page, A);
  await pose(page);
  await enter(page, "Edit");
  await addVertex(page);
  await dropFiles(page, B);
  await button(page, "Restore it").click();
  await button(page, "Undo").click();
  await button(page, "Watch the algorithm").click();
  await page.getByLabel("An edge costs").selectOption("km");
  await finishAt(page, 30);
  await expect(title(page)).toHaveText("A.csv");
  await visit(page);
  await page.getByLabel("An edge costs").selectOption("cost");
  await finishAt(page, 3);
});

test("an example beats a slow file that was dropped before it, and the file is kept", async ({ page }) => {
  await visit(page);
  // The reader's thread has not started yet.
  const release = await holdBack(page, "**/worker-*.js");
  await dropFiles(page, A);
  await openExample(page, "steiner");
  const example = await title(page).innerText();
  await stepOn(page);
  release();
  await expect(titles(page)).toHaveText(["A.csv"]);
  await expect(title(page)).toHaveText(example);
});

test("Run to end waits for a link that is still opening", async ({ page }) => {
  const release = await holdBack(page, "**/*.wasm");
  await page.goto(`./#v=1&step=decompose.1&data=${packed({ instance: posedPath(4) })}`);
  await button(page, "Run to end").click();
  release();
  await settled(page);
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", "3");
});

test("the optimum is looked for again when the memory is raised", async ({ page }) => {
  const instance = JSON.parse(grid(1500, 3, 2).content);
  await visit(page, `#v=1&memory=1&data=${packed({ instance })}`);
  await enter(page, "Buy");
  await expect(page.getByTestId("purchase")).toContainText("Best found");
  await button(page, "Watch the algorithm").click();
  await inSettings(page, async () => {
    await expect(page.getByLabel("Memory budget")).toHaveAttribute("max", "2048");
    await page.getByLabel("Memory budget").fill("2048");
    await page.keyboard.press("Enter");
  });
  await enter(page, "Buy");
  await expect(page.getByTestId("purchase")).toContainText("Optimum");
});

test("a limit names its cause, and offers only what has not failed", async ({ page }) => {
  const instance = JSON.parse(grid(1200, 2, 2).content);
  await visit(page, `#v=1&memory=1&engine=paper&method=exact&data=${packed({ instance })}`);
  const limit = page.getByRole("region", { name: "Too large to finish" });
  await button(page, "Run to end").click();
  await expect(limit).toContainText("memory budget of 1 MB");
  await expect(limit.getByRole("button")).toHaveText(["Use the cut engine", "Allow 1024 MB"]);
  await button(page, "Use the cut engine").click();
  await expect(limit.getByRole("button")).toHaveText(["Allow 1024 MB"]);
  await button(page, "Allow 1024 MB").click();
  await expect(page.getByTestId("result")).toHaveAttribute("data-cost", "2400");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a file with its own decomposition has its own title, and one that is added replaces nothing", async ({
  page,
}) => {
  const network =
    "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\n\nSECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\n\n";
  const bags = "s td 1 2 2\nb 1 1 2\n";
  await visitWith(page, {
    name: "pace.gr",
    content: `${network}SECTION Tree Decomposition\n${bags}END\n\nEOF\n`,
  });
  await expect(title(page)).toHaveText("pace.gr");
  await enter(page, "Edit");
  await addVertex(page);
  await expect(page.getByTestId("check")).toContainText("Width 1, with your bags");
  await dropFiles(page, { name: "more.td", content: "s td 1 3 3\nb 1 1 2 3\n" });
  await expect(page.getByTestId("check")).toContainText("Width 2, with your bags");
  await expect(page.getByText("replaced")).toHaveCount(0);
  await expect(titles(page)).toHaveText(["pace.gr (edited)"]);
});

test("networks are listed once each, and can be renamed and deleted", async ({ page }) => {
  await visit(page);
  const names = Array.from({ length: 22 }, (_, at) => `<b>${at}.txt`);
  for (const name of [...names, names[0]]) {
    await dropFiles(page, { name, content: pathOf(3) });
    await expect(title(page)).toHaveText(name);
  }
  await expect(titles(page)).toHaveText([names[0], ...names.slice(1).reverse()]);
  await rename(page, names[0], "Open one");
  await expect(title(page)).toHaveText("Open one");
  await rename(page, names[1], "Another");
  await button(page, "Examples").click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Delete Another").click();
  await button(page, "Keep it after all").click();
  await button(page, "Delete Open one").click();
  await expect(titles(page)).toHaveCount(21);
  await page.reload();
  await expect(titles(page)).toHaveText([...names.slice(2).reverse(), "Another"]);
});

test("two tabs that edit one network each keep their own", async ({ page, context }) => {
  await visitWith(page, data("triangle-k2.json"));
  const other = await context.newPage();
  await visit(other);
  await expect(title(other)).toHaveText("triangle-k2.json");
  for (const tab of [page, other]) await enter(tab, "Edit");
  for (const tab of [page, other, other]) await addVertex(tab);
  const sizes = [await vertices(other).count()];
  sizes.push(sizes[0] - 1);
  for (const [at, tab] of [other, page].entries()) {
    await expect.poll(() => workIn(tab.url()).instance?.nodes.length).toBe(sizes[at]);
    await tab.reload();
    await expect(graph(tab)).toContainText(`${sizes[at]} vertices`);
    await expect(keptLines(tab)).toHaveCount(2);
  }
});

for (const pattern of ["**/*.wasm", "**/worker-*.js"])
  for (const address of ["", `#v=1&data=${packed({ instance: posedPath(13) })}`])
    test(`a failed download of ${pattern} is tried again${address && ", for a link too"}`, async ({
      page,
    }) => {
      await page.route(pattern, (route) => route.fulfill({ status: 503, body: "Busy" }));
      await page.goto(`./${address}`);
      await expect(page.getByRole("alert")).toContainText("could not be downloaded");
      await page.unroute(pattern);
      await finishAt(page, 12);
      await expect(page.getByRole("alert")).toHaveCount(0);
      await expect(vertices(page)).toHaveCount(address ? 13 : 6);
    });

test("a file that met a failed download opens at a second try", async ({ page }) => {
  await visit(page);
  await page.route("**/readers-*.js", (route) => route.abort(), { times: 1 });
  await dropFiles(page, A);
  await button(page, "Try again").click();
  await expect(title(page)).toHaveText("A.csv");
});

test("a lesson that met a failed download opens at a second try", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto("./?lesson=3.2");
  await expect(page.getByRole("alert")).toContainText(/lesson.*could not be downloaded/is);
  await page.unroute("**/*.wasm");
  await button(page, "Try again").click();
  await expect(page.getByTestId("lesson")).toBeVisible();
});

test("a part of the page that was not downloaded comes after a reload, which loses nothing", async ({
  page,
}) => {
  await visitWith(page, A);
  await pose(page);
  await page.route("**/*.js", (route) => route.abort());
  await enter(page, "Edit");
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");
  await page.unroute("**/*.js");
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await enter(page, "Edit");
  await expect(page.getByTestId("demands")).toContainText("needs 1 path");
});

for (const seed of [1, 2])
  test(`no network is lost by random actions in two tabs, seed ${seed}`, async ({ page: first, context }) => {
    test.slow();
    let state = seed * 7919;
    const pick = <T>(items: T[]) => items[(state = (state * 48271) % 2147483647) % items.length];
    const tabs = [first, await context.newPage()];
    for (const tab of tabs) await visit(tab);
    let [page, fresh] = [first, 20];
    /** Each network that must be listed, as its number of vertices and its title. */
    const owed = new Set<string>();
    const onShow = async () => {
      await settled(page);
      await expect(vertices(page).first()).toBeVisible();
      return `${await vertices(page).count()} ${await title(page).innerText()}`;
    };
    const listed = (tab: Page) =>
      keptLines(tab).evaluateAll((all) =>
        all.map(
          (line) =>
            `${parseInt(line.querySelector(".muted")!.textContent!)} ${line.querySelector("b")!.textContent}`,
        ),
      );
    const opens = (act: () => Promise<unknown>) => async () => {
      // More than edits can have made of any earlier one.
      fresh = Math.max(fresh, ...[...owed].map((network) => parseInt(network))) + 1;
      await act();
      await expect(vertices(page)).toHaveCount(fresh);
      owed.add(await onShow());
    };
    const changes = (act: () => Promise<unknown>) => async () => {
      const before = await onShow();
      await act();
      if (before === (await onShow())) return;
      owed.delete(before);
      owed.add(await onShow());
    };
    const traverse = (can: string, move: "goBack" | "goForward") => async () => {
      if (await page.evaluate(`navigation.${can}`)) await page[move]();
    };
    const actions: Record<string, () => Promise<unknown>> = {
      file: opens(() => dropFiles(page, { name: `${fresh}.txt`, content: pathOf(fresh) })),
      paste: opens(() => paste(page, pathOf(fresh))),
      link: opens(() =>
        page.evaluate(
          (hash) => (location.hash = hash),
          `v=1&data=${packed({ instance: posedPath(fresh), title: `Link ${fresh}` })}`,
        ),
      ),
      draw: () => draw(page).then(async () => owed.add(await onShow())),
      edit: changes(() => enter(page, "Edit").then(() => addVertex(page))),
      pose: async () => (await button(page, "All").isVisible()) && pose(page),
      example: () => openExample(page, pick(["steiner", "mixed"] as const)),
      lesson: () => openLesson(page),
      kept: async () => owed.size && openKept(page, pick([...owed]).replace(/^\d+ /, "")),
      restore: async () =>
        (await button(page, "Restore it").isVisible()) && button(page, "Restore it").click(),
      back: traverse("canGoBack", "goBack"),
      forward: traverse("canGoForward", "goForward"),
      reload: () => page.reload(),
      tab: () => (page = tabs[1 - tabs.indexOf(page)]).bringToFront(),
    };
    const done: string[] = [];
    while (done.length < 35) {
      done.push(pick([...Object.keys(actions), "edit", "back"]));
      await actions[done.at(-1)!]();
      await settled(page);
      // The other tab knows only what has reached storage.
      for (const tab of tabs)
        await expect.poll(() => listed(tab), done.join(" ")).toEqual(expect.arrayContaining([...owed]));
      await expect(page.getByRole("alert")).toHaveCount(0);
    }
    page = await context.newPage();
    await page.goto("./");
    await settled(page);
    for (const network of owed) {
      await button(page, "Examples").click();
      await keptLines(page)
        .nth((await listed(page)).indexOf(network))
        .locator("b")
        .click();
      await expect.poll(onShow).toBe(network);
    }
  });

test("the address keeps up with the first steps after the page has loaded", async ({ page }) => {
  await page.addInitScript(() => (performance.now = () => 0));
  await visit(page);
  await stepOn(page);
  await expect(page).toHaveURL(/step=/);
  for (let step = 0; step < 5; step++) {
    const before = await page.evaluate(() => location.hash);
    await stepOn(page);
    expect(await page.evaluate(() => location.hash)).not.toBe(before);
  }
});
