/** The DP tree, its LP and its samples. The sentences of their steps are in `rounding-steps.ts`. */
import { html } from "lit-html";
import { barsBelow, cellsOf } from "../model/bar-rows";
import { at } from "../model/collections";
import { edgeName, handleOf, type Network } from "../model/network";
import type { Bar, DpTree, Engine, Slab, Verdict } from "../solver/types";
import { count, fraction, magnitude, number, percent, roughly, subscript } from "./format";
import { DELTA, GAMMA, term } from "./markup";

const LP = term("lp", "LP");
const CELL = term("cell");
const OPTION = term("transition", "option");

/** "#2′" is a copy of cell #2, and "#2.5" a cell of a step within it. */
function cellName({ cell, part, copy }: Slab): string {
  const numbers = [cell === null ? "…" : cell + 1, ...(part === null ? [] : [part + 1])];
  return `#${numbers.join(".")}${["", "′", "″", "‴"][copy] ?? `(${String(copy + 1)})`}`;
}

/** The options that share a cell with one, and that one too. */
function rivalsOf(tree: DpTree, option: Slab): Slab[] {
  const all = cellsOf(tree, option.bar).map(({ children }) => children.map((child) => at(tree.slabs, child)));
  return all.find((options) => options.includes(option)) ?? [];
}

/** The rivals that buy just what an option buys, and that option too. */
function twinsOf(tree: DpTree, option: Slab): Slab[] {
  const purchase = ({ edges, vertices }: Slab): string => JSON.stringify([edges, vertices]);
  return rivalsOf(tree, option).filter((other) => purchase(other) === purchase(option));
}

/** The cells that an option fixes, if it has twins and those cells tell it from them. */
export function leadsTo(tree: DpTree, option: Slab): string {
  const ends = ({ children }: Slab): string =>
    children.map((cell) => cellName({ ...at(tree.slabs, cell), copy: 0 })).join(" ");
  const all = twinsOf(tree, option).map(ends);
  return all.length > 1 && new Set(all).size === all.length && option.children.length <= 3
    ? ends(option)
    : "";
}

function purchaseNames(network: Network, tree: DpTree, { bar, edges, vertices, children }: Slab): string[] {
  const cells = cellsOf(tree, bar);
  const isOnly = cells.length === 1 && cells.every((cell) => cell.children.length + cell.omitted === 1);
  const bought = [
    ...edges.map((edge) => edgeName(network, edge)),
    ...vertices.map((vertex) => handleOf(network, vertex)),
  ];
  if (bought.length === 0) return [isOnly && children.length ? "go on" : "nothing", "none"];
  const named = bought.length <= 4 ? [`buy ${bought.join(" ")}`, bought.join(" ")] : [];
  const amount = edges.length ? count(edges.length, "edge") : count(vertices.length, "vertex", "vertices");
  return [...named, `buy ${amount}`, amount];
}

/** From the longest to the shortest. */
function optionNames(network: Network, tree: DpTree, option: Slab): string[] {
  const [names, ends] = [purchaseNames(network, tree, option), leadsTo(tree, option)];
  if (!ends) return names;
  const buys = option.edges.length + option.vertices.length > 0;
  return [
    ...(buys ? names.slice(0, 2).map((name) => `${name} → ${ends}`) : [`to ${ends}`, `→${ends}`]),
    ...names,
  ];
}

/** A name that is short, and that no rival has. */
function shortName(network: Network, tree: DpTree, option: Slab): string {
  const short = (slab: Slab): string =>
    purchaseNames(network, tree, slab).find((words) => words.length <= 9 && !words.startsWith("buy ")) ?? "";
  const [name, ends] = [short(option), leadsTo(tree, option)];
  if (ends) return name === "nothing" ? `to ${ends}` : `${name} → ${ends}`;
  const alike = rivalsOf(tree, option).filter((other) => short(other) === name);
  return alike.length > 1 ? `${name}, no. ${number(alike.indexOf(option) + 1)}` : name;
}

function whyPruned(network: Network, verdict: Verdict): string[] {
  if (verdict.kind === "invalid") {
    const name = handleOf(network, verdict.service.terminal);
    return [`${name} is short of paths`, `fails ${name}`];
  }
  return verdict.kind === "stranded" ? ["no way from the top", "cut off"] : ["no way down", "dead end"];
}

function describe(network: Network, tree: DpTree, slab: Slab, groups: number[], offered: boolean): string {
  const parts = [
    slab.isCell
      ? `Cell ${cellName(slab)}${slab.part === null ? "" : `, of a step within cell ${cellName({ ...slab, part: null, copy: 0 })}`}`
      : `Option: ${at(optionNames(network, tree, slab), 0)}`,
  ];
  if (slab.verdict.kind !== "alive") parts.push(at(whyPruned(network, slab.verdict), 0));
  if (slab.omitted) parts.push(`${count(slab.omitted, "more option")}, not shown`);
  if (slab.cost) parts.push(`cost ${number(slab.cost)}`);
  if (tree.solved) parts.push(`x = ${fraction(slab.x)}`);
  if (groups.length)
    parts.push(
      groups.length > 6 ? `covers ${count(groups.length, "group")}` : `covers group ${groups.join(", ")}`,
    );
  return `${parts.join("; ")}.${offered ? " Click to take it by hand." : ""}`;
}

/** What a bar leaves out, from the longest wording to the shortest. */
function barNotes({ cells, size, unused }: Bar): string[] {
  const hidden = size > Math.log10(cells.length + 0.5) ? `${number(cells.length)} of ${magnitude(size)}` : "";
  const parts = [hidden && `${hidden} cells`, unused ? `${number(unused)} more at x = 0` : ""].filter(
    Boolean,
  );
  return [parts.join(" · "), parts[0] ?? "", hidden || (unused ? `+${number(unused)} at 0` : "")];
}

const tree = {
  title: "DP tree",
  caption: (solved: boolean, isShared: boolean): unknown =>
    solved
      ? html`each bag is a bar of length 1, shared out by the ${LP}`
      : isShared
        ? "not a tree yet: some cells have several ways in"
        : "laid over the bags",
  empty: "There is nothing to meet, so there is nothing to choose.",
  everyBag: "Every bag",
  fold: "Fold",
  everyBagHint: "A bag that leaves no choice is folded into the option above it.",
  above: "more above",
  below: (bars: number): string => `${number(bars)} more below`,
  cellName,
  optionNames,
  whyPruned,
  describe,
  /** For an option that has no room for a name. */
  cutShort: (network: Network, { edges }: Slab): string[] =>
    edges.length ? [`${edgeName(network, at(edges, 0))}…`, "buy"] : [],
  x: (x: number): string => `x = ${fraction(x)}`,
  more: (options: number): string[] => [`+${number(options)}`, "…"],
  barNames(handles: string[], inner: boolean): string[] {
    const sets = [`{${handles.join(", ")}}`, handles.join(" "), `… ${handles.at(-1) ?? ""}`];
    return inner ? [`within ${at(sets, 0)}`, ...sets.map((set) => `in ${set}`)] : sets;
  },
  /** The vertices that only the folded bags hold. */
  folded: (handles: string[]): string[] =>
    handles.length
      ? [...(handles.length <= 4 ? [` + ${handles.join(" ")}`] : []), ` + ${at(handles, 0)} …`]
      : [],
  barNotes,
  describeBar: (handles: string[], bar: Bar): string =>
    [
      `Bag of ${handles.join(", ")}`,
      bar.folded.length && `${count(bar.folded.length, "bag")} folded in`,
      at(barNotes(bar), 0),
    ]
      .filter(Boolean)
      .join(" · "),
  die: (roll: number): string => `The die shows ${roll.toFixed(2)}, and falls that far along the cell.`,
  legend: {
    cell: html`${CELL}: take one option`,
    option: html`${OPTION}: take all its cells`,
    withX: html`${OPTION}, with its x`,
    buying: "it buys",
    shared: "a cell with several ways in",
    copy: "a copy of cell #2",
    folded: "in a folded bag",
    yours: "your choices",
    mark: (group: number): string => `covers group ${number(group)}`,
    flow: "its flow",
  },
};

const lp = {
  minimise: html`<b>minimise</b> Σ cost · x, over all options`,
  rowsAt: (bag: unknown): unknown => html`Its rows at bag ${bag}`,
  shares: "A cell gets the x above it, and shares it out",
  carries: "The group’s unit of flow is passed on",
  within: "Flow may not exceed x",
  tight: "tight",
  short: "not met",
  variable(network: Network, tree: DpTree, slab: Slab, isFlow: boolean): string {
    const name = slab.isCell ? cellName(slab) : shortName(network, tree, slab);
    const below = barsBelow(tree, tree.focus);
    const rank = below.length > 1 ? subscript(below.indexOf(slab.bar) + 1) : "";
    const side = slab.bar < tree.focus ? "↑" : slab.bar > tree.focus ? `↓${rank}` : "";
    return `${isFlow ? "flow" : "x"}(${side}${name})`;
  },
  unused: (total: number): string => `${number(total)} more with x = 0`,
  unusedName: (slab: Slab): string =>
    slab.isCell ? `cell ${cellName({ ...slab, copy: 0 })}` : `option of ${cellName({ ...slab, copy: 0 })}`,
  which: "left out",
  wouldBuy: "buys",
  wouldCost: "from",
  unusedKey: "“From” is the least that a whole network through it costs, before any group is asked for.",
  note: (treeSize: number): string =>
    `↑ is in the bag above, ↓ in one below, ↓₂ in the second of several; terms with x = 0 are left out. Each bag has its own rows. The whole LP has such rows for each group at every node, of which there are ${roughly(treeSize)}. Its value depends on the engine and the decomposition, and on a large tree the solver first rules out options that are too dear.`,
};

const group = {
  pick: "Group to follow",
  name: (group: number): string => `group ${number(group)}`,
  none: "This problem has no group, so every sample meets it.",
  short: (flow: number): string =>
    `The LP was stopped early, and this group gets only ${fraction(flow)} of its unit of flow.`,
  reached: "Members that one sample reaches",
  describe: (chances: number[]): string =>
    `The exact chances: ${chances.map((chance, count) => `${String(count)} with ${percent(chance)}`).join(", ")}`,
  rare: "<1%",
  mean: "mean",
  chance: "chance",
  bunch: "mean bunch",
  identity:
    "A bunch is what a sample reaches when it reaches any. The larger the bunches, the rarer they are.",
  counted:
    "This group gets more x than its flow uses. Count a member only with chance flow / x, and the mean is just the flow:",
  bound: (forks: number, height: number, flow: number): unknown =>
    html`${forks ? `On a way down, this flow divides at most ${forks === 1 ? "once" : `${number(forks)} times`}. Each time adds at most 1 to the mean bunch, as flow ≤ x.` : "This flow never divides between two bags, so a bunch is one member."}
      So the chance is at least <b>${fraction(flow / (forks + 1))}</b>. For any group, it is at least flow /
      (${term("height")} + 1), here ${fraction(flow)} / ${height + 1}.`,
  members: (engine: Engine): string =>
    engine === "paper"
      ? "Members that are tested in the same bag count as one."
      : "The cut engine counts the members that a sample promises to serve.",
};

export const rounding = {
  tree,
  lp,
  group,
  tables: "Tables ↓",
  tabsLabel: "Beside the tree",
  tabs: { lp: "LP", group: "One group", samples: "Samples" },
  cellOf: (cell: number, bag: unknown): unknown => html`Cell #${cell + 1} of ${bag}`,
  profileKey: (profiles: number): unknown =>
    html`${profiles > 1 ? `One of its ${number(profiles)} profiles. ` : ""}Dotted: ${DELTA}. Solid: ${GAMMA}.`,
  bridgeTitle: "From tables to a tree",
  bridge: [
    [
      "graph",
      "1. A graph.",
      "Every cell lists its options. An option buys edges, and fixes one cell in each bag below.",
    ],
    ["prune", "2. Prune.", "A cell goes if it has no way down, or no way from the top."],
    ["unfold", "3. Unfold.", "A cell with several ways in is copied for each, with all that lies below it."],
    [
      "groups",
      "4. Mark the groups.",
      "A solution is now a subtree, and it must touch a mark of every group.",
    ],
  ] as const,
  bridgeKey:
    "Each bar is a bag. One below it that leaves no choice is folded in: what it buys is written on the option that forces it. “+4” counts options that are not drawn. A cell opens its Γ and Δ, and ▾ the bags that have no room.",
  sample: term("sample"),
  yours: "yours",
  handHint: (complete: boolean | null): string =>
    complete === null
      ? "Click an option in the tree to take it in place of the die."
      : complete
        ? "Your sample is complete. It does not change the answer."
        : "Click an option under each dashed cell.",
  handStart: "Start from the top",
  handStop: "Back to the die",
  buys: "buys",
  cost: "cost",
  nothing: "nothing",
  edges: (amount: number): string => count(amount, "edge"),
  seed: (seed: number): string => `seed ${number(seed)}`,
  union: term("union"),
  covers: "covers",
  covered: (group: number, covered: boolean): string =>
    `group ${number(group)} ${covered ? "covered" : "missed"}`,
  none: "No sample yet. The next step starts the first.",
  latest: (shown: number, all: number): string => `The latest ${number(shown)} of ${number(all)} samples.`,
  stoppedEarly: "The LP was stopped early, so these chances have no guarantee.",
  integral: "The LP is integral: every sample is the optimum.",
  costs: "Cost",
  bound: "LP bound",
  mean: "mean sample",
  optimum: "optimum",
  optimumPending: "working…",
  optimumUnknown: "out of reach",
  chances: "Chance that a sample covers a group",
  chancesKey: (samples: number): string =>
    samples ? `Bar: seen in ${count(samples, "sample")}. Line: the exact chance.` : "Line: the exact chance.",
  seen: (seen: string | null, exact: string): string => (seen === null ? exact : `${seen} / ${exact}`),
  more: (amount: number): string => `Sample ${number(amount)} more`,
  moreHint: "Extra samples do not change the answer.",
  settling: (samples: number): string => `Mean cost over ${number(samples)} extra samples`,
  settlingGroups: (shown: number, all: number): string =>
    `Share of them that cover ${shown < all ? `the first ${number(shown)} groups` : "each group"}`,
  settlingKey: "Dashed: the LP’s value, and the exact chances. These samples do not change the answer.",
};
