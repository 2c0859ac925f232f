/** The rounding's panels, as they stand beside a lesson. */
import { html, nothing } from "lit-html";
import type { View } from "../../store/feature";
import { text } from "../../text";
import { card } from "../../views/parts";
import { lookOf } from "../../views/rounding/look";
import { samplesPanel as samples } from "../../views/rounding/samples";
import { treeView } from "../../views/rounding/tree";

export const dpTreePanel: View = (state) => {
  const look = lookOf(state);
  return look ? treeView(look) : nothing;
};

export const samplesPanel: View = (state) => {
  const [look, support] = [lookOf(state), state.run?.support];
  if (!look || !support) return nothing;
  return card({
    title: text.rounding.tabs.samples,
    class: "notes",
    body: html`<div class="scroll" tabindex="0">${samples(state, look, support)}</div>`,
  });
};
