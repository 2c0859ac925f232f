/** The rule behind each step, and the same rule with the step's values in it. */
import { html } from "lit-html";
import { at } from "../model/collections";
import { shownChildren, tellingLane } from "../model/lanes";
import type { Snapshot } from "../solver/protocol";
import type { Cell, Lane, Trial } from "../solver/types";
import { joined, number } from "./format";
import { DELTA, GAMMA, path, term, type Formula, type Names } from "./markup";
import { narrowing } from "./narrowing";
import { roundingRule } from "./rounding-steps";
import { hasCosts, trials } from "./trials";

const MAX_TERMS = 3;
const HAVE = term("have", "have");
const NEED = term("need", "need");

function closure(names: Names, lane: Lane): [general: unknown, filled: unknown] {
  if (!lane.z) return [term("tc", "tc"), "tc"];
  return [
    html`${term("tcStar", "tc*")}<sub>${term("z", "Z")}</sub>`,
    html`tc*<sub>${names.set(lane.z)}</sub>`,
  ];
}

function local(names: Names, run: Snapshot, cell: Cell, which: "gamma" | "delta"): Formula | null {
  const colour = tellingLane(cell, which);
  const [lane, rule] = [cell.row.profile[colour], cell.rules[colour]];
  if (!lane || !rule) return null;
  const title = html`#${cell.row.cell + 1}${run.overview.k > 1 ? html`, ${path(colour)}` : ""}`;
  const bag = names.set(at(run.tree.bags, cell.bag).vertices);
  const [tc, filled] = closure(names, lane);
  if (which === "gamma") {
    if (rule.children.length === 0) return { title, left: GAMMA, lines: ["∅ at a leaf"] };
    const edges = rule.edges.length ? joined(rule.edges.map(names.edge), ", ") : "∅";
    const parts = joined([...rule.children.map(names.blocks), edges], " ∪ ");
    return {
      title,
      left: GAMMA,
      lines: [
        html`${tc}( Γ<sub>left</sub> ∪ Γ<sub>right</sub> ∪ ${term("y", "edges bought here")} ) on the bag`,
        html`${filled}( ${parts} ) on ${bag}`,
        html`<b>${names.blocks(lane.gamma)}</b>`,
      ],
    };
  }
  const result = html`<b>${names.blocks(lane.delta ?? [])}</b>`;
  if (!rule.parent) return { title, left: DELTA, lines: [html`${GAMMA} at the top bag`, result] };
  return {
    title,
    left: DELTA,
    lines: [
      html`${tc}( Δ<sub>parent</sub> ∪ ${GAMMA} ) on the bag`,
      html`${filled}( ${names.blocks(rule.parent)} ∪ ${names.blocks(lane.gamma)} ) on ${bag}`,
      result,
    ],
  };
}

/** The minimum over the rival ways to a cell, of which the cheapest few are spelled out. */
function cost({ rivals, tree }: Snapshot, { bag, row }: Cell): Formula | null {
  if (row.cost === null || !rivals) return null;
  const shown = shownChildren(tree, bag);
  const terms = rivals.ways.slice(0, MAX_TERMS).map((way) => trials.sum(way, shown));
  if (rivals.total > terms.length) terms.push(`… ${number(rivals.total)} in all`);
  return {
    title: `#${number(row.cell + 1)}`,
    left: "cost",
    lines: [
      "min( the children’s cells + bought here )",
      rivals.total > 1 ? `min( ${terms.join(", ")} )` : `${terms.join()}, the only way`,
      html`<b>${number(row.cost)}</b>`,
    ],
  };
}

/** One way set against the cheapest before it. */
function update({ tree }: Snapshot, bag: number, { way, effects: [effect] }: Trial): Formula | null {
  if (!effect) return null;
  const before = effect.before === null ? "∞" : number(effect.before);
  return {
    title: `#${number(effect.cell + 1)}`,
    left: "cost",
    lines: [
      "min( so far, the children’s cells + bought here )",
      `min( ${before}, ${trials.sum(way, shownChildren(tree, bag))} )`,
      html`<b>${number(Math.min(effect.before ?? Infinity, way.cost))}</b>`,
    ],
  };
}

function cuts(names: Names, run: Snapshot, cell: Cell | null): Formula {
  const k = number(run.overview.k);
  const rule = html`a bought edge across a cut: ${HAVE} + 1 (up to ${k}), ${NEED} − 1`;
  const tight = cell?.witness.tightest;
  if (!cell || !tight || tight.entry.need === 0)
    return { title: "Cuts", lines: [rule, html`a cell lives while ${NEED} ≤ what the rest can add`] };
  const { cut, have, need, rest } = tight.entry;

  const removed = cut.length ? html`, without ${names.set(cut)}` : "";
  return {
    title: `#${number(cell.row.cell + 1)}, tightest cut`,
    lines: [
      rule,
      html`${names.set(tight.cut.side)} cut off from ${names.handle(tight.root)}${removed}:
        have&nbsp;=&nbsp;<b>${have}</b>, need&nbsp;=&nbsp;<b>${need}</b>`,
      html`the rest can add ${rest}, so it ${need > rest ? "is pruned" : "can be completed"}`,
    ],
  };
}

function ofCell(names: Names, run: Snapshot, cell: Cell): Formula | null {
  const phase = run.table?.phase;
  if (phase === "cuts") return cuts(names, run, cell);
  if (phase === "inside") return local(names, run, cell, "gamma");
  return (run.frame.stage === "costs" ? cost(run, cell) : null) ?? local(names, run, cell, "delta");
}

function formula(names: Names, run: Snapshot): Formula | null {
  const { tree, cell, selection, table, trial } = run;
  const { step } = run.frame;
  if (trial && table && hasCosts(table.phase)) return update(run, table.bag, trial);
  // A click on a bar of the DP tree picks none of its cells.
  const isBagPicked = selection.bag !== undefined && selection.bar === undefined;
  if (cell && (isBagPicked || selection.cell !== undefined)) return ofCell(names, run, cell);
  switch (step.kind) {
    case "narrow":
    case "narrowed":
      return narrowing.rule(names, run);
    case "eliminate":
      return {
        title: "Elimination",
        left: term("bag", "bag"),
        lines: [
          "the vertex ∪ its neighbours",
          html`${names.set([step.vertex])} ∪ ${names.set(step.neighbours)}`,
          html`<b>${names.set([step.vertex, ...step.neighbours])}</b>`,
        ],
      };
    case "supplied":
    case "balance":
    case "normalise":
      return {
        title: "The tree",
        left: term("width", "width"),
        lines: ["size of the largest bag − 1", `${number(tree.width + 1)} − 1`, html`<b>${tree.width}</b>`],
      };
    case "inside":
    case "profiles":
    case "costs":
      return cell && ofCell(names, run, cell);
    case "cuts":
      return cuts(names, run, cell);
    case "traceback":
      return {
        title: "Traceback",
        left: "paid",
        lines: [
          "paid before + bought here",
          `${number(step.paid - step.cost)} + ${number(step.cost)}`,
          html`<b>${number(step.paid)}</b>`,
        ],
      };
    case "graph":
    case "prune":
    case "unfold":
    case "lp":
    case "choice":
    case "sample":
    case "union":
      return roundingRule(run);
    default:
      return null;
  }
}

export const rules = { formula };
