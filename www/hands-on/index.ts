/** The header's ways into the hands-on modes, which are loaded when one is first entered. */
import { html, nothing, type TemplateResult } from "lit-html";
import { setMode } from "../store/actions";
import type { Activity, Feature } from "../store/feature";
import { lazy } from "../store/lazy";
import type { State } from "../store/state";
import { handsOnMenu as say } from "../text/hands-on-menu";
import { icon } from "../views/icons";
import { button } from "../views/parts";
import styles from "./menu.css?inline";
import { MODES } from "./modes";

const rest = lazy(() => import("./rest"));

function menu(state: State): TemplateResult {
  const item = ({ title, about, open }: Activity, current = false): TemplateResult =>
    html`<button
      type="button"
      class="plain"
      aria-current=${current ? "true" : nothing}
      popovertarget="hands-on"
      popovertargetaction="hide"
      @click=${open}
    >
      <b>${title}</b><span class="muted">${about}</span>
    </button>`;
  return html`<button type="button" class="quiet hands-on-button" popovertarget="hands-on">
      ${say.menu}${icon("down")}
    </button>
    <div id="hands-on" class="popover" popover>
      ${MODES.map((mode) => item({ ...say.modes[mode], open: () => setMode(mode) }, state.mode === mode))}
      ${state.features.flatMap(({ activities = [] }) => activities.map((activity) => item(activity)))}
    </div>`;
}

function blankButton(): TemplateResult {
  const start = async (): Promise<void> => (await rest())?.startBlank();
  return button(say.blank, start, { class: "quiet", title: say.blankHint });
}

export const handsOn: Feature = {
  styles,
  headerItems: [
    { order: 15, view: menu },
    { order: 19, view: blankButton },
  ],
  rest: { ids: MODES, load: rest },
};
