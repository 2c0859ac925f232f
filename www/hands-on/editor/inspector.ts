/** The form for whatever is selected: a vertex, an edge, a demand or the subset. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { at, positionsOf } from "../../model/collections";
import { edgeName, networkOf } from "../../model/network";
import type { DemandJson, InstanceJson, Key } from "../../solver/types";
import type { State } from "../../store/state";
import { getState } from "../../store/store";
import { text } from "../words";
import { namesOf } from "../../text/markup";
import { icon } from "../../views/icons";
import { button, card, checkbox } from "../../views/parts";
import { action, listHead, paged, partList, type Part } from "../parts";
import { parkFocus } from "./canvas";
import { addVertex, join, makeRoot, membersOf, remove, toggleMember, toggleTerminal } from "./commands";
import * as edits from "./edits";
import { faultLine, field, vertexPicker } from "./fields";
import { attempt, choose, edit, editorOf, type Selected } from "./session";

const CHIPS_PER_PAGE = 24;

export interface Form {
  title: string;
  body: unknown;
}

export function focusForm(): void {
  document.querySelector<HTMLElement>(".inspector > .scroll")?.focus();
}

/** The form's card. It is drawn afresh when the `key` changes, so that nothing typed carries over. */
export function formCard({ title, body }: Form, key: string, done?: () => void): TemplateResult {
  return card({
    title,
    tools: done ? action(text.editor.done, done) : nothing,
    class: "hands-on inspector",
    testId: "inspector",
    body: html`<div class="scroll" tabindex="0" role="group" aria-label=${title}>${keyed(key, body)}</div>`,
  });
}

/** Selects something from a control that then goes away, and takes the focus to its form. */
export function inspect(selected: Selected | null): void {
  choose(selected, "select");
  focusForm();
}

export function vertexWith({ nodes }: InstanceJson, id: Key | undefined): number {
  return id === undefined ? -1 : nodes.findIndex((node) => String(node.id) === String(id));
}

/** A demand's position among the groups, or -1 if it is a terminal. */
export function groupOfDemand(instance: InstanceJson, demand: number): number {
  return networkOf(instance).groups.findIndex((group) => group.demand === demand);
}

/** A heading, and under it a page of vertices or edges. */
export function chipList(
  state: State,
  title: string,
  ids: number[],
  chip: (id: number) => unknown,
  none: unknown = nothing,
): TemplateResult {
  const page = paged(state, "chips", ids, CHIPS_PER_PAGE);
  return html`${listHead(title, page.pager)}
    <div class="chips">${ids.length ? page.shown.map(chip) : none}</div>`;
}

export function pathsField(
  state: State,
  id: string,
  label: string,
  k: number | "",
  set: (instance: InstanceJson, k: number) => InstanceJson,
): TemplateResult {
  const commit = (typed: string): void =>
    edit((instance) => set(instance, edits.parseWhole(typed, 1, edits.MAX_PATHS)));
  return field(state, { id, label, value: k, kind: "whole", placeholder: text.editor.mixed, commit });
}

function costField(state: State, { kind, id }: Part, value: number): TemplateResult {
  const set = kind === "vertex" ? edits.setVertexCost : edits.setEdgeCost;
  const commit = (typed: string): void => edit((instance) => set(instance, id, edits.parseCost(typed)));
  return field(state, { id: "cost", label: text.editor.cost, value, kind: "cost", commit });
}

function removal(state: State, label: string, work: () => void): TemplateResult {
  return html`<div class="entry">
    ${action(label, () => attempt("remove", work) && parkFocus())}${faultLine(state, "remove")}
  </div>`;
}

function vertexForm(state: State, id: number): Form {
  const words = text.editor;
  const { instance } = state;
  const network = networkOf(instance);
  const { name, cost } = at(network.vertices, id);
  const [demand] = edits.terminalDemands(instance, id);
  const subset: Selected = { kind: "subset", id: 0 };
  const tick = (label: string, on: boolean, toggle: () => void): TemplateResult =>
    checkbox(label, on, () => attempt("role", toggle));
  const edges = positionsOf(network.edges, ({ ends }) => ends.includes(id));
  const edgeChip = (edge: number): TemplateResult =>
    html`<button
      type="button"
      class="small"
      data-edge=${edge}
      @click=${() => inspect({ kind: "edge", id: edge })}
    >
      ${edgeName(network, edge)}
    </button>`;
  const rename = (typed: string): void => edit((before) => edits.renameVertex(before, id, typed));
  const isRoot = vertexWith(instance, instance.root) === id;
  return {
    title: words.vertexTitle(name),
    body: html`${field(state, { id: "name", label: words.name, value: name, kind: "name", commit: rename })}
      ${costField(state, { kind: "vertex", id }, cost)}
      <div class="entry roles">
        ${tick(words.isTerminal, demand !== undefined, () => toggleTerminal(id))}
        ${tick(words.inSubset, membersOf(instance, subset).includes(id), () => toggleMember(subset, id))}
        ${action(isRoot ? words.isRoot : words.makeRoot, () => makeRoot(id), !isRoot)}
        ${faultLine(state, "role")}
      </div>
      ${demand === undefined ? nothing : pathsField(state, "k", words.paths, instance.demands?.[demand]?.k ?? 1, (before, k) => edits.changeDemand(before, demand, { k }))}
      ${chipList(state, words.itsEdges, edges, edgeChip)}
      ${vertexPicker(state, "join", words.joinTo, words.join, (other) => join(id, other, false))}
      ${removal(state, words.removeVertex, () => remove({ kind: "vertex", id }))}`,
  };
}

function edgeForm(state: State, id: number): Form {
  const words = text.editor;
  const network = networkOf(state.instance);
  const { ends, cost } = at(network.edges, id);
  const double = (): void => {
    if (attempt("parallel", () => join(ends[0], ends[1], true))) inspect(editorOf(getState()).selected);
  };
  const moveEnd = (end: 0 | 1): TemplateResult =>
    field(state, {
      id: `end-${String(end)}`,
      label: words.ends[end],
      value: at(network.vertices, ends[end]).name,
      kind: "vertex",
      commit: (typed) =>
        edit((instance) => edits.moveEnd(instance, id, end, edits.vertexNamed(instance, typed))),
    });
  return {
    title: words.edgeTitle(edgeName(network, id)),
    body: html`${costField(state, { kind: "edge", id }, cost)}${moveEnd(0)}${moveEnd(1)}
      <div class="entry">${action(words.parallel, double)}${faultLine(state, "parallel")}</div>
      ${removal(state, words.removeEdge, () => remove({ kind: "edge", id }))}`,
  };
}

/** Some vertices, with the means to take one out and to put one in. */
export function membersPart(
  state: State,
  members: number[],
  toggle: (vertex: number) => void,
): TemplateResult {
  const words = text.editor;
  const names = namesOf(state.instance);
  const takeOut = (vertex: number): void => {
    focusForm();
    toggle(vertex);
  };
  const chip = (vertex: number): TemplateResult =>
    button([names.vertex(vertex), icon("close")], () => takeOut(vertex), {
      class: "small",
      label: words.takeOut(at(names.network.vertices, vertex).name),
    });
  const add = (vertex: number): void => {
    if (members.includes(vertex)) throw new edits.Refusal(words.faults.member);
    toggle(vertex);
  };
  const none = html`<span class="muted">${words.noMembers}</span>`;
  return html`${chipList(state, words.members, members, chip, none)}
  ${vertexPicker(state, "member", words.addMember, words.add, add)}`;
}

function demandMembers(state: State, selected: Selected): TemplateResult {
  return membersPart(state, membersOf(state.instance, selected), (vertex) => toggleMember(selected, vertex));
}

function demandFields(state: State, id: number, demand: DemandJson): unknown {
  const words = text.editor;
  const { instance } = state;
  const root = edits.nameOf(at(instance.nodes, vertexWith(instance, edits.rootOf(instance, demand))));
  const setRoot = (typed: string): void =>
    edit((before) => edits.setDemandRoot(before, id, edits.vertexNamed(before, typed)));
  const remove = (): void => edit((before) => edits.removeDemand(before, id), { selected: null });
  return [
    pathsField(state, "k", words.paths, demand.k, (before, k) => edits.changeDemand(before, id, { k })),
    field(state, { id: "own-root", label: words.ownRoot, value: root, kind: "vertex", commit: setRoot }),
    removal(state, words.removeDemand, remove),
  ];
}

function demandForm(state: State, selected: Selected): Form {
  const words = text.editor;
  const demand = state.instance.demands?.[selected.id];
  return {
    title: demand ? words.demandTitle(groupOfDemand(state.instance, selected.id)) : words.newDemand,
    body: html`<p class="muted">${words.demandAbout}</p>
      ${demandMembers(state, selected)} ${demand ? demandFields(state, selected.id, demand) : nothing}`,
  };
}

function subsetForm(state: State, selected: Selected): Form {
  const words = text.editor;
  const { subset } = state.instance;
  const remove = (): void => edit((before) => ({ ...before, subset: undefined }), { selected: null });
  const fields = subset && [
    pathsField(state, "k", words.paths, subset.k, (before, k) => ({ ...before, subset: { ...subset, k } })),
    removal(state, words.removeSubset, remove),
  ];
  return {
    title: words.subsetTitle,
    body: html`<p class="muted">${words.subsetAbout}</p>
      ${demandMembers(state, selected)} ${fields ?? nothing}`,
  };
}

function idleForm(state: State): Form {
  const words = text.editor;
  const add = (): void => {
    addVertex();
    inspect(editorOf(getState()).selected);
  };
  return {
    title: words.idleTitle,
    body: html`<p class="muted">${words.idleAbout}</p>
      <div class="row">${action(words.addVertex, add)}</div>
      ${partList(state, { withVertices: true, act: inspect })}
      <dl class="editor-keys">
        ${words.keys.map(
          ([keys, meaning]) =>
            html`<dt><kbd>${keys}</kbd></dt>
              <dd>${meaning}</dd>`,
        )}
      </dl>`,
  };
}

export function formFor(state: State, selected: Selected | null): Form {
  const { nodes, edges } = state.instance;
  if (selected?.kind === "vertex" && selected.id < nodes.length) return vertexForm(state, selected.id);
  if (selected?.kind === "edge" && selected.id < edges.length) return edgeForm(state, selected.id);
  if (selected?.kind === "demand") return demandForm(state, selected);
  return selected?.kind === "subset" ? subsetForm(state, selected) : idleForm(state);
}
