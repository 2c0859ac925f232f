import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Page, TestInfo } from "@playwright/test";
import { unzipSync } from "fflate";
import { hasTex } from "../../scripts/lib/setup.mjs";
import {
  atStep,
  button,
  dropFiles,
  expect,
  exported,
  goToStage,
  instanceIn,
  packed,
  stepOf,
  test,
  visit,
} from "./harness";

const linkTo = (instance: unknown, step: string, more = "") =>
  `#v=1&step=${step}${more}&data=${packed({ instance })}`;

/** Opens an SVG file by itself, where the page's styles do not reach. */
async function inspect(page: Page, svg: Buffer) {
  const tab = await page.context().newPage();
  await tab.goto(`data:image/svg+xml;base64,${svg.toString("base64")}`);
  const found = await tab.evaluate(() => {
    const sheet = document.documentElement.getBoundingClientRect();
    const words = [...document.querySelectorAll("text")];
    const isCutOff = (word: Element) => {
      const box = word.getBoundingClientRect();
      return box.left < -1 || box.top < -1 || box.right > sheet.right + 1 || box.bottom > sheet.bottom + 1;
    };
    return {
      foreign: document.querySelectorAll("parsererror, foreignObject, script, style, image, [class]").length,
      words: words.map((word) => word.textContent),
      cutOff: words.filter(isCutOff).map((word) => word.textContent),
      ground: document.querySelector("rect")?.getAttribute("fill"),
      width: sheet.width,
    };
  });
  await tab.close();
  expect(found).toMatchObject({ foreign: 0, cutOff: [] });
  return found;
}

/** Runs pdflatex, and gives the number of pages. */
function typeset(source: string, info: TestInfo) {
  test.skip(!hasTex(), "TeX is not installed");
  mkdirSync(info.outputDir, { recursive: true });
  writeFileSync(info.outputPath("export.tex"), source);
  const flags = ["-interaction=nonstopmode", "-no-shell-escape", "export.tex"];
  const { stdout, status } = spawnSync("pdflatex", flags, { cwd: info.outputDir, encoding: "utf8" });
  expect(status, stdout).toBe(0);
  return Number(/\((\d+) pages?,/.exec(stdout)?.[1]);
}

test("each view is saved as a standalone SVG, and as a PNG of twice its size", async ({ page }) => {
  await visit(page, linkTo(instanceIn("triangle-k2.json"), "solution"));
  await expect(page.getByTestId("result")).toBeVisible();
  const marks = { Network: "r", Decomposition: "Decomposition", Profiles: "buys", "DP tree": "cell" };
  for (const [view, word] of Object.entries(marks)) {
    const svg = await exported(page, `${view} as SVG`);
    expect(svg.name).toMatch(new RegExp(`-step-\\d+-${view.toLowerCase().replace(" ", "-")}\\.svg$`));
    const { words, width, ground } = await inspect(page, svg.content);
    expect(` ${words.join(" ")} `).toContain(` ${word} `);
    expect(ground).toBe("#FFFFFF");
    const { content } = await exported(page, `${view} as PNG`);
    expect(content.subarray(1, 4).toString()).toBe("PNG");
    expect(content.readUInt32BE(16)).toBe(2 * width);
    expect(content.length).toBeGreaterThan(5000);
  }
  await page.getByRole("radio", { name: "Dark" }).check();
  const dark = await inspect(page, (await exported(page, "Network as SVG")).content);
  expect(dark.ground).not.toBe("#FFFFFF");
});

test("a picture holds the whole drawing and the whole table, whatever is in view", async ({ page }) => {
  await visit(page, linkTo(instanceIn("abilene-ec.json"), "costs.999", "&engine=paper"));
  await expect(page.locator(".stages [aria-current]")).toHaveText("Costs");
  const pictures = async () => {
    const files = [await exported(page, "Network as SVG"), await exported(page, "Decomposition as SVG")];
    await page.keyboard.press("Escape");
    return files.map((file) => file.content.toString());
  };
  const before = await pictures();
  for (const view of ["graph", "decomposition"])
    for (let press = 0; press < 3; press++)
      await page.getByTestId(view).getByRole("button", { name: "Zoom in" }).press("Enter");
  expect(await pictures()).toEqual(before);
  for (const svg of before) await inspect(page, Buffer.from(svg));

  await visit(page);
  await goToStage(page, "Costs");
  await button(page, "Next step").click();
  await expect(page.getByTestId("profiles").locator("header")).toContainText("88 pruned");
  await button(page, "Export").click();
  await page.getByLabel("All pages of the table").check();
  const { words } = await inspect(page, (await exported(page, "Profiles as SVG")).content);
  expect(words.filter((word) => /^#\d*$/.test(word))).toHaveLength(96);
});

test("the instance and the solution are saved as JSON, and the instance opens again", async ({ page }) => {
  const instance = instanceIn("abilene-ec.json");
  await visit(page, `#v=1&data=${packed({ instance, moved: { 2: [-100, 50] } })}`);
  await button(page, "Export").click();
  await expect(button(page, "Solution as JSON")).toBeDisabled();
  const file = await exported(page, "Instance as JSON");
  const saved = JSON.parse(file.content.toString());
  expect(saved.nodes[2]).toMatchObject({ x: -100, y: 50 });
  expect(saved).toMatchObject({ edges: instance.edges, demands: instance.demands });
  await page.keyboard.press("Escape");
  await dropFiles(page, file);
  await expect(page.getByTestId("title")).toHaveText(file.name);
  await button(page, "Run to end").click();
  const cost = Number(await page.getByTestId("result").getAttribute("data-cost"));
  const solution = JSON.parse((await exported(page, "Solution as JSON")).content.toString());
  expect(solution).toMatchObject({ status: "optimal", cost });
  expect(
    solution.edges.reduce((sum: number, edge: number) => sum + instance.edges[edge].cost, 0),
  ).toBeCloseTo(cost);
  const name = (id: unknown) => instance.nodes.find((node: { id: unknown }) => node.id === id).label ?? id;
  expect(solution.named_edges).toEqual(
    solution.edges.map((edge: number) => {
      const { source, target, cost } = instance.edges[edge];
      return { edge, source: name(source), target: name(target), cost };
    }),
  );
});

const NAMES = [
  "\\",
  "{",
  "}%",
  "#&_",
  "^^M",
  "~$|",
  "[a]",
  '*"<',
  "Łódź",
  "Việt",
  "東京",
  "Мир",
  "🙂",
  "a\nb\r\\bye",
  "Γ\u0000\uFFFF",
  "\\end{x}",
  "</svg>&",
  "\u0301",
];

test("no name breaks the SVG or the TikZ", async ({ page }, info) => {
  const edges = NAMES.map((_, id) => ({ source: id, target: (id + 1) % NAMES.length }));
  const instance = {
    name: NAMES.join(" "),
    nodes: NAMES.map((label, id) => ({ id, label, cost: id % 2 })),
    edges: [...edges, { source: 0, target: 1, cost: 1e20 }, { source: 4, target: 4 }],
    root: 0,
    demands: [{ group: [8, 9], k: 2 }, { group: [3] }],
  };
  await page.emulateMedia({ colorScheme: "dark" });
  await visit(page, linkTo(instance, "solution", "&method=exact&requirement=0"));
  await expect(page.getByTestId("result")).toBeVisible();
  const { words } = await inspect(page, (await exported(page, "Network as SVG")).content);
  expect(words).toEqual(expect.arrayContaining(["東京", "</svg>&"]));
  for (const view of ["Network", "Decomposition"]) {
    const source = (await exported(page, `${view} as TikZ`)).content.toString();
    const code = source.replace(/(?<!\\)%.*/g, "");
    expect(code).toMatch(/^[\n -~]*$/);
    expect(code).not.toMatch(/\\bye|\\end\{x|\^\^/);
    expect(code).toContain("{\\L}\\'{o}d");
    expect(code, "ink for white paper").toContain("{HTML}{1B2230}");
    expect(typeset(source, info)).toBe(1);
  }
});

test("a network that is too large to draw in full is saved as an outline", async ({ page }) => {
  const nodes = Array.from({ length: 2000 }, (_, id) => ({ id }));
  const edges = nodes.slice(1).map(({ id }) => ({ source: id >> 1, target: id }));
  await visit(page, linkTo({ nodes, edges, root: 0, demands: [{ group: [1999] }] }, "instance"));
  expect((await exported(page, "Network as TikZ")).content.toString()).toContain("this is an outline");
  const { words } = await inspect(page, (await exported(page, "Network as SVG")).content);
  expect(words.join()).toContain("this is an outline");
});

test("a lesson's TikZ has the words of the picture on screen", async ({ page }) => {
  await visit(page, "?lesson=3.6");
  await expect(page.getByTestId("lesson")).toBeVisible();
  await expect(page.locator("main[data-step]")).toHaveAttribute("aria-busy", "false");
  const shown = await page.getByTestId("graph").locator(".drawing text").allTextContents();
  const source = (await exported(page, "Network as TikZ")).content.toString();
  expect(shown.length).toBeGreaterThan(8);
  for (const word of shown) expect(source).toContain(`{${word.trim()}}`);
  for (const word of await page.getByTestId("graph").locator(".legend li").allInnerTexts())
    expect(source).toContain(word.replace(/\(.*/s, "").trim());
});

test("a range of steps is saved as numbered slides of one size, and as Beamer overlays", async ({
  page,
}, info) => {
  await visit(page);
  await goToStage(page, "Δ comes down");
  const step = await stepOf(page);
  const sentences: string[] = [];
  for (const next of [1, 2, 3]) {
    sentences.push(await page.getByTestId("explanation").locator("> p").innerText());
    await button(page, "Next step").click();
    await atStep(page, step + next);
  }
  await button(page, "Export").click();
  await page.getByLabel("From step").fill(String(step));
  await page.getByLabel("to step").fill(String(step + 2));
  const slides = Object.entries(unzipSync((await exported(page, "Slides as SVG")).content));
  expect(slides.map(([name]) => name)).toEqual([0, 1, 2].map((rank) => `step-0${step + rank}.svg`));
  const squeezed = (words: string) => words.replace(/\s/g, "");
  for (const [rank, [, svg]] of slides.entries()) {
    const { words, width } = await inspect(page, Buffer.from(svg));
    expect(width).toBe(960);
    expect(words).toEqual(expect.arrayContaining(["Network", "Profiles"]));
    expect(squeezed(words.join(""))).toContain(squeezed(sentences[rank]));
  }
  await atStep(page, step + 3);
  const source = (await exported(page, "Slides as Beamer")).content.toString();
  expect(source.match(/\\only<\d>/g)).toEqual(["\\only<1>", "\\only<2>", "\\only<3>"]);
  expect(typeset(source, info)).toBe(3);
});

test("inside a bag, the slides go through its tries", async ({ page }) => {
  await visit(page);
  await goToStage(page, "Costs");
  await button(page, "Step into").click();
  await button(page, "Export").click();
  await page.getByLabel("From try").fill("2");
  await page.getByLabel("to try").fill("3");
  const slides = unzipSync((await exported(page, "Slides as SVG")).content);
  expect(Object.keys(slides)).toEqual(["try-002.svg", "try-003.svg"]);
  expect((await inspect(page, Buffer.from(slides["try-003.svg"]))).words.join(" ")).toContain("Try 3 of");
  await expect(page.getByTestId("profiles")).toContainText("Try 1 of");
});
