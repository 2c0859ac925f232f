/** The way into the three modes, between them, and out. */
import { html, nothing, type TemplateResult } from "lit-html";
import { setMode } from "../store/actions";
import type { State } from "../store/state";
import { text } from "../text";
import { icon } from "../views/icons";
import { BREAK_MODE, BUY_MODE, EDIT_MODE, lists } from "./parts";

const MODES = [BUY_MODE, BREAK_MODE, EDIT_MODE] as const;

function enter(mode: string): void {
  lists.set({ from: {}, filter: "" });
  setMode(mode);
}

function leave(): void {
  setMode(null);
  // The button that was pressed goes with the mode.
  document.querySelector<HTMLElement>(".hands-on-button")?.focus();
}

export function menu(state: State): TemplateResult {
  const item = (mode: (typeof MODES)[number]): TemplateResult =>
    html`<button
      type="button"
      class="plain"
      aria-current=${state.mode === mode ? "true" : nothing}
      popovertarget="hands-on"
      popovertargetaction="hide"
      @click=${() => enter(mode)}
    >
      <b>${text.handsOn.modes[mode].title}</b><span class="muted">${text.handsOn.modes[mode].about}</span>
    </button>`;
  return html`<button type="button" class="quiet hands-on-button" popovertarget="hands-on">
      ${text.handsOn.menu}${icon("down")}
    </button>
    <div id="hands-on" class="popover" popover>${MODES.map(item)}</div>`;
}

/** A mode's footer: what is so and what to do, and the other modes. */
export function modeFooter(state: State, prompt: unknown): TemplateResult {
  const tab = (mode: (typeof MODES)[number]): TemplateResult =>
    html`<button type="button" aria-pressed=${state.mode === mode} @click=${() => enter(mode)}>
      ${text.handsOn.modes[mode].title}
    </button>`;
  return html`<div class="hands-on-footer">
    <p tabindex="0" data-testid="explanation" aria-live="polite" aria-atomic="true">${prompt}</p>
    <nav aria-label=${text.handsOn.menu}>
      <div class="tabs">${MODES.map(tab)}</div>
      <button type="button" @click=${leave}>${text.handsOn.leave}</button>
    </nav>
  </div>`;
}
