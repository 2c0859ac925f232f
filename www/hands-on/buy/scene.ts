/** The purchase on the network: its colours, the cut of a demand that it fails, and a bag's share of it. */
import type { Network } from "../../model/network";
import { edgesBelow } from "../../model/tree";
import type { Cut, Routes } from "../../solver/types";
import type { State } from "../../store/state";
import { text } from "../words";
import { plainScene, showCut } from "../../views/network/run-scene";
import { paint, type Scene } from "../../views/network/scene";
import { bestOf, solutionOf } from "../judge";
import { buyingOf, coloursOf, hasColour, judgedOf } from "./purchase";

export interface Standing {
  routes: Routes;
  /** How many colours join it to its root. */
  colours: number;
  /** `hidden`: the paths exist, but the colouring does not show them. */
  kind: "short" | "hidden" | "met";
}

export function standings(state: State): Standing[] {
  const assessment = judgedOf(state)?.assessment;
  return (assessment?.routes ?? []).map((routes, position) => {
    const colours = assessment?.colours[position]?.length ?? 0;
    const { paths, k } = routes.service;
    // Where the solver traces no bags, it says nothing of colours.
    const hidden = colours < k && Boolean(assessment?.bags.length);
    return { routes, colours, kind: paths < k ? "short" : hidden ? "hidden" : "met" };
  });
}

/** The demand that was picked, or else the first that needs attention. */
export function inFocus(state: State): Standing | undefined {
  const all = standings(state);
  return (
    all.find(({ routes }) => routes.service.requirement === buyingOf(state).requirement) ??
    all.find(({ kind }) => kind === "short") ??
    all.find(({ kind }) => kind === "hidden")
  );
}

/** The unbought edges that leave the terminal's side of a cut. */
export function crossing(network: Network, cut: Cut, bought: ReadonlyMap<number, number>): number[] {
  const [side, within] = [new Set(cut.side), new Set(cut.vertices)];
  return network.edges.flatMap(({ ends: [a, b] }, edge) =>
    !bought.has(edge) && side.has(a) !== side.has(b) && !within.has(a) && !within.has(b) ? [edge] : [],
  );
}

/** The vertices whose colour counts: none unless paths are vertex-disjoint, and never a lone root. */
export function colouredVertices(state: State): [vertex: number, colour: number][] {
  const { purchase, peeking } = buyingOf(state);
  const overview = state.run?.overview;
  if (!overview?.vertexDisjoint || peeking) return [];
  return [...purchase.vertices]
    .filter(([vertex]) => overview.roots.length > 1 || vertex !== overview.roots[0])
    .map(([vertex, colour]) => [vertex, colour % overview.k]);
}

export function purchaseScene(state: State, network: Network): Scene {
  const { purchase, bag, peeking } = buyingOf(state);
  const [judged, k, scene] = [judgedOf(state), coloursOf(state), plainScene(network)];
  const best = solutionOf(bestOf(state));
  if (peeking && best) {
    paint(scene.edges, best.edges, { tone: "bought" });
    return { ...scene, caption: text.handsOn.buy.peekCaption, legend: ["bought", ...scene.legend] };
  }
  scene.numbered = k > 1;
  for (const [edge, colour] of purchase.edges)
    scene.edges.set(edge, { tone: "bought", colour: hasColour(state, edge) ? colour % k : null });
  for (const [vertex, colour] of colouredVertices(state)) scene.vertices.set(vertex, { colour });
  const open = judged?.tree.bags[bag ?? -1];
  const cut = inFocus(state)?.routes.cut;
  if (judged && open && bag !== undefined) {
    const below = new Set(edgesBelow(judged.tree, bag));
    paint(scene.vertices, open.vertices, { halo: true });
    for (const edge of purchase.edges.keys()) paint(scene.edges, [edge], { elsewhere: !below.has(edge) });
    scene.legend = ["bag", "below", "above"];
  } else if (cut) {
    scene.legend = scene.legend.filter((key) => key !== "cost");
    showCut(scene, cut);
    paint(scene.edges, crossing(network, cut, purchase.edges), { tone: "own" });
    scene.legend.push("crossing");
  }
  return scene;
}
