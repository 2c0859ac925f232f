import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../www/examples";
import { branching } from "../../www/examples/branching";
import { layOutBars } from "../../www/model/bars";
import { overlap } from "../../www/model/geometry";
import { initSync, Run } from "../../www/solver/pkg/bagwise";

initSync({ module: readFileSync("www/solver/pkg/bagwise_bg.wasm") });

const QUERY = { bar: null, bag: null, requirement: null, everyBag: false };
const ROUNDED = ["fractional", "rings", "abileneGroups", "branching"] as const;

test.each(ROUNDED)("the LP of the example %s is below its optimum", (id) => {
  const run = new Run(EXAMPLES[id]);
  run.goToStage("lp");
  expect(run.support()!.value).toBeLessThan(run.optimum()! - 1e-3);
});

test.each([1, 2])(
  "for k = %i, the branching family's chances are those of a critical branching process",
  (k) => {
    let chance = 1;
    for (const depth of [1, 2, 3]) {
      chance = 1 - (1 - chance / 2) ** 2;
      const run = new Run(branching({ depth, k }));
      run.goToStage("lp");
      expect(run.support()!.value).toBeCloseTo((k * depth * 3 ** depth) / 2);
      for (const group of run.support()!.chances) expect(group.chance).toBeCloseTo(chance);
    }
  },
);

test("a run leaves the paper's tables if they are small but their LP is not", () => {
  const bare = { ...branching({ depth: 3, k: 1 }), decomposition: undefined };
  expect(new Run(bare, { method: "exact" }).overview().engine).toBe("paper");
  const run = new Run(bare);
  expect([run.overview().engine, run.finish().step.kind]).toEqual(["cut", "solution"]);
});

test.each([
  ...ROUNDED.map((id) => [id, EXAMPLES[id]] as const),
  ["depth 4", branching({ depth: 4, k: 1 })] as const,
])("the bars of %s keep apart and within the panel, from the graph to the first choices", (_, instance) => {
  const [run, size] = [new Run(instance), { width: 660, height: 420 }];
  for (let frame = run.goToStage("tree"); frame.step.kind !== "sample"; frame = run.next()) {
    const tree = run.dpTree(QUERY)!;
    const { bars } = layOutBars(tree, size);
    const isOutside = ({ x, y, width, height }) =>
      !(x >= 0 && y >= 0 && x + width <= size.width && y + height <= size.height);
    expect(bars.filter(isOutside)).toEqual([]);
    expect(bars.filter((bar, rank) => bars.slice(0, rank).some((other) => overlap(bar, other)))).toEqual([]);
    expect(bars[tree.focus].width).toBeGreaterThan(110);
  }
});
