import { createHash } from "node:crypto";
import { expect, test, vi } from "vitest";
import { EXAMPLES } from "../../www/examples";
import { KINDS, mark, pose, type Question } from "../../www/questions";
import type { InstanceJson } from "../../www/solver/types";

vi.mock("../../www/solver/spawn", async () => (await import("./solver")).inProcess());

const SEEDS = [0, 1, 2, 2 ** 32 - 1];

async function expectMarked(question: Question) {
  const answer: unknown = JSON.parse(JSON.stringify([...(await question.task.solution())]));
  const where = `${question.kind} ${question.seed}`;
  expect((await mark(question, answer)).right, where).toBe(true);
  for (const junk of [[], null, "x", [[-1, 0], [1e9, 7], ["0", 0], [0.5], 3]])
    expect((await mark(question, junk)).right, where).toBe(false);
}

test.each(KINDS)("%s is drawn afresh from each seed, and marked", async (kind) => {
  const drawn = [];
  for (const seed of SEEDS) {
    const question = (await pose(kind, seed))!;
    await expectMarked(question);
    const { board, task } = question;
    const bought = [...(task.scene?.(new Map()).edges ?? [])].flatMap(([edge, { tone }]) =>
      tone === "bought" ? [edge] : [],
    );
    const { input } = task;
    const offered =
      input.kind === "arcs"
        ? input.vertices
        : input.kind === "figures"
          ? input.fields.length
          : input.options.map(({ id }) => id);
    drawn.push(JSON.stringify([board.instance, bought, offered]));
  }
  expect(new Set(drawn).size).toBe(SEEDS.length);
  // Stored homework is marked against these. If one must change, give it a new kind.
  expect(createHash("sha256").update(drawn.join()).digest("hex").slice(0, 12)).toMatchSnapshot();
});

const edgesOf = (words: string) =>
  words.split(" ").map(([source, target]) => ({ source, target, cost: 0.1 }));
const nodes = [..."abcdefg"].map((id) => ({ id }));
const AWKWARD: Record<string, InstanceJson> = {
  geant: EXAMPLES.geant,
  "vertex costs": EXAMPLES.vertexCosts,
  subset: EXAMPLES.subsetVertex,
  "loops, parallel edges and two parts": {
    connectivity: "edge",
    nodes,
    edges: edgesOf("ab ab bb bc cd da ce ed fg"),
    root: "a",
  },
  "no edges": { connectivity: "edge", nodes, edges: [] },
};

test.each(Object.keys(AWKWARD))("on %s, each kind is marked rightly or is not posed", async (name) => {
  const missing = [];
  for (const kind of KINDS) {
    const question = await pose(kind, 5, AWKWARD[name]);
    if (question) await expectMarked(question);
    else missing.push(kind);
  }
  if (name === "geant") expect(missing.filter((kind) => kind !== "fill")).toEqual([]);
  if (name === "no edges") expect(missing).toEqual(KINDS);
});
