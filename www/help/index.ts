/** The menu of the theme and the help. Its sheets load when one is opened. */
import { html, type TemplateResult } from "lit-html";
import { type Feature } from "../store/feature";
import { openPanel } from "../store/actions";
import { lazy } from "../store/lazy";
import type { State } from "../store/state";
import { getState } from "../store/store";
import { text } from "../text";
import { icon } from "../views/icons";
import { isTyping } from "../views/shell/input";
import styles from "./menu.css?inline";
import { restoreTheme, themeSwitch } from "./theme";

function menu(state: State): TemplateResult {
  const item = (id: "keys" | "about", glyph: "help" | "about"): TemplateResult => {
    const open = (): void => {
      // First, so that the sheet gives the focus back to the menu's button.
      document.getElementById("help")?.hidePopover();
      openPanel(id);
    };
    return html`<button type="button" class="quiet" aria-haspopup="dialog" @click=${open}>
      ${icon(glyph)}${text.help[id]}
    </button>`;
  };
  const name = text.help.menu;
  return html`<button type="button" class="quiet round" popovertarget="help" aria-label=${name} title=${name}>
      ${icon("help")}
    </button>
    <div id="help" class="popover" popover>
      ${themeSwitch(state)}${item("keys", "help")}${item("about", "about")}
    </div>`;
}

export const help: Feature = {
  styles,
  rest: { ids: ["keys", "about"], load: lazy(() => import("./sheets")) },
  headerItems: [{ order: 90, view: menu }],
  watch() {
    restoreTheme();
    addEventListener("keydown", (event) => {
      if (event.key !== "?" || isTyping(event) || getState().embed) return;
      event.preventDefault();
      openPanel("keys");
    });
  },
};
