import type { Cell, Tree } from "../solver/types";
import { sum } from "./collections";

function pairs(blocks: readonly number[][] | null): number {
  return sum((blocks ?? []).map((block) => block.length - 1));
}

/** The colour whose arcs show a rule best: where both of the rule's inputs count, or failing that, where most is joined. */
export function tellingLane(cell: Cell, rule: "gamma" | "delta"): number {
  const scores = cell.row.profile.map((lane) => {
    const [below, whole] = [pairs(lane.gamma), pairs(lane.delta)];
    return rule === "gamma" ? below : whole + (below > 0 && whole > below ? 100 : 0);
  });
  return Math.max(0, scores.indexOf(Math.max(...scores)));
}

/** For each child of a bag, whether it is more than padding, which has one empty row. */
export function shownChildren(tree: Tree, bag: number): boolean[] {
  return tree.bags.filter(({ parent }) => parent === bag).map(({ kind }) => kind !== "padding");
}
