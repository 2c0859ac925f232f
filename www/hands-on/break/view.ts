/** Break it. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { moveVertex } from "../../document";
import { at } from "../../model/collections";
import type { Point } from "../../model/geometry";
import { networkOf, type Network } from "../../model/network";
import type { Routes } from "../../solver/types";
import type { State } from "../../store/state";
import { text } from "../words";
import { Names, namesOf } from "../../text/markup";
import { networkPanel } from "../../views/network";
import { cross } from "../../views/network/marks";
import { plainScene, showRoutes } from "../../views/network/run-scene";
import { paint, type Scene } from "../../views/network/scene";
import { card, segmented } from "../../views/parts";
import { buyingOf } from "../buy/purchase";
import { bestOf } from "../judge";
import { action, demandList, hindrance, partList, verdict, waiting, ways, type Tone } from "../parts";
import {
  aftermathOf,
  damageOf,
  edgesOf,
  failAtRandom,
  idsOf,
  setDamage,
  testsOwn,
  toggle,
  workingEdges,
  type Fate,
  type Outcome,
} from "./damage";

const WORST_FIRST: Fate[] = ["lost", "weakened", "rerouted", "intact"];
const TONES: Record<Fate, Tone> = { lost: "bad", weakened: "warn", rerouted: "good", intact: "good" };

function outcomes(state: State): Outcome[] {
  const all = aftermathOf(state)?.outcomes ?? [];
  return WORST_FIRST.flatMap((worst) => all.filter(({ fate }) => fate === worst));
}

/** The demand that was picked, or else the one that is worst off. */
function inFocus(state: State): Outcome | undefined {
  const all = outcomes(state);
  return all.find(({ routes }) => routes.service.requirement === damageOf(state).requirement) ?? all[0];
}

function damageScene(state: State, network: Network): Scene {
  const scene = plainScene(network);
  const edges = edgesOf(state);
  if (!edges) return scene;
  const { failed } = damageOf(state);
  const routes = inFocus(state)?.routes;
  scene.legend = ["bought"];
  scene.caption = text.handsOn.break.caption(testsOwn(state));
  paint(scene.edges, network.edges.keys(), { tone: "faded" });
  // Crosses mean failures here, so the cut shows by its side and its bottleneck.
  if (routes) showRoutes(scene, { ...routes, cut: routes.cut && { ...routes.cut, edges: [], vertices: [] } });
  const working = new Set(workingEdges(state));
  for (const edge of edges)
    if (working.has(edge)) paint(scene.edges, [edge], { tone: "bought" });
    else scene.edges.set(edge, { tone: "dropped" });
  paint(scene.edges, idsOf(failed, "edge"), { cut: true });
  paint(scene.vertices, idsOf(failed, "vertex"), { faded: true });
  paint(scene.vertices, routes?.cut?.vertices ?? [], { halo: true });
  if (failed.length) scene.legend.push("failed");
  if (routes?.cut?.vertices.length) scene.legend.push("bottleneck");
  return scene;
}

export function breakNetwork(state: State): TemplateResult {
  const network = networkOf(state.instance);
  const open = edgesOf(state) !== undefined && !hindrance(state);
  const crosses = (points: Point[], radius: number): unknown =>
    svg`<g class="annotations">${idsOf(damageOf(state).failed, "vertex").map((vertex) => cross(at(points, vertex), Math.max(5, radius * 0.6)))}</g>`;
  return networkPanel({
    network,
    scene: damageScene(state, network),
    moved: state.moved,
    onEdgeClick: open ? (id) => toggle({ kind: "edge", id }) : undefined,
    onVertexClick: open ? (id) => toggle({ kind: "vertex", id }) : undefined,
    onVertexDrag: moveVertex,
    overlay: crosses,
  });
}

/** Why there is no solution to break, if that is so. */
function obstacle(state: State): unknown {
  if (hindrance(state)) return hindrance(state);
  if (!edgesOf(state)) return text.handsOn.break.noSolution(bestOf(state));
  return aftermathOf(state) ? null : text.shell.starting;
}

function subjectChoice(state: State): unknown {
  const words = text.handsOn.break;
  if (buyingOf(state).purchase.edges.size === 0) return nothing;
  const choices: [boolean, string][] = [
    [false, words.solvers],
    [true, words.yours],
  ];
  return segmented(words.subject, choices, testsOwn(state), (own) => setDamage({ own }));
}

function survivors(names: Names, routes: Routes): TemplateResult {
  return html`<div class="inset" data-testid="survivors">
    ${ways(names, routes)}
    ${routes.cut ? html`<p>${text.handsOn.break.cut(names, routes.service, routes.cut)}</p>` : nothing}
  </div>`;
}

function failuresCard(state: State, names: Names): TemplateResult {
  const words = text.handsOn.break;
  const { failed } = damageOf(state);
  const focus = inFocus(state);
  const status = ({ kind, id }: (typeof failed)[number]): string =>
    idsOf(failed, kind).includes(id) ? words.down : "";
  return card({
    title: words.title,
    class: "hands-on",
    testId: "failures",
    body: html`<div class="scroll" tabindex="0">
      ${subjectChoice(state)}
      <p>${words.failed(names, idsOf(failed, "vertex"), idsOf(failed, "edge"))}</p>
      <div class="row">
        ${action(words.random, failAtRandom, workingEdges(state).length > 0)}
        ${action(words.repair, () => setDamage({ failed: [] }), failed.length > 0)}
      </div>
      ${partList(state, { withVertices: true, status, act: toggle })}
      ${focus ? survivors(names, focus.routes) : nothing}
    </div>`,
  });
}

function fatesCard(state: State): TemplateResult {
  const words = text.handsOn.break;
  const all = outcomes(state);
  const rows = all.map(({ routes: { service }, fate }) => ({
    requirement: service.requirement,
    tone: TONES[fate],
    words: words.fate(fate, service),
  }));
  const tally = WORST_FIRST.map((kind) => {
    const amount = all.filter(({ fate }) => fate === kind).length;
    return verdict(amount ? TONES[kind] : "idle", words.tally(kind, amount));
  });
  const pick = (picked: number): void =>
    setDamage({ requirement: picked === damageOf(state).requirement ? undefined : picked });
  return card({
    title: words.fates,
    caption: words.fatesCaption,
    class: "hands-on",
    body: html`<div class="scroll">
      <p class="tally" data-testid="tally">${tally}</p>
      ${demandList(state, rows, inFocus(state)?.routes.service.requirement, pick)}
    </div>`,
  });
}

export function breakPanels(state: State): TemplateResult {
  const names = namesOf(state.instance);
  if (obstacle(state))
    return waiting(text.handsOn.break.title, html`${obstacle(state)}${subjectChoice(state)}`);
  return html`<div class="deck">${failuresCard(state, names)}${fatesCard(state)}</div>`;
}

export function breakPrompt(state: State): unknown {
  const words = text.handsOn.break;
  const [aftermath, focus] = [aftermathOf(state), inFocus(state)];
  if (obstacle(state) || !aftermath || !focus || !state.run) return obstacle(state);
  const { failed, edges, unmet } = aftermath;
  const { overview } = state.run;
  const last = failed.at(-1);
  if (!last) return unmet ? words.beginShort(unmet) : words.begin(overview);
  const names = namesOf(state.instance);
  const { service } = focus.routes;
  const down = idsOf(failed, "vertex").find(
    (vertex) => vertex === service.root || vertex === service.terminal,
  );
  return [
    last.kind === "edge" && !edges.includes(last.id) ? words.unbought(names, last.id) : "",
    words.summary(unmet, overview.requirements.length),
    " ",
    words.story(names, focus.fate, service, down),
  ];
}
