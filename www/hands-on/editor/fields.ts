/** Fields that take effect as they are left, and say in place what is wrong with a value. */
import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import type { InstanceJson } from "../../solver/types";
import type { State } from "../../store/state";
import { getState } from "../../store/store";
import { text } from "../words";
import { nameOf, vertexNamed } from "./edits";
import { attempt, editorOf } from "./session";

const NAMES = "vertex-names";
/** Other names can still be typed in full. */
const MAX_SUGGESTED = 1000;

export interface Field {
  /** Unique among the fields on show. */
  id: string;
  label: string;
  value: string | number;
  kind: "name" | "vertex" | "cost" | "whole";
  placeholder?: string;
  /** May throw a `Refusal`. */
  commit: (typed: string) => void;
}

/** Always there, so that a screen reader hears it fill. */
export function faultLine(state: State, id: string): TemplateResult {
  const { fault } = editorOf(state);
  return html`<p class="fault" id="fault-${id}" aria-live="polite">
    ${fault?.field === id ? fault.message : nothing}
  </p>`;
}

export function field(state: State, { id, label, value, kind, placeholder, commit }: Field): TemplateResult {
  const { fault } = editorOf(state);
  const own = fault?.field === id ? fault : null;
  const change = (event: Event): void => {
    const typed = (event.target as HTMLInputElement).value;
    attempt(id, () => commit(typed), typed);
  };
  return html`<div class="entry">
    <label class="field"
      >${label}<input
        data-kind=${kind}
        data-field=${id}
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        inputmode=${kind === "cost" ? "decimal" : kind === "whole" ? "numeric" : "text"}
        list=${kind === "vertex" ? NAMES : nothing}
        placeholder=${placeholder ?? nothing}
        aria-invalid=${own !== null}
        aria-describedby="fault-${id}"
        data-settled=${value}
        .value=${own?.typed ?? String(value)}
        @change=${change}
    /></label>
    ${faultLine(state, id)}
  </div>`;
}

/** Takes a vertex by its name, and is empty again for the next. */
export function vertexPicker(
  state: State,
  id: string,
  label: string,
  verb: string,
  pick: (vertex: number) => void,
): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const input = (event.target as HTMLFormElement).elements[0] as HTMLInputElement;
    if (attempt(id, () => pick(vertexNamed(getState().instance, input.value)))) input.value = "";
  };
  return html`<form class="entry" @submit=${submit}>
    <div class="row">
      <input
        list=${NAMES}
        data-settled=""
        autocomplete="off"
        autocapitalize="off"
        aria-label=${label}
        placeholder=${text.editor.placeholder(label)}
        aria-invalid=${editorOf(state).fault?.field === id}
        aria-describedby="fault-${id}"
      /><button>${verb}</button>
    </div>
    ${faultLine(state, id)}
  </form>`;
}

export function nameSuggestions({ nodes }: InstanceJson): TemplateResult {
  return html`<datalist id=${NAMES}>
    ${guard([nodes], () => nodes.slice(0, MAX_SUGGESTED).map((node) => html`<option value=${nameOf(node)}></option>`))}
  </datalist>`;
}
