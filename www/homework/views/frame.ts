/** What all the feature's screens have around them. */
import { html, nothing, type TemplateResult } from "lit-html";
import { setMode } from "../../store/actions";
import type { State } from "../../store/state";
import { homework as say } from "../../text/homework";
import { layersView, panelView } from "../../views/app";
import { button } from "../../views/parts";
import { brand } from "../../views/shell/header";
import { openSetter } from "../lecturer";
import { openMarks } from "../marks";
import { place } from "../place";
import { practise } from "../practice";

export interface Frame {
  /** Without a title, the header leads to the other screens. A student's has a title. */
  title?: unknown;
  tools?: unknown;
  /** `wide` is cards side by side that fill the window; `narrow` is one column that scrolls. */
  layout: "wide" | "narrow";
  body: unknown;
}

function tabs(state: State): TemplateResult {
  const { screen } = place.of(state);
  const tab = (label: string, screens: string[], open: () => unknown): TemplateResult =>
    html`<button
      type="button"
      class="quiet"
      aria-current=${screens.includes(screen) ? "page" : nothing}
      @click=${open}
    >
      ${label}
    </button>`;
  return html`<nav class="homework-tabs" aria-label=${say.tabs.label}>
    ${tab(say.tabs.practice, ["practice"], () => practise())}
    ${tab(say.tabs.set, ["set", "sheet"], openSetter)}
    ${tab(say.tabs.mark, ["mark", "review"], () => openMarks())}
  </nav>`;
}

export function frame(state: State, { title, tools, layout, body }: Frame): TemplateResult {
  return html`<header class="top homework-top">
      ${brand()} ${title ? html`<p class="homework-title">${title}</p>` : tabs(state)} ${tools}
      ${button(say.leave, () => setMode(null))}
    </header>
    <main class="homework homework-${layout}" data-screen=${place.of(state).screen}>
      ${panelView(state)}${body}
    </main>
    ${layersView(state)}
    <div class="drop-target" aria-hidden="true"><b>${say.dropHere}</b></div>`;
}
