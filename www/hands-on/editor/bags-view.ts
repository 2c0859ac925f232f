/** The panels of the Bags tool: the tree, its width and its rules, and the form for what is being done. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import * as trees from "../../model/bag-tree";
import type { BagTree, BrokenRule } from "../../model/bag-tree";
import { at, lastResult, range } from "../../model/collections";
import type { Elimination } from "../../model/elimination";
import { textWidth, xy } from "../../model/geometry";
import { handleOf, networkOf } from "../../model/network";
import { layOutTree, nodesWithin, type TreeLayout } from "../../model/tree";
import type { State } from "../../store/state";
import { Names, namesOf } from "../../text/markup";
import { card, onActivate, remark } from "../../views/parts";
import { links, MAP_GUTTER, miniMap } from "../../views/tree-marks";
import { viewport, type Camera } from "../../views/viewport";
import { action, verdict } from "../parts";
import { text } from "../words";
import {
  bagsOf,
  clickBag,
  clickInBags,
  discardDraft,
  eliminateVertex,
  letSolverChoose,
  propose,
  selectedBag,
  type Bags,
} from "./bags";
import { checked, currentCheck } from "./check";
import { vertexPicker } from "./fields";
import { chipList, focusForm, formCard, membersPart, type Form } from "./inspector";
import { attempt, CANVAS, choose, editorOf, setEditor } from "./session";

const LINE = 16;
const MAX_LINE_WIDTH = 88;
const MAX_HANDLES = 8;
const MAX_BOXES = 500;

const say = text.editor.bags;

interface Layout extends TreeLayout {
  /** The lines of each bag's label. */
  labels: string[][];
}

const layouts = lastResult<Layout>();
const boxWidth = (lines: string[]): number =>
  Math.max(44, ...lines.map((line) => textWidth(line, 13.5) + 20));
const boxHeight = (lines: string[]): number => (lines.length + 1) * LINE;

/** Long names are stacked, which suits a tall panel. */
function linesOf(words: string[]): string[] {
  const perLine =
    textWidth(words.join(" "), 13.5) > MAX_LINE_WIDTH ? Math.ceil(words.length / 3) : words.length;
  return range(Math.ceil(words.length / perLine)).map((line) =>
    words.slice(line * perLine, (line + 1) * perLine).join(" "),
  );
}

function layoutOf(state: State, tree: BagTree, growing: boolean): Layout {
  return layouts([tree], () => {
    const network = networkOf(state.instance);
    const labels = tree.bags.map((bag, id) => {
      if (growing && id === 0) return [say.rest(bag.length)];
      const handles = bag.slice(0, MAX_HANDLES).map((vertex) => handleOf(network, vertex));
      if (bag.length > MAX_HANDLES) handles.push(`+${bag.length - MAX_HANDLES}`);
      return bag.length ? linesOf(handles) : ["∅"];
    });
    const width = (bag: number): number => boxWidth(at(labels, bag)) + 10;
    const level = labels.reduce((most, lines) => Math.max(most, boxHeight(lines)), 0) + 20;
    return { ...layOutTree({ parents: tree.parents, shown: () => true, width, level }), labels };
  });
}

function treeDrawing(state: State, { tree, elimination, broken }: Bags): unknown {
  if (!tree) return html`<p class="empty">${currentCheck(state) ? say.none : text.editor.checking}</p>`;
  const layout = layoutOf(state, tree, elimination !== null);
  const open = elimination ? 1 : selectedBag(state);
  const gaps = new Set(broken.flatMap((fault) => (fault.rule === "connected" ? fault.gap : [])));
  const box = (bag: number): TemplateResult => {
    const label = at(layout.labels, bag);
    const pick = elimination ? undefined : () => attempt(CANVAS, () => clickBag(bag));
    return svg`<g class="bag ${bag === open ? "open" : ""} ${gaps.has(bag) ? "gap" : ""} ${elimination && bag === 0 ? "unborn" : ""}"
      transform="translate(${xy(layout.points.get(bag) ?? [0, 0])})" role=${pick ? "button" : "img"} tabindex=${pick ? 0 : nothing}
      aria-label=${say.describe(label.join(" "), bag === 0)} aria-pressed=${pick ? bag === open : nothing} @click=${pick} @keydown=${pick && onActivate(pick)}>
      <rect class="box" x=${-boxWidth(label) / 2} y=${-boxHeight(label) / 2} width=${boxWidth(label)} height=${boxHeight(label)} rx="10" />
      ${label.map((line, row) => svg`<text class="members" y=${(row - (label.length - 1) / 2) * LINE}>${line}</text>`)}</g>`;
  };
  const parentOf = (bag: number): number | null => tree.parents[bag] ?? null;
  const focus = layout.points.get(open ?? 0);
  const draw = (camera: Camera): unknown => {
    const inView = nodesWithin(layout, camera.visible, 200);
    return svg`<g class="tree" transform=${camera.transform.toString()}>
        <path class="branches" d=${links(layout, parentOf, camera)} />
        ${repeat(inView.length > MAX_BOXES ? [] : inView, (bag) => bag, box)}
      </g>
      ${miniMap(layout, parentOf, camera, focus)}
      ${inView.length > MAX_BOXES ? remark(camera, say.outline(inView.length)) : nothing}`;
  };
  // The camera stays while a bag's members change, and goes home when the tree's shape does.
  const subject = tree.parents.join();
  const world = layout.bounds;
  return viewport({ label: say.title, subject, world, focus, readable: 0.6, gutter: MAP_GUTTER, draw });
}

function breach(names: Names, tree: BagTree, faults: BrokenRule[]): unknown {
  const first = at(faults, 0);
  if (first.rule === "connected") {
    const bag = (id: number): number[] => at(tree.bags, id);
    return say.gap(names, first.vertex, bag(first.bags[0]), bag(first.bags[1]), bag(at(first.gap, 0)));
  }
  const ids = faults.map((fault) => (fault.rule === "edge" ? fault.edge : fault.vertex));
  return first.rule === "edge" ? say.noBagForEdges(names, ids) : say.noBagFor(names, ids);
}

function standing(state: State, { whose, tree, elimination, broken }: Bags): TemplateResult {
  const [{ check }, current] = [checked.of(state), currentCheck(state)];
  const names = namesOf(state.instance);
  const rule = (name: BrokenRule["rule"]): TemplateResult => {
    const faults = broken.filter((fault) => fault.rule === name);
    const bad = tree !== null && faults.length > 0;
    const words = html`<span class="unseen">${bad ? say.broken : say.kept}</span>${say.rules[name]}
      ${bad ? breach(names, tree, faults) : nothing}`;
    return html`<li>${verdict(bad ? "bad" : "good", words)}</li>`;
  };
  const width = whose === "solver" ? check?.width : tree && trees.widthOf(tree);
  const rooted = whose === "solver" || whose === "own" ? (current?.rootedWidth ?? null) : null;
  if (width === undefined) return html`<div class="inset">${text.editor.checking}</div>`;
  return html`<div class="inset" data-testid="check" aria-busy=${!current}>
    <p>${elimination ? say.widthSoFar(elimination.width) : text.editor.width(width ?? 0, rooted, false)}</p>
    ${check && whose !== "solver" ? html`<p class="muted">${say.solverWidth(check.solverWidth)}</p>` : nothing}
    ${
      elimination || !tree
        ? nothing
        : html`<ul class="tree-rules">
            ${(["vertex", "edge", "connected"] as const).map(rule)}
          </ul>`
    }
  </div>`;
}

/** A button that is gone once it has been pressed. */
function parting(label: string, act: () => void): TemplateResult {
  return action(label, () => {
    focusForm();
    act();
  });
}

function orderForm(state: State, tree: BagTree, { steps, left, neighbours }: Elimination): Form {
  const names = namesOf(state.instance);
  const order = steps.map(({ vertex }) => vertex);
  const chip = (vertex: number): TemplateResult =>
    html`<button
      type="button"
      class="small"
      data-vertex=${vertex}
      aria-label=${say.neighbours(at(names.network.vertices, vertex).name, at(neighbours, vertex).length)}
      @click=${() => eliminateVertex(vertex)}
    >
      <b>${handleOf(names.network, vertex)}</b><span class="muted">${at(neighbours, vertex).length}</span>
    </button>`;
  return {
    title: say.orderTitle,
    body: html`<p>${say.order}: ${names.vertices(order, 12)}</p>
      ${chipList(state, say.left, left, chip)}
      <div class="row">${parting(say.finish, () => propose(tree, null))}</div>`,
  };
}

function bagForm(state: State, tree: BagTree, bag: number): Form {
  const members = at(tree.bags, bag);
  return {
    title: say.bagTitle(bag === 0),
    body: html`${membersPart(state, members, clickInBags)}
      <div class="row">
        ${action(say.makeTop, () => propose(trees.withTop(tree, bag), 0), bag > 0)}
        ${action(say.addBelow, () => propose(trees.addBag(tree, bag, members), tree.bags.length))}
        ${action(say.rehang, () => setEditor({ rehanging: true, said: null, fault: null }), bag > 0)}
        ${tree.bags.length > 1 ? parting(say.removeBag, () => propose(trees.removeBags(tree, new Set([bag])), null)) : nothing}
      </div>`,
  };
}

function idleForm(state: State): Form {
  return {
    title: say.idleTitle,
    body: html`<p class="muted">${say.idleAbout}</p>
      ${vertexPicker(state, "eliminate", say.eliminateByName, say.eliminate, (vertex) => {
        eliminateVertex(vertex);
        focusForm();
      })}`,
  };
}

export function bagsPanels(state: State): TemplateResult {
  const [bags, bag] = [bagsOf(state), selectedBag(state)];
  const { whose, tree, elimination } = bags;
  const form =
    tree && elimination
      ? orderForm(state, tree, elimination)
      : tree && bag !== null
        ? bagForm(state, tree, bag)
        : idleForm(state);
  const body = html`${standing(state, bags)}${form.body}
    <div class="row">
      ${tree && whose === "valid" ? parting(say.adopt, () => propose(tree, null)) : nothing}
      ${whose === "solver" ? nothing : whose === "own" ? parting(say.reset, letSolverChoose) : parting(say.discard, discardDraft)}
    </div>`;
  const done = (): void => {
    focusForm();
    choose(null);
  };
  return html`<div class="deck">
    ${card({ title: say.title, caption: say.whose[whose], class: "own-bags", testId: "bags", body: treeDrawing(state, bags) })}
    ${formCard({ title: form.title, body }, "bags", bag === null ? undefined : done)}
  </div>`;
}

export function bagsPrompt(state: State): unknown {
  const { whose } = bagsOf(state);
  if (whose === "order") return say.hints.order;
  if (editorOf(state).rehanging) return say.hints.rehang;
  return [
    whose === "broken" ? `${say.hints.broken} ` : "",
    selectedBag(state) === null ? say.hints.idle : say.hints.bag,
  ];
}
