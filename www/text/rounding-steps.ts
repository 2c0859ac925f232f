/** What each step of the rounding did: its sentences, and the rule beside them. */
import { html } from "lit-html";
import { at } from "../model/collections";
import type { Snapshot } from "../solver/protocol";
import type { Slab } from "../solver/types";
import { count, fraction, list, magnitude, number } from "./format";
import { term, type Context, type Formula, type Of } from "./markup";
import { leadsTo } from "./rounding";

const LP = term("lp", "LP");

function thisBag({ names, run: { frame, tree } }: Context): unknown {
  const bag = frame.bag ?? tree.bags.length - 1;
  return names.bag(bag, at(tree.bags, bag).vertices);
}

function groups({ names, run }: Context, requirements: readonly number[]): unknown {
  return requirements.length > 5
    ? count(requirements.length, "group")
    : list(requirements, (group) => names.group(run.overview.requirements, group));
}

function graph(step: Of<"graph">): unknown {
  return html`A cell cannot tell which groups are covered elsewhere, so its cheapest way may be the wrong one.
  Keep them all. Under each ${term("cell")} lie its ${term("transition", "options")}, and each option points
  to one cell in every bag below: ${count(step.cells, "cell")} and ${count(step.options, "option")} in all,
  with those of folded bags.`;
}

function prune({ dead, stranded, kept }: Of<"prune">): unknown {
  const reasons = [
    dead
      ? `${count(dead, "cell leaves", "cells leave")} a terminal short of paths, or ${dead === 1 ? "leads" : "lead"} only to cells that do`
      : "",
    stranded ? `${count(stranded, "cell")} cannot be reached from the top` : "",
  ].filter(Boolean);
  if (reasons.length === 0)
    return `Nothing drops out here: each of the ${count(kept, "cell")} has a way down, and a way to it from the top.`;
  return `${reasons.join("; ")}. They drop out, and ${number(kept)} stay. From now on, any way down the graph serves every terminal.`;
}

function unfold({ before, after, copies, done }: Of<"unfold">, context: Context): unknown {
  const { dpTree } = context.run;
  const { cell } = context.run.frame;
  if (after - before < 1e-12)
    return `Every cell has one way to it already, so there is nothing to copy. This is a tree, of ${magnitude(after)} nodes.`;
  const example =
    copies === null || cell === null
      ? `A cell with several ways in gets a copy for each, with all that lies below it.${dpTree?.slabs.some(({ copy }) => copy > 0) ? "" : " Here that happens only in bags that are not drawn, such as the empty leaves."}`
      : html`There are ${magnitude(copies)} ways from the top to cell #${cell + 1} of ${thisBag(context)}.
        Each gets its own copy, with all that lies below it.`;
  return html`${example}
  ${done ? html`Now a node knows every choice above it: this is the ${term("dpTree", "DP tree")}. Its ${magnitude(after)} nodes are counted here, and never all built.` : `The graph grows from ${magnitude(before)} nodes to ${magnitude(after)}.`}`;
}

function marks(_: Of<"groups">, context: Context): unknown {
  const { names, run } = context;
  const group = run.dpTree?.requirement ?? null;
  if (group === null)
    return "This problem has no group to mark, so the cheapest way down the tree is the answer.";
  return html`An option gets the mark of ${groups(context, [group])} if it serves
  ${names.vertices(at(run.overview.requirements, group).members, 3, "or")}, and so for every group. What is
  left is a problem on a tree: take one option in each cell that you reach, and collect every mark at the
  least cost.`;
}

function lp(_: Of<"lp">, { run: { support } }: Context): unknown {
  if (!support) return "";
  const value = number(support.value);
  if (support.stoppedEarly)
    return html`This ${term("lp", "linear program")} was too large to finish, so a group may get less than its
      unit of flow. No solution costs less than ${number(support.lowerBound)}, and x can still be sampled, but
      <b>the theorem’s guarantee no longer holds</b>.`;
  return support.integral
    ? html`A ${term("lp", "linear program")} gives each option a value x, so that every group gets a unit of
      flow, at cost ${value}. Here every x is 0 or 1, as it nearly always is on real networks, so every sample
      is the optimum.`
    : html`A ${term("lp", "linear program")} may take an option in part: x is how much. Each group must get
      one unit of flow from the top to its marks, and no option carries more than its x. That costs ${value},
      and no real solution costs less.`;
}

/** The option that a choice took, with the forced moves that are folded into it. */
function optionOf({ dpTree }: Snapshot, { taken }: Of<"choice">): Slab | undefined {
  return dpTree?.slabs.find((slab) => !slab.isCell && slab.node === taken);
}

function choice(step: Of<"choice">, context: Context): unknown {
  const { names, run } = context;
  const nodes = run.support?.nodes ?? [];
  const slab = optionOf(run, step);
  const option = slab ?? at(nodes, step.taken);
  const leads = slab && run.dpTree && leadsTo(run.dpTree, slab);
  const bought = [
    ...option.edges.map((edge) => html`<b>${names.edge(edge)}</b>`),
    ...option.vertices.map(names.vertex),
  ];
  const does = bought.length ? html`buys ${list(bought, (part) => part)}` : "buys nothing here";
  const where =
    run.frame.cell === null
      ? html`In bag ${thisBag(context)}`
      : html`In cell #${run.frame.cell + 1} of ${thisBag(context)}`;
  return html`${where}, ${term("sample")} ${step.sample + 1} has
  ${nodes.filter(({ parent }) => parent === step.node).length} options, and rolls a die that the ${LP} has
  loaded. It falls on one of chance ${fraction(at(nodes, step.taken).chance)}, which
  ${does}${option.covers.length ? html` and covers ${groups(context, option.covers)}` : ""}${leads ? `, and leads to ${leads} below` : ""}.`;
}

function sample(step: Of<"sample">, context: Context): unknown {
  const taken = context.run.samples.find((other) => other.number === step.sample);
  if (!taken) return "";
  const { edges, covers, cost } = taken;
  const buys =
    edges.length === 0
      ? "nothing"
      : edges.length > 5
        ? count(edges.length, "edge")
        : context.names.edges(edges);
  const { index, timeline } = context.run.frame;
  const goesOn = timeline.some(({ stage, first, steps }) => stage === "samples" && first + steps > index + 2);
  const rest = step.missing.length
    ? html`No sample has covered ${groups(context, step.missing)}
      yet${goesOn ? ", so there will be another" : ""}.`
    : `Every group is now covered by some sample${goesOn ? ", but more were planned beforehand" : ""}.`;
  return html`Sample ${step.sample + 1} has one cell and one option in every bag. It buys ${buys}, costs
  ${number(cost)}${context.run.support?.chances.length ? html` and covers ${covers.length ? groups(context, covers) : "no group"}. ${rest}` : "."}`;
}

function union(step: Of<"union">, { names, run }: Context): unknown {
  const missed = run.tally?.covered.filter((times) => times === 0).length;
  const covers = missed
    ? `Every sample missed ${count(missed, "group")}, so cheap paths are added to their union, which then costs`
    : "The samples together cover every group, and their union costs";
  return html`${covers} ${number(step.cost)}.
  ${step.dropped.length ? html`The demands can be met without ${names.edges(step.dropped)}, so ${step.dropped.length > 1 ? "they are" : "it is"} dropped.` : "None of its edges can be spared."}`;
}

export const roundingSteps = { graph, prune, unfold, groups: marks, lp, choice, sample, union };

export function roundingRule({ frame: { step }, support, tally }: Snapshot): Formula | null {
  if (step.kind === "graph")
    return {
      title: "A solution, in this graph",
      lines: [
        "start with one cell of the top bag",
        "in a cell, take one option",
        "from an option, go on to all its cells",
      ],
    };
  if (step.kind === "prune")
    return {
      title: "Pruning",
      left: "cells",
      lines: [
        "all − no way down − no way from the top",
        `${number(step.kept + step.dead + step.stranded)} − ${number(step.dead)} − ${number(step.stranded)}`,
        html`<b>${number(step.kept)}</b>`,
      ],
    };
  if (step.kind === "unfold")
    return {
      title: "Unfolding",
      lines: [
        "copies of a cell = ways to it from the top",
        html`nodes: ${magnitude(step.before)} → <b>${magnitude(step.after)}</b>`,
        html`at most about degree<sup>height</sup>`,
      ],
    };
  if (!support) return null;
  const { nodes, value, chances } = support;
  if (step.kind === "choice") {
    const taken = at(nodes, step.taken);
    return {
      title: `The die shows ${(step.draw ?? 0).toFixed(2)}`,
      left: "chance",
      lines: [
        "x(option) ÷ x(cell)",
        `${fraction(taken.x)} ÷ ${fraction(at(nodes, step.node).x)}`,
        html`<b>${fraction(taken.chance)}</b>`,
      ],
    };
  }
  if (step.kind === "lp")
    return {
      title: "The tree LP",
      lines: [
        html`${support.stoppedEarly ? "stopped at" : "minimise"} Σ cost · x = <b>${number(value)}</b>`,
        "an option passes its whole x to each of its cells",
        "but it must divide a group’s flow among them",
      ],
    };
  if (!tally || chances.length === 0) return null;
  const least = chances.reduce((low, group) => Math.min(low, group.chance), 1);
  return {
    title: "The hardest group",
    left: "P(missed)",
    lines: [
      html`(1 − its chance)<sup>samples</sup>`,
      html`(1 − ${fraction(least)})<sup>${tally.samples}</sup>`,
      html`<b>${fraction(Math.max(0, 1 - least) ** tally.samples)}</b>`,
    ],
  };
}
