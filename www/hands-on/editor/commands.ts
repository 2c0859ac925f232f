/** Edits that both the drawing and the forms offer. */
import { at, positionsOf } from "../../model/collections";
import type { Point } from "../../model/geometry";
import { edgeName, networkOf } from "../../model/network";
import type { InstanceJson } from "../../solver/types";
import { getState } from "../../store/store";
import { text } from "../words";
import type { Part } from "../parts";
import * as edits from "./edits";
import { edit, editorOf, type Editor, type Selected } from "./session";
import { freeSpot, pinned, positionOf, sheetOf, tidy } from "./sheet";

/** An arrow key moves a vertex by this share of the sheet. */
const NUDGE = 0.025;

/** What a new edge costs until a number is typed. */
export const USUAL_COST = 1;

/** Beside the bags there is no form for a vertex or an edge. */
function selecting(kind: Part["kind"], id: number): Partial<Editor> {
  return editorOf(getState()).tool === "bags" ? {} : { selected: { kind, id } };
}

export function nameOf(vertex: number): string {
  return edits.nameOf(at(getState().instance.nodes, vertex));
}

export function addVertex(point?: Point): void {
  const before = pinned(getState());
  const spot = tidy(point ?? freeSpot(before), sheetOf(before));
  const said = text.editor.said.added(edits.freeName(before));
  edit((instance) => edits.addVertex(instance, spot), { said, ...selecting("vertex", before.nodes.length) });
}

export function join(from: number, to: number, select: boolean): void {
  edit((instance) => edits.addEdge(instance, from, to, USUAL_COST), {
    said: text.editor.said.joined(nameOf(from), nameOf(to), USUAL_COST),
    ...(select && selecting("edge", getState().instance.edges.length)),
  });
}

export function place(vertex: number, to: Point, streak: string | null = null): void {
  const spot = tidy(to, sheetOf(pinned(getState())));
  edit((instance) => edits.placeVertex(instance, vertex, spot), { streak });
}

export function nudge(vertex: number, [right, up]: Point): void {
  const instance = pinned(getState());
  const [[x, y], { width, height }] = [positionOf(instance, vertex), sheetOf(instance)];
  const step = NUDGE * Math.max(width, height);
  place(vertex, [x + right * step, y + up * step], `nudge ${String(vertex)}`);
}

export function remove({ kind, id }: Part): void {
  const name = kind === "vertex" ? nameOf(id) : edgeName(networkOf(getState().instance), id);
  const change = kind === "vertex" ? edits.removeVertex : edits.removeEdge;
  edit((instance) => change(instance, id), { selected: null, said: text.editor.said.removed(name) });
}

/** The members of the selected demand or subset, as positions. */
export function membersOf(instance: InstanceJson, { kind, id }: Selected): number[] {
  const ids =
    kind === "subset" ? instance.subset?.terminals : kind === "demand" ? instance.demands?.[id]?.group : [];
  const members = new Set(ids?.map(String));
  return positionsOf(instance.nodes, (node) => members.has(String(node.id)));
}

/** Adds a vertex to the selected demand or subset, or takes it out. */
export function toggleMember(selected: Selected, vertex: number): void {
  const before = getState().instance;
  const said = text.editor.said.member(nameOf(vertex), !membersOf(before, selected).includes(vertex));
  if (selected.kind === "subset") return edit((instance) => edits.toggleInSubset(instance, vertex), { said });
  const after = edits.toggleMember(before, selected.id, vertex);
  const left = after.demands?.length ?? 0;
  // The demand that takes the place of an emptied one must not get the next click.
  const id = left < (before.demands?.length ?? 0) ? left : selected.id;
  edit((instance) => edits.toggleMember(instance, selected.id, vertex), {
    said,
    selected: { kind: "demand", id },
  });
}

export function toggleTerminal(vertex: number): void {
  const becomes = edits.terminalDemands(getState().instance, vertex).length === 0;
  edit((instance) => edits.toggleTerminal(instance, vertex), {
    said: text.editor.said.terminal(nameOf(vertex), becomes),
  });
}

export function makeRoot(vertex: number): void {
  edit((instance) => edits.setRoot(instance, vertex), { said: text.editor.said.root(nameOf(vertex)) });
}
