/** The way between the three modes, and out. */
import { html, type TemplateResult } from "lit-html";
import { setMode } from "../store/actions";
import type { View } from "../store/feature";
import type { State } from "../store/state";
import { button } from "../views/parts";
import { text } from "./words";
import { MODES } from "./modes";

function leave(): void {
  setMode(null);
  // The button that was pressed goes with the mode.
  document.querySelector<HTMLElement>(".hands-on-button")?.focus();
}

/** A mode's footer: what is so and what to do, and the other modes. */
export function modeFooter(state: State, prompt: View): TemplateResult {
  const tab = (mode: (typeof MODES)[number]): TemplateResult =>
    button(text.handsOn.modes[mode].title, () => setMode(mode), { pressed: state.mode === mode });
  return html`<div class="hands-on-footer">
    <p tabindex="0" data-testid="explanation" aria-live="polite" aria-atomic="true">${prompt(state)}</p>
    <nav aria-label=${text.handsOn.menu}>
      <div class="tabs">${MODES.map(tab)}</div>
      ${button(text.handsOn.leave, leave)}
    </nav>
  </div>`;
}
