// The page in a lecture hall: the themes, the sheets, a projector, a phone, a keyboard and a screen reader.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { accessibilityFaults, atStep, button, expect, goToStage, openExample, test, visit } from "./harness";

const ground = (page: Page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

test("the theme goes from the system's to dark to light, and is remembered", async ({ page }) => {
  await visit(page);
  const light = await ground(page);
  await button(page, "Theme and help").click();
  await button(page, /^Theme: System/).click();
  await page.reload();
  await button(page, "Theme and help").click();
  await expect(button(page, /^Theme: Dark/)).toBeVisible();
  const dark = await ground(page);
  expect(dark).not.toBe(light);
  await button(page, /^Theme: Dark/).click();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await ground(page)).toBe(light);
  await page.emulateMedia({ colorScheme: "light" });
  await button(page, /^Theme: Light/).click();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await ground(page)).toBe(dark);
});

test("? opens the keys, and About credits the paper and lists the departures", async ({ page }) => {
  await visit(page);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("On to the next bag");
  await page.keyboard.press("Escape");
  await button(page, "Theme and help").press("Enter");
  await button(page, "About").press("Enter");
  for (const words of [
    "Chalermsook",
    "Das",
    "Even",
    "Laekhanukit",
    "Vaz",
    "APPROX 2018",
    "SNDlib",
    "Ω(1/height)",
  ])
    await expect(page.getByRole("dialog")).toContainText(words);
  await page.keyboard.press("Escape");
  await expect(button(page, "Theme and help")).toBeFocused();
});

test("Tab shows where it is at every stop, and steps are announced", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await visit(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.locator("footer :focus")).toHaveCount(1);
  const spoken = page.getByTestId("explanation").locator("[aria-live=polite]");
  const first = await spoken.innerText();
  await page.keyboard.press("End");
  await expect(spoken).not.toHaveText(first);
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
  const unmarked = await page.evaluate(() => {
    const look = (element: Element) =>
      [element, element.parentElement!, element.nextElementSibling ?? element, ...element.children]
        .map((part) => getComputedStyle(part))
        .map(({ outlineStyle, stroke, boxShadow }) => outlineStyle + stroke + boxShadow)
        .join();
    const stops = document.querySelectorAll<HTMLElement>(
      "button:enabled, input, select, summary, [tabindex='0']",
    );
    return [...stops].flatMap((stop) => {
      (document.activeElement as HTMLElement).blur();
      const before = look(stop);
      stop.focus();
      return document.activeElement === stop && look(stop) === before ? [stop.outerHTML.slice(0, 120)] : [];
    });
  });
  expect(unmarked).toEqual([]);
});

for (const [colorScheme, width, height] of [
  ["light", 390, 800],
  ["dark", 1280, 720],
] as const) {
  test.describe(`${colorScheme} at ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height } });

    async function inspect(page: Page, where: string) {
      expect.soft(await accessibilityFaults(page), where).toEqual([]);
      const overflow = await page.evaluate(() =>
        [document.documentElement, ...document.querySelectorAll("dialog[open] > .scroll, :popover-open")].map(
          (box) => box.scrollWidth - box.clientWidth,
        ),
      );
      expect.soft(Math.max(...overflow), where).toBe(0);
    }

    test("every stage passes axe and fits", async ({ page }) => {
      test.slow();
      await page.emulateMedia({ reducedMotion: "reduce" });
      await visit(page);
      await openExample(page, "fractional");
      await atStep(page, 0);
      for (const stage of await page.locator(".stages li").allInnerTexts()) {
        await goToStage(page, stage.trim());
        await inspect(page, stage);
      }
      await visit(page, readFileSync("tests/fixtures/release-0.1/link.txt", "utf8").trim());
      await expect(page.locator("table.cuts").first()).toBeVisible();
      await inspect(page, "tables of cuts");
    });

    test("every sheet, menu and embedded view passes axe and fits", async ({ page }) => {
      test.slow();
      await page.emulateMedia({ reducedMotion: "reduce" });
      await visit(page);
      await goToStage(page, "Costs");
      const tops = await page
        .locator(".top .tools > .quiet:visible")
        .evaluateAll((all) => all.map((one) => Math.round(one.getBoundingClientRect().top)));
      expect(new Set(tops).size).toBe(1);
      for (const name of ["Examples", /^Settings/, "Export", "Keyboard help", "About", "Share"]) {
        if (name === "Keyboard help" || name === "About") await button(page, "Theme and help").click();
        await button(page, name).click();
        await expect(page.locator("dialog[open], :popover-open")).toBeVisible();
        await inspect(page, String(name));
        await page.keyboard.press("Escape");
      }
      const link = new URL(page.url()).hash;
      for (const view of ["all", "graph", "profiles"]) {
        await visit(page, link.replace("v=1", `v=1&embed=${view}`));
        await inspect(page, view);
        await expect(button(page, "Next step")).toBeInViewport();
      }
    });
  });
}
