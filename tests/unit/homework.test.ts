import { readdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { EXAMPLES } from "../../www/examples";
import { csvOf } from "../../www/homework/csv";
import { codeOf, fragmentOf, jsonOf, paperFrom, readersOf, type Homework } from "../../www/homework/format";
import { isRepeated, pileAsCsv, receive, register } from "../../www/homework/marks";
import { questionOf } from "../../www/homework/questions";

vi.mock("../../www/solver/spawn", async () => (await import("./solver")).inProcess());

const WEEK: Homework = { title: "Week 3", seed: 7, parts: [{ kind: "steiner", count: 2 }], networks: [] };
const WORK = { student: "Zoë", homework: WEEK, answers: [null, [[0, 0]]] };
const drawn = async (homework: Homework, name: string, position = 0) =>
  JSON.stringify((await questionOf(homework, name, position)).board.instance);

// Students have handed in work like this. If the test fails, mend the code and not the fixture.
test("stored work gets the marks that it always got", async () => {
  const folder = "tests/fixtures/homework-1";
  const names = readdirSync(folder).filter((name) => name !== "marks.csv");
  await receive(
    names.flatMap((source) =>
      readersOf(readFileSync(`${folder}/${source}`, "utf8")).map((read) => ({ source, read })),
    ),
  );
  const { piles, unmarked } = register.get();
  expect(unmarked).toEqual([]);
  expect(piles).toHaveLength(1);
  expect(codeOf(piles[0].homework)).toMatchInlineSnapshot(`"C49EE"`);
  const rows = (csv: string) => csv.trim().split(/\r?\n/).slice(1);
  expect(rows(pileAsCsv(piles[0]))).toEqual(rows(readFileSync(`${folder}/marks.csv`, "utf8")));
});

test("the same work counts once, other answers are flagged, and an altered homework stands apart", async () => {
  register.set({ piles: [] });
  const works = [
    WORK,
    { ...WORK, student: "zoë " },
    { ...WORK, answers: [null, "junk"] },
    { ...WORK, student: "Al" },
    { ...WORK, homework: { ...WEEK, seed: 8 } },
  ];
  await receive(works.map((work) => ({ source: "", read: () => Promise.resolve({ work }) })));
  const flags = register.get().piles.map((pile) => pile.rows.map((row) => isRepeated(pile, row)));
  expect(flags).toEqual([[false, true, true], [false]]);
});

test("a name decides the questions, however it is typed", async () => {
  const own = await drawn(WEEK, "Zoë Ng");
  expect(await drawn(WEEK, "  ZOE\u0308\u00a0 ng ")).toBe(own);
  expect(await drawn({ ...WEEK, title: "Another title" }, "Zoë Ng")).toBe(own);
  const others = [drawn(WEEK, "Zoe Ng"), drawn(WEEK, "Zoë Ng", 1), drawn({ ...WEEK, seed: 8 }, "Zoë Ng")];
  expect(await Promise.all(others)).not.toContain(own);
});

test("a lecturer's network keeps its edges, and its costs if asked", async () => {
  const on = async (newCosts: boolean, name: string) => {
    const parts = [{ kind: "steiner" as const, count: 1, network: 0, newCosts }];
    return (await questionOf({ ...WEEK, parts, networks: [EXAMPLES.geant] }, name, 0)).board.instance;
  };
  const [kept, first, second] = [await on(false, "1"), await on(true, "1"), await on(true, "2")];
  expect(kept.edges).toEqual(EXAMPLES.geant.edges);
  expect(first.edges.map(({ source }) => source)).toEqual(kept.edges.map(({ source }) => source));
  expect(first.edges).not.toEqual(second.edges);
  expect(first.demands).not.toEqual(second.demands);
});

test("a network without such a question gives way to a fresh one", async () => {
  const edge = {
    connectivity: "edge" as const,
    nodes: [{ id: 1 }, { id: 2 }],
    edges: [{ source: 1, target: 2 }],
  };
  const parts = [{ kind: "twoPaths" as const, count: 1, network: 0 }];
  const { board } = await questionOf({ ...WEEK, parts, networks: [edge] }, "1", 0);
  expect(board.instance.nodes.length).toBeGreaterThan(2);
});

test("files and links are read back, also from among other words", async () => {
  const link = `https://example.org/#${await fragmentOf({ work: WORK })}`;
  const byHand = deflateSync(JSON.stringify(jsonOf({ homework: WEEK }))).toString("base64url");
  const readers = readersOf(`Here it is: <a href="${link}">${link}</a>, for #homework=${byHand}.`);
  expect(await Promise.all(readers.map((read) => read()))).toEqual([{ work: WORK }, { homework: WEEK }]);
  expect(await paperFrom(JSON.stringify({ ...jsonOf({ work: WORK }), later: 1 }))).toEqual({ work: WORK });
  await expect(readersOf(link.slice(0, -3))[0]()).rejects.toThrow("cut short");
  expect(codeOf({ ...WEEK, seed: 8 })).not.toBe(codeOf(WEEK));
});

test.each([
  [{ version: 2 }, "newer release"],
  [{ bagwise: undefined }, "neither a homework"],
  [{ student: " " }, "“student”"],
  [{ answers: [null] }, "“answers”"],
  [{ homework: { ...WEEK, parts: [] } }, "“parts”"],
  [{ homework: { ...WEEK, parts: [{ kind: "toString", count: 2 }] } }, "kind “toString”"],
  [{ homework: { ...WEEK, parts: [{ kind: "steiner", count: 1e9 }] } }, "“count”"],
  [{ homework: { ...WEEK, parts: [{ kind: "steiner", count: 2, network: 0 }] } }, "“network”"],
  [{ homework: { ...WEEK, networks: [{ nodes: [{ id: 1 }], edges: [{ source: 1, target: "x" }] }] } }, "x"],
])("work with %j is refused with the cause", async (change, cause) => {
  await expect(paperFrom(JSON.stringify({ ...jsonOf({ work: WORK }), ...change }))).rejects.toThrow(cause);
});

test("in CSV, what a spreadsheet would run or rewrite stays text", () => {
  const cell = (value: string | number) => csvOf([[value]]).slice(1, -2);
  for (const name of [
    "=1+1",
    "+49 1",
    "-x",
    "@SUM(A1)",
    " =1",
    "\t1",
    "007",
    "1/2",
    "12e3",
    "1234567890123456",
    "TRUE",
  ])
    expect(cell(name)).toBe(`"'${name}"`);
  for (const name of ["Zoë", "Ng, A.", "20261234", "s007", "", "a\nb"]) expect(cell(name)).toBe(`"${name}"`);
  expect([cell('a "b"'), cell(3)]).toEqual(['"a ""b"""', "3"]);
});
