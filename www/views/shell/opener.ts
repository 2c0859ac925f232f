import { html } from "lit-html";
import { openPanel } from "../../store/actions";
import type { HeaderItem, Panel } from "../../store/feature";

/** A button in the header that opens a panel. */
export function opener(order: number, { id, title }: Pick<Panel, "id" | "title">): HeaderItem {
  return {
    order,
    view: () =>
      html`<button type="button" class="quiet" aria-haspopup="dialog" @click=${() => openPanel(id)}>
        ${title}
      </button>`,
  };
}
