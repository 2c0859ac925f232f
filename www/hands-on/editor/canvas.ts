/** The editor's drawing, with its tools and keys. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import { xy, type Point } from "../../model/geometry";
import { networkOf, type Network } from "../../model/network";
import type { State } from "../../store/state";
import { getState } from "../../store/store";
import { text } from "../words";
import { networkDrawing, type NetworkView } from "../../views/network";
import { networkLegend } from "../../views/network/legend";
import { plainScene, showCut } from "../../views/network/run-scene";
import { paint, type Scene } from "../../views/network/scene";
import { button, card } from "../../views/parts";
import { action, historyButtons, type Part } from "../parts";
import { bagsScene, clickInBags } from "./bags";
import { currentCheck } from "./check";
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
import {
  attempt,
  CANVAS,
  canTravelEdits,
  choose,
  editorOf,
  setEditor,
  travelEdits,
  type Editor,
  type Tool,
} from "./session";
import { pinned, sheetOf } from "./sheet";

const TOOLS: Tool[] = ["select", "vertex", "edge", "terminal", "remove", "bags"];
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

export function erase(part: Part): void {
  if (attempt(CANVAS, () => remove(part))) parkFocus();
}

/** The new edge takes the focus, so that Delete means that edge and not the vertex that was pressed. */
function joinOnSheet(from: number, to: number): void {
  const edge = getState().instance.edges.length;
  const byKeyboard = document.activeElement?.matches(":focus-visible");
  join(from, to, true);
  if (!byKeyboard)
    queueMicrotask(() =>
      document
        .querySelector<SVGElement>(`.editor-sheet .edge[data-edge="${edge}"]`)
        ?.focus({ preventScroll: true }),
    );
}

function clickVertex(id: number): void {
  const { instance } = getState();
  const { tool, selected } = editorOf(getState());
  const picked = selected?.kind === "vertex" ? selected.id : null;
  attempt(CANVAS, () => {
    if (tool === "remove") erase({ kind: "vertex", id });
    else if (tool === "bags") clickInBags(id);
    else if (tool === "terminal" && instance.root === undefined && !instance.demands?.length) makeRoot(id);
    else if (tool === "terminal") toggleTerminal(id);
    else if (selected?.kind === "demand" || selected?.kind === "subset") toggleMember(selected, id);
    else if (tool === "edge" && picked === id) choose(null);
    else if (tool === "edge" && picked !== null) joinOnSheet(picked, id);
    else choose({ kind: "vertex", id });
  });
}

function clickEdge(id: number): void {
  if (editorOf(getState()).tool === "remove") erase({ kind: "edge", id });
  else choose({ kind: "edge", id });
}

function clickSheet(point: Point, clicks: number): void {
  if (editorOf(getState()).tool === "vertex" || clicks === 2) addVertex(point);
  else choose(null);
}

function drag(vertex: number, to: Point, done: boolean, over: number | null): void {
  if (!done) setEditor({ drag: { vertex, to, over } });
  else if (over === null) place(vertex, to);
  else joinOnSheet(vertex, over);
}

/** The edge that a release would make, or else the place that the vertex would move to. */
function dragMark({ drag: held }: Editor): NetworkView["overlay"] {
  return (points, radius, toScreen) => {
    if (!held) return nothing;
    const end = held.over === null ? toScreen(held.to) : at(points, held.over);
    return svg`<g class="drag-mark ${held.over === null ? "" : "joins"}">
      <path d="M${xy(at(points, held.vertex))}L${xy(end)}" /><circle cx=${end[0]} cy=${end[1]} r=${radius + (held.over === null ? 0 : 4)} />
    </g>`;
  };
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
  const { selected, tool } = editorOf(state);
  if (tool === "bags") return bagsScene(state, scene);
  const cut = currentCheck(state)?.blocked?.cut;
  if (cut) showCut(scene, cut);
  if (selected?.kind === "edge") paint(scene.edges, [selected.id], { tone: "current" });
  else if (selected?.kind === "vertex") paint(scene.vertices, [selected.id], { halo: true });
  else if (selected) paint(scene.vertices, membersOf(state.instance, selected), { halo: true });
  return scene;
}

export function editorNetwork(state: State): TemplateResult {
  const words = text.editor;
  const editor = editorOf(state);
  const { tool } = editor;
  const instance = pinned(state);
  const network = networkOf(instance);
  const scene = editorScene(state, network);
  const toolButton = (name: Tool): TemplateResult =>
    button(words.tools[name], () => choose(null, name), { pressed: name === tool });
  const drawing = networkDrawing({
    network,
    scene,
    sheet: sheetOf(instance),
    overlay: dragMark(editor),
    onVertexClick: clickVertex,
    onEdgeClick: tool === "bags" ? undefined : clickEdge,
    onBackgroundClick: clickSheet,
    onVertexDrag: drag,
  });
  return card({
    title: text.network.title,
    caption: scene.caption,
    tools: [
      action(words.random, () => choose({ kind: "start", id: 0 }, "select")),
      historyButtons((direction) => canTravelEdits(state, direction), travelEdits),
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
      ${networkLegend(scene)}`,
  });
}
