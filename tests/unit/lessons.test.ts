import { expect, test } from "vitest";
import { LESSONS, lessonOf, NUMBERED, screenAt } from "../../www/lessons/outline";
import { renamed } from "../../www/lessons/progress";
import captured from "../fixtures/release-0.1/page.json";

test("no two screens or lessons share a name", () => {
  const names = LESSONS.flatMap(({ id, number, screens }) => [id, number, ...screens]);
  expect(new Set(names).size).toBe(names.length);
});

test("each address of release 0.1 names a screen of its own, in a lesson with the same digit", () => {
  const addresses = Object.keys(captured.lessons);
  expect(addresses.map(screenAt)).toEqual(NUMBERED.flat());
  for (const address of addresses) expect(lessonOf(screenAt(address)!)?.number[0]).toBe(address[0]);
});

test.each([
  ["3", "summary"],
  ["3.99", "summary"],
  ["hardness", "puzzle"],
  ["menger", "menger"],
  ["99", undefined],
  ["", undefined],
  ["constructor", undefined],
])("?lesson=%s opens %s", (address, screen) => expect(screenAt(address)).toBe(screen));

test("progress that release 0.1 stored follows its screens", () => {
  const { solved, finished } = renamed({
    solved: ["0.3", "5.5", "9.9", "x"],
    finished: ["7", "12"],
    offered: true,
  });
  expect(solved).toEqual(["any-member", "union"]);
  expect(new Set(finished)).toEqual(new Set(["cuts"]));
});
