import { html, nothing } from "lit-html";
import { type HeaderItem, type Panel } from "../../store/feature";
import { openPanel } from "../../store/actions";
import { icon } from "../icons";

/** A button in the header that opens a panel. With a glyph, it shows that in place of its name. */
export function opener(
  order: number,
  { id, title: name }: Pick<Panel, "id" | "title">,
  glyph?: Parameters<typeof icon>[0],
): HeaderItem {
  const open = (): void => {
    openPanel(id);
  };
  const label = glyph ? name : nothing;
  return {
    order,
    view: () =>
      html`<button
        type="button"
        class="quiet ${glyph ? "round" : ""}"
        aria-haspopup="dialog"
        aria-label=${label}
        title=${label}
        @click=${open}
      >
        ${glyph ? icon(glyph) : name}
      </button>`,
  };
}
