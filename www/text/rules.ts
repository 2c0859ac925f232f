/** The rule behind each step, and the same rule with the step's values in it. */
import { html } from "lit-html";
import { at } from "../model/collections";
import { tellingLane } from "../model/lanes";
import type { Snapshot } from "../solver/protocol";
import type { Cell, Lane } from "../solver/types";
import { joined, number } from "./format";
import { DELTA, GAMMA, path, term, type Names } from "./markup";
import { roundingRule } from "./rounding-steps";

/** `left = lines[0] = lines[1] …`, or without `left`, plain lines. */
export interface Formula {
  title: unknown;
  left?: unknown;
  lines: unknown[];
}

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

function cost(names: Names, cell: Cell): Formula | null {
  const { row, witness } = cell;
  if (row.cost === null) return null;
  const sum = (edges: number[]): number =>
    edges.reduce((total, edge) => total + at(names.network.edges, edge).cost, 0);
  const own = sum(row.buys);
  const below = sum(
    witness.edges.filter(({ edge, below }) => below && !row.buys.includes(edge)).map(({ edge }) => edge),
  );
  const vertices =
    row.cost - own - below > 1e-9 * row.cost ? ` + ${number(row.cost - own - below)} for vertices` : "";
  return {
    title: `#${number(row.cell + 1)}`,
    left: "cost",
    lines: [
      "min( bought here + the children’s cells )",
      `${number(own)} + ${number(below)}${vertices}`,
      html`<b>${number(row.cost)}</b>`,
    ],
  };
}

function cuts(names: Names, run: Snapshot, cell: Cell | null): Formula {
  const k = number(run.overview.k);
  const rule = html`a bought edge across a cut: ${HAVE} + 1 (up to ${k}), ${NEED} − 1`;
  const tight = cell?.witness.tightest;
  if (!cell || !tight || tight.entry.need === 0)
    return { title: "Cuts", lines: [rule, html`a cell lives while ${NEED} ≤ what the rest can add`] };
  const { sink, cut, have, need, rest } = tight.entry;
  const side = tight.terminal === null || sink.includes(tight.terminal) ? sink : [tight.terminal, ...sink];
  const removed = cut.length ? html`, without ${names.set(cut)}` : "";
  return {
    title: `#${number(cell.row.cell + 1)}, tightest cut`,
    lines: [
      rule,
      html`${names.set(side)} cut off from ${names.handle(tight.root)}${removed}: have = <b>${have}</b>, need
        = <b>${need}</b>`,
      html`the rest can add ${rest}, so it ${need > rest ? "is pruned" : "can be completed"}`,
    ],
  };
}

function ofCell(names: Names, run: Snapshot, cell: Cell): Formula | null {
  const phase = run.table?.phase;
  if (phase === "cuts") return cuts(names, run, cell);
  if (phase === "inside") return local(names, run, cell, "gamma");
  return (run.frame.stage === "costs" ? cost(names, cell) : null) ?? local(names, run, cell, "delta");
}

function formula(names: Names, run: Snapshot): Formula | null {
  const {
    frame: { step },
    tree,
    cell,
    selection,
  } = run;
  if (cell && (selection.bag !== undefined || selection.cell !== undefined)) return ofCell(names, run, cell);
  switch (step.kind) {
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
