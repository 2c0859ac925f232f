/** The mode that asks a bare graph what should be connected: terminals and groups to a root, or a subset. */
import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { moveVertex, revise } from "../document";
import { at, lastResult } from "../model/collections";
import { isBare, networkOf, type Network } from "../model/network";
import { type Feature, type Mode } from "../store/feature";
import { aside } from "../solver/client";
import type { InstanceJson } from "../solver/types";
import { DEMANDS_MODE, notify, refuse, setMode } from "../store/actions";
import type { State } from "../store/state";
import { getState, slice, subscribe } from "../store/store";
import { text } from "../text";
import { demands as say } from "../text/demands";
import { groupTint, Names } from "../text/markup";
import { networkPanel } from "../views/network";
import { plainScene } from "../views/network/run-scene";
import { button, card, iconButton, numberField, segmented } from "../views/parts";
import { readingNotes } from "../views/reading";
import { connectivityChoice } from "../views/shell/settings";
import {
  asSubset,
  canBePicked,
  isReady,
  picksIn,
  toggled,
  withAll,
  withGroup,
  withPicks,
  withSuggestion,
  type Picks,
} from "./picks";
import styles from "./styles.css?inline";

const MAX_K = 99;
const NAMES_SHOWN = 8;

/** Terminals without a root, an empty group, and k without terminals are more than an instance can hold. */
const picked = slice<{ picks?: Picks; instance?: InstanceJson }>({});

function picksOf(state: State): Picks {
  const { picks, instance } = picked.of(state);
  const current = (["nodes", "demands", "subset"] as const).every(
    (key) => instance?.[key] === state.instance[key],
  );
  return picks && current ? picks : picksIn(state.instance);
}

/** Each pick that changes the demands is a change to the document, so it is kept, and the editor has it too. */
function pick(change: (picks: Picks) => Picks): void {
  const { instance } = getState();
  const picks = change(picksOf(getState()));
  const posed = withPicks(instance, picks);
  const asked = ({ root, demands = [], subset }: InstanceJson): string =>
    JSON.stringify([root, demands, subset]);
  if (asked(posed) !== asked(instance)) void revise({ instance: posed });
  picked.set({ picks, instance: getState().instance });
}

const set = (change: Partial<Picks>): void => pick((picks) => ({ ...picks, ...change }));

/** Back may lead here after the editor has posed more than picks can say. */
function leaveIfBeyond({ mode, instance }: State): void {
  if (mode === DEMANDS_MODE && !canBePicked(instance)) setMode(null);
}

async function suggest(): Promise<void> {
  const { instance } = getState();
  const picks = picksOf(getState());
  const { k } = picks.open === null ? picks : at(picks.groups, picks.open);
  try {
    const found = await aside.call("suggestTerminals", instance, k, picks.suggestions + 1);
    if (getState().instance !== instance) return;
    if (found) pick(() => withSuggestion(picks, instance, found));
    notify(found ? null : say.noSuggestion(k));
  } catch (error) {
    refuse(say.suggestionFailed, error, suggest);
  }
}

const remembered = lastResult<Network>();

function draft(state: State): Network {
  const { instance } = state;
  const picks = picksOf(state);
  return remembered([instance, picks], () => {
    const waits = isBare(instance) && picks.terminals.length + picks.groups.length > 0;
    return networkOf(waits ? withPicks(instance, picks, true) : instance);
  });
}

/** The name that the drawing shows comes first, so that an id with the same text does not hide it. */
function vertexCalled(typed: string): number {
  const { vertices } = networkOf(getState().instance);
  const exact = (name: string): string => name.trim().normalize();
  for (const spell of [exact, (name: string): string => exact(name).toLowerCase()])
    for (const key of ["name", "id", "handle"] as const) {
      const vertex = vertices.findIndex((known) => spell(String(known[key])) === spell(typed));
      if (vertex >= 0) return vertex;
    }
  return -1;
}

function addByName(event: SubmitEvent): void {
  event.preventDefault();
  const input = (event.target as HTMLFormElement).elements[0] as HTMLInputElement;
  const names =
    vertexCalled(input.value) < 0 ? input.value.split(",").filter((name) => name.trim()) : [input.value];
  const unknown = names.find((name) => vertexCalled(name) < 0);
  if (unknown !== undefined) return notify(say.unknownName(unknown.trim()));
  input.value = "";
  pick((picks) => names.map(vertexCalled).reduce(toggled, picks));
}

function members(names: Names, vertices: number[]): unknown {
  return vertices.length
    ? names.vertices(vertices, NAMES_SHOWN)
    : html`<span class="muted">${say.none}</span>`;
}

/** With groups, each list has a radio button, which sends the clicks to it. */
function listName(picks: Picks, group: number | null, name: unknown): unknown {
  if (picks.subset || picks.groups.length === 0) return name;
  return html`<label class="check"
    ><input
      type="radio"
      name="list"
      .checked=${live(picks.open === group)}
      @change=${() => set({ open: group })}
    />${name}</label
  >`;
}

function groupRow(picks: Picks, names: Names, group: number): TemplateResult {
  const own = at(picks.groups, group);
  // The drawing numbers and tints only the groups of several vertices.
  const drawn = picks.groups.slice(0, group).filter(({ members }) => members.length > 1).length;
  const name = html`<span class=${own.members.length > 1 ? `tinted ${groupTint(drawn)}` : ""}
    >${say.group(group + 1)}</span
  >`;
  const remove = (): void => set({ groups: picks.groups.filter((other) => other !== own), open: null });
  return html`<dt>${listName(picks, group, name)}</dt>
    <dd>
      <div class="picked-group" role="group" aria-label=${say.group(group + 1)}>
        <span>${members(names, own.members)}</span>
        ${numberField(say.groupK, own.k, 1, MAX_K, (k) => pick((now) => withGroup(now, group, { k })))}
        ${iconButton("close", say.remove(group + 1), remove)}
      </div>
    </dd>`;
}

function lists(picks: Picks, names: Names): TemplateResult {
  const { subset, root } = picks;
  const rootRow = html`<dt>${say.root}</dt>
    <dd>${root === null ? html`<span class="muted">${say.noRoot}</span>` : names.vertex(root)}</dd>`;
  return html`<dl>
    ${subset ? nothing : rootRow}
    <dt>${listName(picks, null, say.terminals)}</dt>
    <dd>${members(names, picks.terminals)}</dd>
    ${subset ? nothing : picks.groups.map((_, group) => groupRow(picks, names, group))}
  </dl>`;
}

function askCard(state: State): TemplateResult {
  const picks = picksOf(state);
  const { subset, root, terminals, groups, k } = picks;
  const kinds: [boolean, string][] = [
    [false, say.rooted],
    [true, say.subset],
  ];
  const newGroup = (): void => set({ groups: [...groups, { members: [], k }], open: groups.length });
  return card({
    title: say.title,
    body: html`<div class="scroll form">
      ${segmented(say.kind, kinds, subset, (chosen) => pick((now) => asSubset(now, chosen)))}
      ${lists(picks, new Names(draft(state)))}
      <div class="row">
        ${button(say.suggest, suggest, { class: isReady(picks) ? "" : "primary" })}
        ${button(say.all, () => pick((now) => withAll(now, state.instance.nodes.length)))}
        ${subset ? nothing : button(say.newGroup, newGroup)}
        ${button(say.clear, () => set({ root: null, terminals: [], groups: [], open: null }), { disabled: root === null && terminals.length + groups.length === 0 })}
        <form class="row" @submit=${addByName}>
          <input required aria-label=${say.byName} placeholder=${say.byName} /><button>${say.add}</button>
        </form>
      </div>
      <div class="row">
        ${numberField(subset ? say.subsetK : say.k, k, 1, MAX_K, (value) => set({ k: value }))}
        ${connectivityChoice(state, say.connectivity)}
      </div>
    </div>`,
  });
}

function prompt({ subset, root, open }: Picks): string {
  if (subset) return say.askSubset;
  if (root === null) return say.askRoot;
  return open === null ? say.askTerminals : say.askGroup(open + 1);
}

const mode: Mode = {
  id: DEMANDS_MODE,
  view: (state) =>
    html`<div class="deck ask">
      ${askCard(state)}
      ${state.reading ? card({ title: text.files.title, body: html`<div class="scroll" tabindex="0">${readingNotes(state)}</div>` }) : nothing}
    </div>`,
  network: (state) =>
    networkPanel({
      network: draft(state),
      scene: plainScene(draft(state)),
      moved: state.moved,
      onVertexClick: (vertex) => pick((picks) => toggled(picks, vertex)),
      onVertexDrag: moveVertex,
    }),
  footer: (state) => {
    const ready = isReady(picksOf(state));
    return html`<div class="prompt">
      <p data-testid="explanation" aria-live="polite">${prompt(picksOf(state))}</p>
      ${button(say.start, () => setMode(null), { class: ready ? "primary" : "", disabled: !ready })}
    </div>`;
  },
};

export const demands: Feature = { styles, modes: [mode], watch: () => subscribe(leaveIfBeyond) };
