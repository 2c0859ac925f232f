import { html } from "lit-html";
import { chance, count, number } from "./format";
import { term } from "./markup";

const LP = term("lp", "LP");

export const rounding = {
  tree: "DP tree",
  treeCaption: (log10: number): unknown =>
    html`the part that the ${LP} uses, of
    ${log10 < 6 ? number(Math.round(10 ** log10)) : `10^${number(Math.round(log10))}`} nodes`,
  top: "top",
  buy: (what: string): string => `buy ${what}`,
  buyMany: (amount: number): string => `buy ${number(amount)}`,
  both: "both",
  onward: "go on",
  skip: "skip",
  legendCell: html`${term("cell")}: take one child`,
  legendTransition: html`${term("transition")}: take all`,
  legendWeight: "thickness: LP weight",
  describeNode: (label: string, x: number): string => `${label}, weight ${chance(x)}`,
  samples: "Samples",
  seed: (seed: number): string => `seed ${number(seed)}`,
  sample: term("sample"),
  buys: "buys",
  cost: "cost",
  nothing: "nothing",
  edges: (amount: number): string => count(amount, "edge"),
  union: term("union"),
  covers: "covers",
  covered: (group: number, covered: boolean): string =>
    `group ${number(group)} ${covered ? "covered" : "missed"}`,
  none: "No sample yet. The next step starts the first.",
  latest: (shown: number, all: number): string => `The latest ${number(shown)} of ${number(all)} samples.`,
  integral: "The LP is integral: every sample is the optimum.",
  costs: "Cost",
  bound: "LP bound",
  mean: "mean sample",
  optimum: "optimum",
  optimumPending: "working…",
  optimumUnknown: "out of reach",
  chances: "Chance that a sample covers a group",
  group: (group: number): string => `group ${number(group)}`,
  chancesKey: (samples: number): string =>
    samples ? `Bar: seen in ${count(samples, "sample")}. Line: the exact chance.` : "Line: the exact chance.",
  seen: (seen: string | null, exact: string): string => (seen === null ? exact : `${seen} / ${exact}`),
  more: (amount: number): string => `Draw ${number(amount)} more`,
  moreHint: "Extra samples do not change the answer.",
  settling: (samples: number): string => `Mean cost over ${number(samples)} extra samples`,
  settlingGroups: (shown: number, all: number): string =>
    `Share of them that cover ${shown < all ? `the first ${number(shown)} groups` : "each group"}`,
  settlingKey: "Dashed: the LP’s value, and the exact chances. These samples do not change the answer.",
};
