import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("no class is defined by two style sheets", () => {
  const sheets = readdirSync("www", { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".css"),
  );
  // A rule outside any media query, whose whole selector is one class.
  const defined = sheets.flatMap((sheet) =>
    [...readFileSync(`www/${sheet}`, "utf8").matchAll(/^(\.[\w-]+)(?:,| \{)$/gm)].map(([, name]) => ({
      name,
      sheet,
    })),
  );
  expect(defined.length).toBeGreaterThan(50);
  expect(
    defined.filter((one) => defined.some(({ name, sheet }) => name === one.name && sheet !== one.sheet)),
  ).toEqual([]);
});
