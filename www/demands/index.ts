/** The mode that asks a bare graph for its root and terminals. */
import { html, nothing, type TemplateResult } from "lit-html";
import { moveVertex, revise } from "../document";
import { at, lastResult, perObject, range } from "../model/collections";
import { isBare, networkOf, type Network } from "../model/network";
import { type Feature, type Mode } from "../store/feature";
import { aside } from "../solver/client";
import type { InstanceJson } from "../solver/types";
import { DEMANDS_MODE, setMode } from "../store/actions";
import type { State } from "../store/state";
import { getState, slice, subscribe, update } from "../store/store";
import { text } from "../text";
import { Names } from "../text/markup";
import { networkPanel } from "../views/network";
import { plainScene } from "../views/network/run-scene";
import { card, numberField } from "../views/parts";
import { readingNotes } from "../views/reading";
import { connectivityChoice } from "../views/shell/settings";
import styles from "./styles.css?inline";

interface Picks {
  root: number | null;
  terminals: number[];
  k: number;
  /** How many suggestions were asked for; each has its own seed. */
  suggestions: number;
}

/** Terminals without a root, and k without terminals, are more than an instance can hold. */
const picked = slice<{ picks?: Picks; instance?: InstanceJson }>({});

const picksIn = perObject((instance: InstanceJson): Picks => {
  const { vertices } = networkOf(instance);
  const root = vertices.findIndex((vertex) => vertex.root);
  const terminals = range(vertices.length).filter((vertex) => at(vertices, vertex).needs > 0);
  return { root: root < 0 ? null : root, terminals, k: instance.demands?.[0]?.k ?? 1, suggestions: 0 };
});

function picksOf(state: State): Picks {
  const { picks, instance } = picked.of(state);
  const current = instance?.nodes === state.instance.nodes && instance.demands === state.instance.demands;
  return picks && current ? picks : picksIn(state.instance);
}

/** Each pick is a change to the document, so it is kept, and the editor has it too. */
function pick(change: Partial<Picks>): void {
  const { instance } = getState();
  const picks = { ...picksOf(getState()), ...change };
  if (picks.root !== null || !isBare(instance))
    void revise({ instance: withPicks(instance, picks.root === null ? { ...picks, terminals: [] } : picks) });
  picked.set({ picks, instance: getState().instance });
}

/** Back may lead here after the editor has posed more than picks can say. */
function leaveIfBeyond({ mode, instance: { subset, demands = [] } }: State): void {
  if (mode !== DEMANDS_MODE) return;
  if (
    subset ||
    demands.some(({ group, root, k }) => group.length > 1 || root !== undefined || k !== demands[0].k)
  )
    setMode(null);
}

function toggle(vertex: number): void {
  const { root, terminals } = picksOf(getState());
  const others = terminals.filter((terminal) => terminal !== vertex);
  if (root === null) pick({ root: vertex, terminals: others });
  else if (root === vertex) pick({ root: null });
  else pick({ terminals: others.length < terminals.length ? others : [...terminals, vertex] });
}

function pickAll(): void {
  const root = picksOf(getState()).root ?? 0;
  pick({ root, terminals: range(getState().instance.nodes.length).filter((vertex) => vertex !== root) });
}

async function suggest(): Promise<void> {
  const { instance } = getState();
  const { k, suggestions } = picksOf(getState());
  const found = await aside.call("suggestTerminals", instance, k, suggestions + 1);
  if (getState().instance !== instance) return;
  if (found) pick({ ...found, suggestions: suggestions + 1 });
  update({ notice: found ? null : text.files.noSuggestion(k) });
}

function withPicks(instance: InstanceJson, { root, terminals, k }: Picks): InstanceJson {
  const id = (vertex: number): string | number => at(instance.nodes, vertex).id;
  return {
    ...instance,
    subset: undefined,
    root: root === null ? undefined : id(root),
    demands: terminals.map((terminal) => ({ group: [id(terminal)], k })),
  };
}

const remembered = lastResult<Network>();

function draft(state: State): Network {
  return remembered([state.instance, picksOf(state)], () =>
    networkOf(
      isBare(state.instance) && picksOf(state).terminals.length
        ? withPicks(state.instance, picksOf(state))
        : state.instance,
    ),
  );
}

function addByName(event: SubmitEvent): void {
  event.preventDefault();
  const input = (event.target as HTMLFormElement).elements[0] as HTMLInputElement;
  const typed = input.value.trim().toLowerCase();
  const { vertices } = networkOf(getState().instance);
  const vertex = vertices.findIndex(({ name, id, handle }) =>
    [name, String(id), handle].some((known) => known.toLowerCase() === typed),
  );
  if (vertex < 0) {
    update({ notice: text.files.unknownName(input.value) });
    return;
  }
  input.value = "";
  toggle(vertex);
}

function form(state: State): TemplateResult {
  const picks = picksOf(state);
  const { root, terminals, k } = picks;
  const names = new Names(draft(state));
  const ready = root !== null && terminals.length > 0;
  return html`<div class="deck ask">
    ${card({
      title: text.files.askTitle,
      body: html`<div class="scroll form">
        <p>${text.files.askIntro}</p>
        <dl>
          <dt>${text.files.root}</dt>
          <dd>
            ${root === null ? html`<span class="muted">${text.files.noRoot}</span>` : names.vertex(root)}
          </dd>
          <dt>${text.files.terminals}</dt>
          <dd>
            ${terminals.length ? names.vertices(terminals, 12) : html`<span class="muted">${text.files.noTerminals}</span>`}
          </dd>
        </dl>
        <div class="row">
          <button type="button" class=${ready ? "" : "primary"} @click=${suggest}>
            ${text.files.suggest}
          </button>
          <button type="button" @click=${pickAll}>${text.files.all}</button>
          <button
            type="button"
            ?disabled=${root === null && terminals.length === 0}
            @click=${() => {
              pick({ root: null, terminals: [] });
            }}
          >
            ${text.files.clear}
          </button>
        </div>
        <form class="row" @submit=${addByName}>
          <input required aria-label=${text.files.byName} placeholder=${text.files.byName} /><button>
            ${text.files.add}
          </button>
        </form>
        ${numberField(text.files.k, k, 1, 99, (value) => {
          pick({ k: value });
        })}
        ${connectivityChoice(state, text.files.connectivity)}
        <div class="row">
          <button
            type="button"
            class=${ready ? "primary" : ""}
            ?disabled=${!ready}
            @click=${() => setMode(null)}
          >
            ${text.files.start}
          </button>
          ${ready ? html`<span class="muted">${text.files.startHint(terminals.length, k)}</span>` : nothing}
        </div>
      </div>`,
    })}
    ${state.reading ? card({ title: text.files.title, body: html`<div class="scroll" tabindex="0">${readingNotes(state)}</div>` }) : nothing}
  </div>`;
}

const mode: Mode = {
  id: DEMANDS_MODE,
  view: form,
  network: (state) =>
    networkPanel({
      network: draft(state),
      scene: plainScene(draft(state)),
      moved: state.moved,
      onVertexClick: toggle,
      onVertexDrag: moveVertex,
    }),
  footer: (state) =>
    html`<p class="prompt" data-testid="explanation" aria-live="polite">
      ${picksOf(state).root === null ? text.files.askRoot : text.files.askTerminals}
    </p>`,
};

export const demands: Feature = { styles, modes: [mode], watch: () => subscribe(leaveIfBeyond) };
