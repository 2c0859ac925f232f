/** The scene of a run's current step and selection. */
import { positionsOf } from "../../model/collections";
import type { Network } from "../../model/network";
import type { Snapshot } from "../../solver/protocol";
import type { Cell, Cut, Routes, Stage, Support, Trial } from "../../solver/types";
import { text } from "../../text";
import { groupOf, hasManyGroups } from "../../text/markup";
import { isCrowded } from "./emphasis";
import { fadeRuledOut, showNarrowing } from "./narrowing-scene";
import { emptyScene, paint, type Scene } from "./scene";

const TABLE_STAGES: Stage[] = ["inside", "profiles", "costs", "cuts"];

export function showCut(scene: Scene, cut: Cut): void {
  paint(scene.edges, cut.edges, { cut: true });
  paint(scene.vertices, cut.vertices, { cut: true });
  paint(scene.vertices, cut.side, { side: true });
  if (cut.edges.length + cut.vertices.length) scene.legend.push("cut");
  if (cut.side.length) scene.legend.push("side");
}

export function showRoutes(scene: Scene, routes: Routes): void {
  routes.paths.forEach((edges, colour) => paint(scene.edges, edges, { tone: "bought", colour }));
  scene.numbered = routes.paths.length > 1;
  if (routes.paths.length) scene.legend.push("path");
  if (routes.cut) showCut(scene, routes.cut);
}

/** The network with its roles, and nothing bought. */
export function plainScene(network: Network): Scene {
  const scene = emptyScene();
  scene.caption = text.network.size(network.vertices.length, network.edges.length);
  if (network.vertices.some((vertex) => vertex.root)) scene.legend.push("root");
  if (network.vertices.some((vertex) => vertex.needs > 0)) scene.legend.push("terminal");
  if (network.groups.length) scene.legend.push("group");
  scene.legend.push(isCrowded(network) ? "crowded" : "cost");
  return scene;
}

function showWitness(scene: Scene, network: Network, { witness, row }: Cell, k: number): void {
  // What the terminal in question does not use is drawn thin, so that its paths stand out.
  const onPaths = new Set(witness.routes?.paths.flat());
  const passed = new Set([...onPaths].flatMap((edge) => network.edges[edge]?.ends ?? []));
  const thin = (edge: number): boolean => onPaths.size > 0 && !onPaths.has(edge);
  for (const { edge, below, colour } of witness.edges)
    scene.edges.set(edge, { tone: "bought", colour, elsewhere: !below, thin: thin(edge) });
  witness.vertices.forEach((vertices, colour) => {
    const marked = vertices.filter(
      (vertex) => passed.size === 0 || passed.has(vertex) || scene.vertices.get(vertex)?.halo,
    );
    paint(scene.vertices, marked, { colour });
  });
  scene.numbered = k > 1;
  scene.caption = text.network[witness.extent](row.cell + 1);
  scene.legend.unshift("below", ...(witness.extent === "below" ? [] : (["above"] as const)));
  if (witness.edges.some(({ edge }) => thin(edge))) scene.legend.push("thin");
  if (witness.tightest && witness.tightest.entry.need > 0) showCut(scene, witness.tightest.cut);
}

/** A trial that has no witness to colour. */
function showTrial(scene: Scene, { below, way, misfit }: Trial): void {
  paint(scene.edges, below, { tone: "bought" });
  paint(scene.edges, way.edges, { tone: "current" });
  if (misfit?.kind === "vertex") paint(scene.vertices, [misfit.vertex], { cut: true });
  scene.caption = text.trials.caption;
  scene.legend.unshift("bought");
}

/** Fades the vertices that are eliminated, and their edges. */
export function showGone(scene: Scene, network: Network, gone: ReadonlySet<number>): void {
  paint(scene.vertices, gone, { faded: true });
  for (const edge of positionsOf(network.edges, ({ ends }) => ends.some((end) => gone.has(end))))
    scene.edges.set(edge, { tone: "faded" });
}

function showElimination(scene: Scene, network: Network, { tree, frame: { step } }: Snapshot): void {
  const leaving = step.kind === "eliminate" ? step.vertex : -1;
  const gone = new Set(tree.eliminated.filter((vertex) => vertex !== leaving));
  const isInBag = (end: number): unknown => scene.vertices.get(end)?.halo;
  for (const edge of positionsOf(network.edges, ({ ends }) => ends.includes(leaving) && ends.every(isInBag)))
    scene.edges.set(edge, { tone: "own" });
  showGone(scene, network, gone);
  scene.links = tree.fill.filter((ends) => !ends.some((end) => gone.has(end)));
  scene.caption = text.network.eliminating;
  if (scene.links.length) scene.legend.push("fill");
}

function showSample(scene: Scene, edges: number[], earlier: number[], sample: number): void {
  paint(scene.edges, earlier, { tone: "bought" });
  paint(scene.edges, edges, { tone: "current" });
  scene.caption = text.network.sample(sample + 1);
  scene.legend.unshift("sample", ...(earlier.length ? (["earlier"] as const) : []));
}

/** Each edge with the x of all the options that buy it. */
function showShares(scene: Scene, network: Network, { nodes }: Support): void {
  paint(scene.edges, network.edges.keys(), { share: 0 });
  for (const { edges, x } of nodes)
    for (const edge of edges)
      scene.edges.set(edge, { tone: "current", share: x + (scene.edges.get(edge)?.share ?? 0) });
  scene.caption = text.network.shares;
  scene.legend.unshift("share");
}

function showGroup(scene: Scene, network: Network, { dpTree, overview, selection }: Snapshot): void {
  const need = dpTree && overview.requirements[selection.requirement ?? dpTree.requirement ?? -1];
  if (!need || groupOf(network, need) < 0) return;
  paint(scene.vertices, need.members, { member: groupOf(network, need) });
  if (hasManyGroups(network)) scene.onlyGroup = groupOf(network, need);
  scene.legend.push("followed");
}

function showPurchase(scene: Scene, run: Snapshot): void {
  const { step, bought, earlier } = run.frame;
  if (step.kind === "choice" || step.kind === "sample")
    return showSample(scene, bought, earlier, step.sample);
  paint(scene.edges, [...earlier, ...bought], { tone: "bought" });
  scene.legend.unshift("bought");
  if (step.kind === "traceback") {
    paint(scene.edges, step.edges, { tone: "current" });
    scene.caption = text.network.soFar;
  } else if (step.kind === "union") {
    paint(scene.edges, step.dropped, { tone: "dropped" });
    if (step.dropped.length) scene.legend.push("dropped");
    scene.caption = text.network.union;
  } else {
    const routes = run.routes.find(({ service }) => service.requirement === run.selection.requirement);
    if (routes) showRoutes(scene, routes);
    scene.caption = text.network.solution;
  }
}

function stepScene(network: Network, run: Snapshot): Scene {
  const { frame, selection, tree, cell } = run;
  const picked = selection.bag ?? (selection.cell === undefined ? null : (run.table?.bag ?? null));
  const bag = tree.bags[picked ?? frame.bag ?? -1];
  if (!bag && ["instance", "decompose"].includes(frame.stage)) return plainScene(network);
  const scene = { ...plainScene(network), legend: [] } as Scene;
  if (bag) {
    paint(scene.vertices, bag.vertices, { halo: true });
    paint(scene.edges, bag.edges, { tone: "own" });
    scene.legend.push("bag");
  }
  // In the DP tree, a click on a bar asks for the LP's rows there, and only one on a cell for a witness.
  const isInspected = selection.bar === undefined ? picked !== null : selection.cell !== undefined;
  if (run.sample && (selection.sample ?? selection.hand) !== undefined) {
    showSample(scene, run.sample.edges, [], run.sample.number);
    if (selection.hand) scene.caption = text.network.byHand;
  } else if (run.trial && !cell) showTrial(scene, run.trial);
  else if (cell && (isInspected || TABLE_STAGES.includes(frame.stage)))
    showWitness(scene, network, cell, run.overview.k);
  else if (frame.stage === "narrow") showNarrowing(scene, run);
  else if (frame.step.kind === "lp" && run.support) showShares(scene, network, run.support);
  else if (frame.step.kind === "infeasible") {
    showRoutes(scene, frame.step.routes);
    scene.caption = text.network.blocked;
  } else if (tree.form === "growing" && frame.step.kind === "eliminate") showElimination(scene, network, run);
  else if (["traceback", "choice", "sample", "union", "solution"].includes(frame.step.kind))
    showPurchase(scene, run);
  if (frame.step.kind === "groups" || frame.step.kind === "lp" || hasManyGroups(network))
    showGroup(scene, network, run);
  return scene.legend.length ? scene : plainScene(network);
}

export function runScene(network: Network, run: Snapshot | null): Scene {
  return run ? fadeRuledOut(stepScene(network, run), run) : plainScene(network);
}
