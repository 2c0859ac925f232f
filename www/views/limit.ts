/** The limit that a run met, with a button for each setting that may get past it. */
import { html, type TemplateResult } from "lit-html";
import { setOptions } from "../document";
import type { Limit } from "../solver/types";
import { remediesOf } from "../store/limits";
import type { State } from "../store/state";
import { text } from "../text";
import { button } from "./parts";

export function limitView(state: State, limit: Limit): TemplateResult {
  const words = text.limit;
  const remedies = remediesOf(state, limit);
  const buttons = remedies.map(
    ({ remedy, change }) =>
      change && button(words.setting(remedy, change), () => setOptions(change), { class: "small" }),
  );
  return html`<p>${words.cause(limit)} ${words.figures(limit)}</p>
    <p class="row">${buttons}</p>
    <p class="muted">${words.advice(remedies.flatMap(({ remedy, change }) => (change ? [] : [remedy])))}</p>`;
}
