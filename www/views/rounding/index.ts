import { html, type TemplateResult } from "lit-html";
import { networkOf } from "../../model/network";
import type { State } from "../../store/state";
import { text } from "../../text";
import { Names } from "../../text/markup";
import { card } from "../parts";
import { samplesView } from "./samples";
import { supportView } from "./tree";

/** The rounding's two panels, or a word on when they will appear. */
export function roundingView(state: State): TemplateResult {
  const { run } = state;
  if (!run?.support)
    return card({ title: text.export.views.rounding, body: html`<p class="empty">${text.share.noLp}</p>` });
  const network = networkOf(state.instance);
  return html`<div class="deck rounding" data-testid="rounding">
    ${supportView(network, run, run.support)}${samplesView(state, new Names(network), run, run.support)}
  </div>`;
}
