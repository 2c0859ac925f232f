/** Pieces that the three modes share. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at, lastResult } from "../model/collections";
import { edgeName, networkOf, type Network } from "../model/network";
import type { Routes } from "../solver/types";
import type { State } from "../store/state";
import { slice } from "../store/store";
import { demandWords, pathsView } from "../views/problem";
import { text } from "./words";
import { namesOf, type Names } from "../text/markup";
import { icon } from "../views/icons";
import { card, pager } from "../views/parts";
import type { Direction } from "../model/history";

const DEMANDS_PER_PAGE = 12;
const PARTS_PER_PAGE = 12;
const MAX_ON_A_PATH = 14;

/** A vertex or an edge. */
export interface Part {
  kind: "vertex" | "edge";
  id: number;
}

export type Tone = "good" | "warn" | "bad" | "idle";

/** Where each paged list starts, and what is typed in the list of vertices and edges. */
export const lists = slice<{ from: Record<string, number>; filter: string }>({ from: {}, filter: "" });

export function turnList(state: State, list: string, from: number): void {
  lists.set({ from: { ...lists.of(state).from, [list]: from } });
}

/** One page of a list, which is the first if the list has become too short for the chosen one. */
export function paged<T>(
  state: State,
  list: string,
  items: readonly T[],
  perPage: number,
): { from: number; shown: T[]; pager: unknown } {
  const chosen = lists.of(state).from[list] ?? 0;
  const from = chosen < items.length ? chosen : 0;
  return {
    from,
    shown: items.slice(from, from + perPage),
    pager: pager(from, perPage, items.length, (next) => turnList(state, list, next)),
  };
}

export function listHead(title: string, pager: unknown): TemplateResult {
  return html`<div class="list-head">
    <h3>${title}</h3>
    ${pager}
  </div>`;
}

const TONE_ICONS = { good: "check", warn: "minus", bad: "close", idle: "minus" } as const;

export function verdict(tone: Tone, words: unknown): TemplateResult {
  return html`<span class="verdict ${tone}">${icon(TONE_ICONS[tone])}<span>${words}</span></span>`;
}

/** A button that keeps the keyboard's focus when there is nothing left for it to do. */
export function action(label: string, act: () => unknown, enabled = true, hint?: string): TemplateResult {
  return html`<button
    type="button"
    class="small ${enabled ? "" : "idle"}"
    aria-disabled=${enabled ? nothing : "true"}
    title=${hint ?? nothing}
    @click=${() => enabled && act()}
  >
    ${label}
  </button>`;
}

export function historyButtons(
  can: (direction: Direction) => boolean,
  travel: (direction: Direction) => void,
): unknown {
  const words = text.handsOn;
  return [
    action(words.undo, () => travel("undo"), can("undo"), words.undoKeys),
    action(words.redo, () => travel("redo"), can("redo"), words.redoKeys),
  ];
}

/** Stands in for a mode's panels while it has nothing to show. */
export function waiting(title: string, words: unknown): TemplateResult {
  return html`<div class="deck">${card({ title, body: html`<p class="empty">${words}</p>` })}</div>`;
}

/** A demand's paths, under their heading. */
export function ways(names: Names, routes: Routes): TemplateResult {
  return html`<h3>${text.handsOn.pathsOf(names, routes.service)}</h3>
    ${pathsView(names, routes, MAX_ON_A_PATH, 4)}`;
}

export interface DemandRow {
  requirement: number;
  tone: Tone;
  words: unknown;
}

/** The requirements with a verdict on each. One of them is on show on the network. */
export function demandList(
  state: State,
  rows: DemandRow[],
  shown: number | undefined,
  pick: (requirement: number) => void,
): TemplateResult {
  const [names, requirements] = [namesOf(state.instance), state.run?.overview.requirements ?? []];
  const page = paged(state, "demands", rows, DEMANDS_PER_PAGE);
  const item = ({ requirement, tone, words }: DemandRow): TemplateResult =>
    html`<li>
      <button
        type="button"
        class="plain"
        aria-pressed=${requirement === shown}
        data-requirement=${requirement}
        @click=${() => pick(requirement)}
      >
        <span>${demandWords(names, requirements, requirement)}</span>${verdict(tone, words)}
      </button>
    </li>`;
  return html`${listHead(text.problem.demands(requirements.length), page.pager)}
    ${rows.length < requirements.length ? html`<p class="muted">${text.handsOn.listed(rows.length)}</p>` : nothing}
    <ul class="choices" data-testid="verdicts">
      ${page.shown.map(item)}
    </ul>`;
}

const matches = lastResult<Part[]>();

function search(network: Network, filter: string, withVertices: boolean): Part[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const names = network.vertices.map(({ name, handle }) => `${name} ${handle}`.toLowerCase());
  const fits = (...ends: number[]): boolean =>
    words.every((word) => ends.some((end) => at(names, end).includes(word)));
  return [
    ...names.flatMap((_, id): Part[] => (withVertices && fits(id) ? [{ kind: "vertex", id }] : [])),
    ...network.edges.flatMap(({ ends }, id): Part[] => (fits(...ends) ? [{ kind: "edge", id }] : [])),
  ];
}

export interface PartList {
  withVertices: boolean;
  /** What a part is at present, in a word or two; empty if it is as it began. */
  status?: (part: Part) => string;
  act: (part: Part) => void;
}

/** What a click on the drawing does, as a list to search: for a keyboard, a screen reader or a crowded map. */
export function partList(state: State, { withVertices, status, act }: PartList): TemplateResult {
  const network = networkOf(state.instance);
  const { filter } = lists.of(state);
  const found = matches([network, filter, withVertices], () => search(network, filter, withVertices));
  const page = paged(state, "parts", found, PARTS_PER_PAGE);
  const type = (event: Event): void => {
    lists.set({ filter: (event.target as HTMLInputElement).value });
    turnList(state, "parts", 0);
  };
  const item = (part: Part): TemplateResult => {
    const { kind, id } = part;
    return html`<button
      type="button"
      class="small"
      aria-pressed=${status ? status(part) !== "" : nothing}
      data-vertex=${kind === "vertex" ? id : nothing}
      data-edge=${kind === "edge" ? id : nothing}
      @click=${() => act(part)}
    >
      ${kind === "edge" ? edgeName(network, id) : at(network.vertices, id).name}
      ${status?.(part) ? html`<span class="muted">${status(part)}</span>` : nothing}
    </button>`;
  };
  return html`<details class="part-list">
    <summary>${text.handsOn.partList(withVertices)}</summary>
    <input
      type="search"
      aria-label=${text.handsOn.filter}
      placeholder=${text.handsOn.filter}
      .value=${filter}
      @input=${type}
    />
    <div class="chips">${found.length ? page.shown.map(item) : text.handsOn.noMatch}</div>
    ${page.pager}
  </details>`;
}

/** Why there is nothing to buy or to break, if that is so. */
export function hindrance(state: State): string | null {
  if (state.run) return state.run.overview.requirements.length ? null : text.handsOn.noDemands;
  return state.instance.demands?.length || state.instance.subset
    ? text.shell.starting
    : text.handsOn.noDemands;
}
