/** The editor's drawing, with its tools and keys. */
import { html, type TemplateResult } from "lit-html";
import { canTravel } from "../../document";
import { lastResult } from "../../model/collections";
import type { Point } from "../../model/geometry";
import { networkOf, type Network } from "../../model/network";
import type { State } from "../../store/state";
import { getState } from "../../store/store";
import { text } from "../../text";
import { networkDrawing } from "../../views/network";
import { networkLegend } from "../../views/network/legend";
import { plainScene, showCut } from "../../views/network/run-scene";
import { paint, type Scene } from "../../views/network/scene";
import { card } from "../../views/parts";
import { action, historyButtons, type Part } from "../parts";
import { checked } from "./check";
import {
  addVertex,
  join,
  makeRoot,
  membersOf,
  nudge,
  place,
  remove,
  toggleMember,
  toggleTerminal,
} from "./commands";
import { attempt, CANVAS, choose, editorOf, setEditor, travelEdits, type Tool } from "./session";
import { pinned, sheetOf } from "./sheet";

const TOOLS: Tool[] = ["select", "vertex", "edge", "terminal", "remove"];
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Puts the keyboard's focus on the tools, before what holds it is taken away. */
export function parkFocus(): void {
  document.querySelector<HTMLElement>(".editor-tools [aria-pressed=true]")?.focus({ preventScroll: true });
}

function erase(part: Part): void {
  if (attempt(CANVAS, () => remove(part))) parkFocus();
}

function clickVertex(id: number): void {
  const { instance } = getState();
  const { tool, selected } = editorOf(getState());
  const picked = selected?.kind === "vertex" ? selected.id : null;
  attempt(CANVAS, () => {
    if (tool === "remove") erase({ kind: "vertex", id });
    else if (tool === "terminal" && instance.root === undefined && !instance.demands?.length) makeRoot(id);
    else if (tool === "terminal") toggleTerminal(id);
    else if (selected?.kind === "demand" || selected?.kind === "subset") toggleMember(selected, id);
    else if (tool === "edge" && picked === id) choose(null);
    else if (tool === "edge" && picked !== null) join(picked, id, true);
    else choose({ kind: "vertex", id });
  });
}

function clickEdge(id: number): void {
  if (editorOf(getState()).tool === "remove") erase({ kind: "edge", id });
  else choose({ kind: "edge", id });
}

function clickSheet(point: Point): void {
  if (editorOf(getState()).tool === "vertex") addVertex(point);
  else choose(null);
}

function drag(vertex: number, to: Point, done: boolean): void {
  if (done) place(vertex, to);
  else setEditor({ drag: { vertex, to } });
}

function onKey(event: KeyboardEvent): void {
  const { vertex, edge } = (event.target as SVGElement).dataset;
  const part: Part | null =
    (vertex ?? edge) ? { kind: vertex ? "vertex" : "edge", id: Number(vertex ?? edge) } : null;
  const arrow = ARROWS[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape") choose(null);
  else if (part && (event.key === "Delete" || event.key === "Backspace")) erase(part);
  else if (part?.kind === "vertex" && arrow) nudge(part.id, arrow);
  else return;
  event.preventDefault();
}

function editorScene(state: State, network: Network): Scene {
  const scene = plainScene(network);
  const { selected } = editorOf(state);
  const { check } = checked.of(state);
  const cut = check?.instance === state.instance ? check.blocked?.cut : null;
  if (cut) showCut(scene, cut);
  if (selected?.kind === "edge") paint(scene.edges, [selected.id], { tone: "current" });
  else if (selected?.kind === "vertex") paint(scene.vertices, [selected.id], { halo: true });
  else if (selected) paint(scene.vertices, membersOf(state.instance, selected), { halo: true });
  return scene;
}

const dragged = lastResult<State["moved"]>();

export function editorNetwork(state: State): TemplateResult {
  const words = text.editor;
  const { tool, drag: held } = editorOf(state);
  const instance = pinned(state);
  const network = networkOf(instance);
  const scene = editorScene(state, network);
  const toolButton = (name: Tool): TemplateResult =>
    html`<button type="button" aria-pressed=${name === tool} @click=${() => choose(null, name)}>
      ${words.tools[name]}
    </button>`;
  const drawing = networkDrawing({
    network,
    scene,
    sheet: sheetOf(instance),
    moved: dragged([held], () => (held ? { [held.vertex]: held.to } : {})),
    onVertexClick: clickVertex,
    onEdgeClick: clickEdge,
    onBackgroundClick: clickSheet,
    onVertexDrag: drag,
  });
  return card({
    title: text.network.title,
    caption: scene.caption,
    tools: [
      action(words.startOver, () => choose({ kind: "start", id: 0 }, "select")),
      historyButtons((direction) => canTravel(state, direction), travelEdits),
    ],
    testId: "graph",
    class: "graph",
    body: html`<div class="tabs editor-tools" role="group" aria-label=${words.toolsLabel}>
        ${TOOLS.map(toolButton)}
      </div>
      <div
        class="editor-sheet"
        data-tool=${tool}
        @keydown=${onKey}
        @pointercancel=${() => setEditor({ drag: null })}
      >
        ${drawing}
      </div>
      ${networkLegend(scene.legend)}`,
  });
}
