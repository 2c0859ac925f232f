import { html, nothing } from "lit-html";
import { registerHeaderItem } from "../../registry";
import { openPanel } from "../../store/actions";
import { icon } from "../icons";

/** A button in the header that opens a modal panel. With a glyph, it shows that in place of its name. */
export function registerOpener(
  order: number,
  panel: string,
  name: string,
  glyph?: Parameters<typeof icon>[0],
): void {
  const open = (): void => {
    openPanel(panel);
  };
  const label = glyph ? name : nothing;
  registerHeaderItem({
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
  });
}
