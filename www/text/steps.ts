/** What each step did, in a sentence or two about this instance. */
import { html } from "lit-html";
import { at } from "../model/collections";
import { tellingLane } from "../model/lanes";
import { boundOf, type Snapshot } from "../solver/protocol";
import type { Cell, Step, TreeBag } from "../solver/types";
import { count, list, number } from "./format";
import { limit } from "./limit";
import { DELTA, GAMMA, path, term, type Context, type Names, type Of } from "./markup";
import { narrowing, narrowingSteps } from "./narrowing";
import { problem } from "./problem";
import { roundingSteps } from "./rounding-steps";
import { trials } from "./trials";

function bagOf({ run }: Context): TreeBag | undefined {
  return run.frame.bag === null ? undefined : run.tree.bags[run.frame.bag];
}

function thisBag(context: Context): unknown {
  const bag = bagOf(context);
  return bag ? context.names.bag(context.run.frame.bag ?? 0, bag.vertices) : "";
}

/** The selected cell, if it lies in the step's bag. */
function cellOf({ run }: Context): Cell | null {
  return run.cell?.bag === run.frame.bag ? run.cell : null;
}

function joins(names: Names, blocks: readonly number[][]): unknown {
  if (blocks.length === 0) return "nothing";
  return list(
    blocks,
    (block) =>
      block.length === 2
        ? html`${names.vertex(at(block, 0))} to ${names.vertex(at(block, 1))}`
        : names.vertices(block, 4),
    2,
    "and also",
  );
}

function subject({ run }: Context, colour: number): unknown {
  return run.overview.k > 1 ? path(colour) : "the purchase";
}

function eliminate(step: Of<"eliminate">, context: Context): unknown {
  const { names } = context;
  const vertex = names.vertex(step.vertex);
  const first =
    context.run.tree.eliminated.length === 1 && context.run.overview.roots.length
      ? html`Set ${names.vertices(context.run.overview.roots, 3)} aside: a root will join every bag. Then `
      : context.run.overview.roots.length
        ? `With the ${context.run.overview.roots.length > 1 ? "roots" : "root"} set aside, `
        : "";
  if (step.neighbours.length === 0)
    return html`${first}${vertex} has no neighbour left, so it makes a ${term("bag", "bag")} by itself.`;
  const links = list(
    step.fill,
    ([a, b]) => html`${names.vertex(a)} and ${names.vertex(b)}`,
    2,
    "and between",
  );
  const fill = step.fill.length
    ? html` A path could have run through it, so a link is left between ${links}.`
    : "";
  return html`${first}${vertex} reaches the rest of the network only through
  ${names.vertices(step.neighbours)}. Together they make a ${term("bag", "bag")}, and ${vertex} leaves.${fill}`;
}

/** Whether fewer bags are left than elimination made. */
function merged({ network }: Names, { tree, overview }: Snapshot): boolean {
  const left = tree.bags.filter((bag) => bag.kind === "original").length;
  return !network.instance.decomposition && left < network.vertices.length - overview.roots.length;
}

function inside(step: Of<"inside">, context: Context): unknown {
  const { names, run } = context;
  const edges = bagOf(context)?.edges ?? [];
  const leaf = !run.tree.bags.some((bag) => bag.parent === run.frame.bag);
  if (leaf)
    return html`${thisBag(context)} is a leaf. No edge lies below it, so nothing is joined there yet: ${GAMMA}
    is empty.`;
  const cell = cellOf(context);
  const colour = cell ? tellingLane(cell, "gamma") : 0;
  const lane = cell?.row.profile[colour];
  const example =
    cell && lane
      ? html` In #${cell.row.cell + 1}, ${subject(context, colour)} joins ${joins(names, lane.gamma)} down
        there: that is its ${GAMMA}.`
      : "";
  const tries = edges.length
    ? html`tries every way to buy ${names.edges(edges, 4)}, on top of what is joined below it`
    : "has no edge of its own, and combines what its children join";
  return html`Bag ${thisBag(context)} ${tries}: ${count(step.ways, "way")}.
  ${step.sets < step.ways ? html`Those that look alike from the bag count as one ${term("outcome")}, which leaves ${number(step.sets)}` : html`Each is an ${term("outcome")} of its own`}.${example}`;
}

function comesDown(context: Context): unknown {
  const { names } = context;
  const cell = cellOf(context);
  if (bagOf(context)?.parent === null)
    return html`The whole network lies below the top bag ${thisBag(context)}, so here ${DELTA}, what the whole
    solution joins, is just ${GAMMA}. Each outcome becomes a ${term("cell", "cell")}.`;
  const colour = cell ? tellingLane(cell, "delta") : 0;
  const [lane, rule] = [cell?.row.profile[colour], cell?.rules[colour]];
  if (!cell || !lane?.delta || !rule?.parent)
    return html`Bag ${thisBag(context)} learns from its parent what the whole solution joins.`;
  return html`In cell #${cell.row.cell + 1}, the parent says that ${subject(context, colour)} joins
  ${joins(names, rule.parent)}. At or below this bag it joins ${joins(names, lane.gamma)}. So in all it joins
  ${joins(names, lane.delta)}: that is ${DELTA}.`;
}

function profiles(step: Of<"profiles">, context: Context): unknown {
  if (step.tested.length === 0) return comesDown(context);
  const outcome = step.invalid
    ? `${number(step.invalid)} of ${count(step.cells, "cell")} ${step.invalid === 1 ? "falls" : "fall"} short`
    : "no cell is ruled out";
  return html`${comesDown(context)} No higher bag holds ${context.names.vertices(step.tested, 3, "or")}, so
  ${step.tested.length > 1 ? "their" : "its"} paths are counted here: ${outcome}.`;
}

function costs(step: Of<"costs">, context: Context): unknown {
  const cell = cellOf(context);
  const own = cell?.row.buys.length ? context.names.edges(cell.row.buys, 4) : "nothing here";
  const example =
    cell && cell.row.cost !== null
      ? html` Cell #${cell.row.cell + 1} buys ${own}, and costs ${number(cell.row.cost)} with all below it.`
      : "";
  const pruned = step.pruned
    ? ` ${count(step.pruned, "cell leads", "cells lead")} only to pruned cells, and ${step.pruned === 1 ? "goes" : "go"} too.`
    : "";
  const { method, requirements } = context.run.overview;
  if (method === "rounding" && requirements.some(({ members }) => members.length > 1))
    return html`Each ${term("cell", "cell")} of ${thisBag(context)} notes its cheapest way, and keeps all the
    others: a dearer one may cover a group. The cheapest is used only where no group is at
    stake.${example}${pruned}`;
  return html`Each ${term("cell", "cell")} of ${thisBag(context)} takes the cheapest way to come
  about.${example}${pruned}`;
}

function cuts(step: Of<"cuts">, context: Context): unknown {
  const { names } = context;
  const edges = bagOf(context)?.edges ?? [];
  const does = [edges.length ? html`tries buying ${names.edges(edges, 4)}` : "combines what lies below it"];
  if (step.forgotten.length)
    does.push(html`forgets ${names.vertices(step.forgotten, 3)}, which no bag above holds`);
  const dropped = [
    step.dominated ? `${number(step.dominated)} that another matches at no higher cost` : "",
    step.hopeless ? `${number(step.hopeless)} that the rest of the network could not complete` : "",
  ].filter(Boolean);
  return html`Bag ${thisBag(context)} ${list(does, (part) => part)}. It keeps
  ${count(step.kept, "cell")}${dropped.length ? `, and drops ${dropped.join(", and ")}` : ""}.`;
}

function traceback(step: Of<"traceback">, context: Context): unknown {
  const { names, run } = context;
  const bought = [
    step.edges.length ? names.edges(step.edges) : null,
    step.vertices.length ? html`the vertex ${names.vertices(step.vertices)}` : null,
  ].filter(Boolean);
  const cell = run.frame.cell === null ? "its cell" : `cell #${number(run.frame.cell + 1)}`;
  const opening =
    bagOf(context)?.parent === null
      ? html`Now read the answer from the top down. The top bag ${thisBag(context)} takes ${cell}`
      : html`The choice above leads bag ${thisBag(context)} to ${cell}`;
  const buys = bought.length
    ? html`buys ${list(bought, (part) => part)} for ${number(step.cost)}`
    : "buys nothing here";
  return html`${opening}, which ${buys}. Paid so far: ${number(step.paid)}.`;
}

function solution(step: Of<"solution">, { run }: Context): unknown {
  const check = "A maximum flow, which knows nothing of the tables, has found every demand’s paths in it.";
  if (step.optimal)
    return html`The cheapest network costs <b>${number(step.cost)}</b>. ${check}
      <span class="screen-only">Click any bag to look inside its table.</span>`;
  if (run.frame.limit) return html`${narrowing.ended(run.frame.limit, step.cost, boundOf(run))} ${check}`;
  const bound = run.support ? `, against a lower bound of ${number(boundOf(run))}` : "";
  const caveat = run.support?.stoppedEarly
    ? "The LP was stopped early, so the theorem’s guarantee on that cost does not hold. "
    : "";
  return html`The rounded network costs <b>${number(step.cost)}</b>${bound}. ${caveat}${check}`;
}

function narrowest({ tree: { width, widthBound }, overview }: Snapshot): unknown {
  if (widthBound === null) return "";
  const trees = `tree${overview.roots.length ? ` with the ${overview.roots.length > 1 ? "roots" : "root"} in every bag` : ""}`;
  return widthBound === width
    ? html`Its ${term("width", "width")} of ${width} is the best: no ${trees} is narrower.`
    : html`Its ${term("width", "width")} is ${width}; the narrowest ${trees} has at least ${widthBound}.`;
}

const writers: { [K in Step["kind"]]: (step: Of<K>, context: Context) => unknown } = {
  instance: (_, { names, run }) =>
    html`${problem.statement(names, run.overview.requirements)}
      <span class="muted">Press <b>Next step</b> to see how.</span>`,
  ...narrowingSteps,
  eliminate,
  supplied: (_, { run }) =>
    html`This network came with its own tree of ${term("bag", "bags")}, ${number(run.tree.bags.length)} of
    them, and it passes the three rules. Each bag separates the part below it from the rest.`,
  balance: (step, { run }) =>
    html`The tree is rebuilt by splitting it at its centre, again and again. Its ${term("height", "height")}
    goes from ${step.height} to ${run.tree.height}, and its ${term("width", "width")} from ${step.width} to
    ${run.tree.width}.`,
  normalise: (step, { names, run }) =>
    html`${merged(names, run) ? "Bags that lie within a neighbour are merged into it. " : ""}${run.overview.roots.length ? html`Every bag now gets ${names.vertices(run.overview.roots, 3)}, and each` : "Each"}
    edge is given to the highest bag that holds both its
    ends.${step.copies ? ` ${count(step.copies, "copy keeps", "copies keep")} the tree binary.` : ""} A bag
    separates the network: what lies below it meets the rest only in the bag’s own vertices. ${narrowest(run)}`,
  inside,
  profiles,
  costs,
  cuts,
  cover: (step) =>
    `For the exact answer, each cell also remembers which groups are covered below it. That takes ${count(step.states, "pair")} of a cell and a set of groups, and can double with every group: this is why the paper rounds.`,
  traceback,
  ...roundingSteps,
  solution,
  infeasible: ({ routes: { service, cut } }, { names }) =>
    html`Even buying everything will not do. ${names.vertex(service.terminal)} needs
    ${count(service.k, "path")} to ${names.vertex(service.root)} and can have
    ${service.paths ? `only ${number(service.paths)}` : "none"}${cut ? html`: ${problem.cut(names, cut)}` : ""}.`,
  limit: (_, { run: { frame } }) => `The run stops here. ${frame.limit ? limit.cause(frame.limit) : ""}`,
};

export const steps = {
  explain: (names: Names, run: Snapshot): unknown =>
    run.trial
      ? trials.explain(names, run, run.trial)
      : (writers[run.frame.step.kind] as (step: Step, context: Context) => unknown)(run.frame.step, {
          names,
          run,
        }),
};
