import { brief, count, number } from "./format";

export const network = {
  title: "Network",
  size: (vertices: number, edges: number): string =>
    `${count(vertices, "vertex", "vertices")}, ${count(edges, "edge")}`,
  below: (cell: number): string => `what #${number(cell)} buys at or below the bag`,
  whole: (cell: number): string => `a purchase through cell #${number(cell)}`,
  best: (cell: number): string => `the best solution through cell #${number(cell)}`,
  eliminating: "vertices leave one by one",
  soFar: "bought so far",
  sample: (sample: number): string => `sample ${number(sample)}`,
  union: "the union of the samples",
  solution: "the solution",
  blocked: "the cut that blocks a demand",
  summarised: (vertices: number): string =>
    `${number(vertices)} vertices in view, drawn as an outline. Zoom in for names and costs.`,
  thinned: (step: number): string => ` One edge in ${number(step)} is drawn.`,
  needs: (k: number): string => `needs ${count(k, "path")}`,
  cost: (cost: number): string => `cost ${brief(cost)}`,
  group: (group: number): string => `group ${number(group)}`,
  describe: (name: string, root: boolean, needs: number, groups: number[], cost: number): string =>
    [
      name,
      root && "root",
      needs > 0 && `needs ${count(needs, "path")}`,
      ...groups.map((group) => `group ${number(group + 1)}`),
      cost > 0 && `costs ${number(cost)}`,
    ]
      .filter(Boolean)
      .join(", "),
  describeEdge: (from: string, to: string, cost: number): string => `${from} to ${to}, cost ${number(cost)}`,
  shares: "what the LP buys",
  byHand: "your sample",
  legend: {
    root: "root",
    terminal: "terminal, and its paths",
    group: "member of a group",
    cost: "edge and its cost",
    bag: "this bag",
    below: "bought here or below (Γ)",
    above: "bought elsewhere",
    thin: "bought, off these paths",
    bought: "bought",
    sample: "this sample",
    earlier: "earlier samples",
    share: "x: how much the LP buys",
    followed: "in the chosen group",
    broken: "breaks a rule",
    fill: "link left by elimination",
    cut: "cut",
    side: "terminal’s side",
    dropped: "dropped",
    crossing: "would cross the cut",
    failed: "down",
    bottleneck: "in the cut",
    path: "a path, by number",
  },
};
