/** The page inside an iframe: the network and one more view, and a range of steps. */
import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { until } from "lit-html/directives/until.js";
import { pause } from "../store/player";
import type { Embedding, State } from "../store/state";
import { getState, subscribe } from "../store/store";
import { text } from "../text";
import { layersView, panelView, runNetworkView, runPanels } from "../views/app";
import { decompositionView } from "../views/decomposition";
import { icon } from "../views/icons";
import { button } from "../views/parts";
import { roundingView } from "../views/rounding";
import { explanation, steer } from "../views/shell/transport";
import { profilesView } from "../views/tables";
import { addressOf } from "../document/work";

const BESIDE: Record<Embedding["view"], ((state: State) => unknown) | null> = {
  all: runPanels,
  graph: null,
  decomposition: decompositionView,
  profiles: profilesView,
  rounding: roundingView,
};

function transport(state: State, [first, last]: [number, number]): TemplateResult {
  const step = state.run?.frame.index ?? first;
  const position = text.share.position(step - first + 1, last - first + 1);
  const scrub = (event: Event): void => steer((event.target as HTMLInputElement).valueAsNumber);
  const back = button([icon("left"), text.shell.back], () => steer("back"), {
    class: step === first ? "idle" : "",
  });
  const next = button([text.shell.next, icon("right")], () => steer("next"), {
    class: `primary ${step === last ? "idle" : ""}`,
  });
  const controls = html`${back} ${next}
    <input
      type="range"
      min=${first}
      max=${last}
      .value=${live(String(step))}
      aria-label=${text.shell.timeline}
      aria-valuetext=${position}
      @input=${scrub}
    />
    <span class="position">${position}</span>`;
  return html`<div class="transport" role="group" aria-label=${text.shell.transport}>
    ${first < last ? controls : nothing}
    <a href=${until(addressOf(state))} target="_blank" rel="noopener">${text.share.openWhole}</a>
  </div>`;
}

export function embedView(state: State): TemplateResult | null {
  if (!state.embed) return null;
  const { view } = state.embed;
  const { range, run } = state;
  const beside = BESIDE[view];
  const views = html`${panelView(state)}${runNetworkView(state)}
  ${beside ? html`<div class="panels">${beside(state)}</div>` : nothing}`;
  return html`<main
      class="embedded ${view === "all" && run?.dpTree ? "rounded" : ""}"
      data-view=${view}
      data-step=${(range && run?.frame.index) ?? nothing}
    >
      <h1 class="unseen">${state.title}</h1>
      ${range ? views : html`<p class="empty">${state.refusal ? nothing : text.shell.starting}</p>`}
    </main>
    ${range && run ? html`<footer>${explanation(state)}${transport(state, range)}</footer>` : nothing}
    ${layersView(state)}`;
}

export function watchEmbed(): void {
  subscribe(({ range, run, playing }) => {
    if (playing && range && run?.frame.index === range[1]) pause();
  });
  // The range belongs to one instance, so an embed opens no other.
  for (const type of ["drop", "dragover", "paste"])
    addEventListener(
      type,
      (event) => {
        if (getState().embed) event.stopImmediatePropagation();
      },
      true,
    );
}
