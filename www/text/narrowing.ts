/** Narrowing: what each of its steps did, and the words of its panels. */
import { html } from "lit-html";
import type { Snapshot } from "../solver/protocol";
import type { Advance, Bounds, Limit, Reason } from "../solver/types";
import { count, number } from "./format";
import { term, type Context, type Formula, type Names, type Of } from "./markup";

const WIDTH = term("width");
const BOUND = term("lowerBound", "lower bound");

/** The share of a cost that the bound leaves in doubt, rounded up. */
function gap(cost: number, bound: number): string {
  return `${number(cost > bound ? Math.ceil(1e4 * (1 - bound / cost)) / 100 : 0)}%`;
}

/** How things stood before the step, and how they stand now. */
function change({ narrowing }: Snapshot): [before: Bounds | undefined, now: Bounds] {
  const now = narrowing?.history.at(-1);
  if (!now) throw new Error("A step of narrowing has its bounds.");
  return [narrowing?.history.at(-2), now];
}

const reasons: Record<Reason["kind"], [name: string, why: string]> = {
  bound: ["too dear", "With it, the bound leaves no room for a solution cheaper than the best."],
  detour: ["a way round", "Other edges do its job for no more."],
  parallel: ["parallel", "Its ends have k other edges between them that cost no more."],
  deadEnd: ["a dead end", "It leads to a vertex with no other edge, where no path may end."],
  unused: ["not needed", "The best solution is proved cheapest, and does without it."],
};

function reason(why: Reason): string {
  if (why.kind !== "bound" || why.floor === null) return reasons[why.kind][0];
  return `with it, at least ${number(why.floor)}`;
}

/** Why the step's first edge went. */
function example(names: Names, [edge, why]: [number, Reason], best: number): unknown {
  const name = names.edges([edge]);
  switch (why.kind) {
    case "bound":
      return why.floor === null
        ? html`No solution with ${name} comes near the best, which costs ${number(best)}.`
        : html`A solution with ${name}, for one, costs at least ${number(why.floor)}, and one for
          ${number(best)} is known.`;
    case "detour":
      return html`A solution with ${name} can take a way round it for no more.`;
    case "parallel":
      return html`${name} has enough parallel edges that cost no more.`;
    case "deadEnd":
      return html`${name} is the last edge at a vertex where no path may end.`;
    case "unused":
      return html`The best solution is proved cheapest, and does without ${name}.`;
  }
}

function action(advance: Advance, names: Names, before: Bounds | undefined, now: Bounds): unknown {
  switch (advance.kind) {
    case "greedy":
      return before
        ? "Cheapest paths are bought anew, this time drawn to the edges that the bound favours."
        : html`At ${WIDTH} ${now.width} the tables would be too large, so edges must go first. To judge them
            takes a solution: buying cheapest paths, one demand after another, gives one for
            <b>${number(now.cost)}</b>. The cheapest edges at each terminal give a first ${BOUND} of
            ${number(now.lowerBound)}.`;
    case "improve":
      return "A few edges of the best solution are taken away and the demands served afresh, again and again.";
    case "ascent":
      return html`Every solution crosses each ${term("cut")} around a terminal. So cut after cut pays for its
      cheapest edge, once for each path, and takes that much off all its edges: ${count(advance.cuts, "cut")}
      in all.`;
    case "lp":
      return html`A linear program may buy a share of an edge, as long as the shares across each
      ${term("cut")} meet the demand. It has
      ${count(advance.rows, "row")}${advance.solved ? ", and leaves no cut short" : " so far"}.`;
    case "branch":
      return html`Where the program buys only a share of something, the solutions with it and those without
      are bounded apart. ${count(advance.done, "case is", "cases are")} done, and
      ${advance.open ? number(advance.open) : "none"} may still hold a better solution.`;
    case "tables":
      return html`The ${count(advance.edges.length, "most promising edge")} have ${WIDTH} ${advance.width}
      only, so the tables find the cheapest solution among them.`;
    case "ruleOut": {
      const [first] = advance.edges;
      const width = before && now.width < before.width ? html`, and the ${WIDTH} falls to ${now.width}` : "";
      return html`${count(advance.edges.length, "edge goes", "edges go")}.
      ${first && example(names, first, now.cost)} ${count(now.edges, "edge is", "edges are")} left${width}.`;
    }
  }
}

const NO_GAIN: Partial<Record<Advance["kind"], string>> = {
  tables: " It is no cheaper than the best.",
  lp: " Its value does not raise the lower bound.",
};

function narrow({ advance }: Of<"narrow">, { names, run }: Context): unknown {
  const [before, now] = change(run);
  const said = [action(advance, names, before, now)];
  if (!before || advance.kind === "ruleOut") return said;
  const [falls, rises] = [now.cost < before.cost, now.lowerBound > before.lowerBound];
  if (falls) said.push(html` The best cost falls from ${number(before.cost)} to <b>${number(now.cost)}</b>.`);
  if (rises) said.push(html` The ${BOUND} rises to <b>${number(now.lowerBound)}</b>.`);
  if (!falls && !rises) said.push(NO_GAIN[advance.kind]);
  else if (now.lowerBound >= now.cost) said.push(" They meet: the best solution is the cheapest.");
  return said;
}

function narrowed({ goesOn }: Of<"narrowed">, { run }: Context): unknown {
  const [, now] = change(run);
  const first = run.narrowing?.history[0] ?? now;
  const left = html`${number(now.edges)} of ${count(first.edges, "edge")} ${now.edges === 1 ? "is" : "are"}
  left`;
  return goesOn
    ? html`${left}, of ${WIDTH}
      ${now.width}${now.width < first.width ? ` in place of ${number(first.width)}` : ""}. A cheapest solution
      is among them, so the run goes on through their ${term("bag", "bags")}.`
    : html`${left}, and their ${WIDTH} of ${now.width} is still too much for the tables. The run ends with the
      best solution that it has.`;
}

function rule(names: Names, run: Snapshot): Formula {
  const { step } = run.frame;
  const [, { cost, lowerBound }] = change(run);
  const [edge, why] =
    (step.kind === "narrow" && step.advance.kind === "ruleOut" && step.advance.edges[0]) || [];
  if (edge !== undefined && why?.kind === "bound" && why.floor !== null && why.floor >= lowerBound)
    return {
      title: "Ruling out an edge",
      left: html`least with ${names.edge(edge)}`,
      lines: [
        "lower bound + what the edge must add",
        `${number(lowerBound)} + ${number(why.floor - lowerBound)}`,
        html`<b>${number(why.floor)}</b>, no less than the best cost ${number(cost)}`,
      ],
    };
  return {
    title: "Closing in",
    left: term("gap"),
    lines: [
      "(best cost − lower bound) ÷ best cost",
      `(${number(cost)} − ${number(lowerBound)}) ÷ ${number(cost)}`,
      html`<b>${gap(cost, lowerBound)}</b>`,
    ],
  };
}

const causes: Record<Limit["cause"]["kind"], string> = {
  stopped: "The run was stopped.",
  work: "The run has used up its allowance of work.",
  memory: "The run has reached its memory budget.",
  width: "The network is still too wide for the tables.",
};

export const narrowingSteps = { narrow, narrowed };

export const narrowing = {
  rule,
  reason,
  reasons,
  ahead: html`The tables would be too large for this network, so the run begins by ${term("narrowing")} it.`,
  bagsAhead: "The bags come after narrowing, for the edges that are left.",
  chartTitle: "Closing in",
  chartLabel: "The best cost, the lower bound, the edges left and their width, step by step",
  best: "best cost",
  bound: "lower bound",
  edges: "edges left",
  width: "width",
  stepAxis: "steps of narrowing",
  goTo: (step: number): string => `Step ${number(step)}`,
  standing: (cost: number, bound: number): string =>
    cost <= bound
      ? `${number(cost)} is proved cheapest`
      : `best ${number(cost)}, bound ${number(bound)}, gap ${gap(cost, bound)}`,
  howTitle: "How edges are ruled out",
  how: {
    solution: ["Find a solution.", "The optimum costs no more than the best one so far."],
    bound: ["Prove a bound.", "It also says how much more any solution with a given edge must cost."],
    ruleOut: ["Rule out edges.", "What cannot be in a cheaper solution goes, and the width falls."],
    tables: ["Go through the bags.", "What is left still holds an optimum."],
  },
  leavingTitle: "Ruled out in this step",
  columns: ["Edge", "Cost", "Why"],
  tallyTitle: "Ruled out so far",
  ruledOut: (step: number, why: Reason): string => `ruled out in step ${number(step)}: ${reason(why)}`,
  captions: {
    best: "the best solution so far",
    leaving: "the edges that go",
    part: "the edges that the tables are given",
    left: "the edges that are left",
  },
  settled: (cost: number, bound: number): string => `the best so far, gap ${gap(cost, bound)}`,
  ended: ({ cause }: Limit, cost: number, bound: number): unknown =>
    html`${causes[cause.kind]} The best network that it has found costs <b>${number(cost)}</b>, and none costs
      less than ${number(bound)}: a ${term("gap")} of ${gap(cost, bound)}.`,
  goOn: "Solve it in full",
};
