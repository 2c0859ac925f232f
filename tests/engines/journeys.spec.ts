// The main journeys, in Firefox and in WebKit. The details are tested in Chromium, in tests/browser.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { data, packed } from "../browser/harness/steps";
import { test } from "./visitor";

/** A ring that needs all four of its edges, and a chord that is too dear. */
const RING = {
  nodes: ["Łódź", "東京", "b", "c"].map((label, id) => ({ id, label })),
  edges: [
    ...[0, 1, 2, 3].map((id) => ({ source: id, target: (id + 1) % 4, cost: id + 1 })),
    { source: 0, target: 2, cost: 9 },
  ],
  root: 0,
  demands: [{ group: [2], k: 2 }],
};
const ringAt = (step: string) => `#v=1&step=${step}&engine=paper&data=${packed({ instance: RING })}`;
const RESULT = "[data-testid=result]";

test("a run is stepped by mouse and by keys, also after a speed is chosen", async ({ visitor }) => {
  await visitor.open(ringAt("instance"));
  await visitor.count("[data-testid=graph] .vertex[data-vertex]").toBe(4);
  await visitor.click("Next step");
  await visitor.attribute("main", "data-step").toBe("1");
  await visitor.run(() => document.querySelector<HTMLElement>(".player select")!.focus());
  await visitor.driver.press("ArrowRight");
  await visitor.driver.press("PageDown");
  await visitor.attribute("main", "data-step").toBe("3");
  expect(await visitor.run(() => document.querySelector<HTMLSelectElement>(".player select")!.value)).toBe(
    "1",
  );
  await visitor.click("Costs");
  await visitor.count("[data-testid=profiles] .arcs").toBeGreaterThan(0);
  await visitor.click("Run to end");
  await visitor.attribute(RESULT, "data-cost").toBe("10");
});

test("a file is dropped and rounded, and its address opens it again", async ({ visitor }) => {
  await visitor.open();
  await visitor.drop("broken.json", "{");
  await visitor.text("[role=alert]").toContain("broken.json");
  await visitor.drop("groups.json", readFileSync(data("triangle-k2.json"), "utf8"));
  await visitor.count("[role=alert]").toBe(0);
  await visitor.click("Run to end");
  await visitor.count("[data-testid=rounding] [data-bag]").toBeGreaterThan(0);
  await visitor.attribute(RESULT, "data-cost").toMatch(/\d/);
  const cost = await visitor.run(
    (result) => document.querySelector(result)!.getAttribute("data-cost"),
    RESULT,
  );
  await expect.poll(() => visitor.run(() => location.hash)).toContain("step=solution");
  await visitor.open(await visitor.run(() => location.href));
  await visitor.attribute(RESULT, "data-cost").toBe(cost);
});

test("a lesson is turned with the clicker, and its question is marked", async ({ visitor }) => {
  await visitor.open("?lesson=1.1");
  await visitor.attribute("[data-testid=lesson]", "data-screen").not.toBe("");
  const title = await visitor.run(() =>
    document.querySelector("[data-testid=lesson] h2")!.textContent.trim(),
  );
  await visitor.driver.press("PageDown");
  await visitor.text("[data-testid=lesson] h2").not.toBe(title);
  await visitor.click("Show me");
  await visitor.count("[data-testid=verdict]").toBe(1);
});

test("the presenter's view enlarges two panels, and they answer the mouse", async ({ visitor }) => {
  await visitor.open(ringAt("decompose.999"));
  await visitor.click("Present");
  await visitor.count("main .card").toBe(2);
  await visitor.click("", "[data-testid=decomposition] .bag[data-bag]:not(.open)");
  await visitor.count("[data-testid=graph] > header button").toBe(1);
  await visitor.driver.press("p");
  await visitor.count("main .card").toBeGreaterThan(2);
});

test("pictures and slides are exported", async ({ visitor }) => {
  await visitor.open(ringAt("profiles.1"));
  await visitor.click("Export");
  const svg = (await visitor.saveWith("Network as SVG")).toString();
  expect(svg).toContain(">東京<");
  expect(svg).not.toContain("NaN");
  expect((await visitor.saveWith("Profiles as PNG")).length).toBeGreaterThan(20_000);
  expect((await visitor.saveWith("Profiles as TikZ")).toString()).toContain("\\Delta");
  const slides = Object.values(unzipSync(await visitor.saveWith("Slides as PNG")));
  expect(slides.length).toBeGreaterThan(1);
  for (const slide of slides) expect(Buffer.from(slide).readUInt32BE(16)).toBe(1920);
});

test("the single file works from disk", async ({ visitor }) => {
  await visitor.open(pathToFileURL("dist/bagwise.html").href + ringAt("instance"));
  await visitor.click("Run to end");
  await visitor.attribute(RESULT, "data-cost").toBe("10");
});
