/** The run's options. */
import { html, nothing, type TemplateResult } from "lit-html";
import { setOptions, solveAgain } from "../../document";
import { DEFAULT_MEMORY, MAX_MEMORY } from "../../solver/protocol";
import type { Connectivity, Engine, Method } from "../../solver/types";
import type { State } from "../../store/state";
import { text } from "../../text";
import { icon } from "../icons";
import { checkbox, numberField, segmented } from "../parts";

export const CONNECTIVITIES: [Connectivity, string][] = [
  ["edge", text.settings.edge],
  ["vertex", text.settings.vertex],
];

export function connectivityChoice({ instance }: State, label: string): TemplateResult {
  return segmented(label, CONNECTIVITIES, instance.connectivity ?? "edge", (connectivity) =>
    solveAgain({ instance: { ...instance, connectivity } }),
  );
}

export function settingsView(state: State): TemplateResult {
  const { options, run, instance } = state;
  const words = text.settings;
  const methods: [Method | null, string][] = [
    ["exact", words.exact],
    ["rounding", words.rounding],
  ];
  const engines: [Engine | null, string][] = [
    [null, words.automatic],
    ["paper", words.paper],
    ["cut", words.cut],
  ];
  return html`<button type="button" class="quiet settings-button" popovertarget="settings">
      ${icon("sliders")}<b>${words.title}</b>
      <span class="muted"
        >${run ? words.summary(instance.connectivity === "vertex", run.overview.method, run.overview.engine) : nothing}</span
      >
    </button>
    <div id="settings" class="popover form" popover>
      ${connectivityChoice(state, words.connectivity)}
      <div>
        ${segmented(words.method, methods, options.method ?? run?.overview.method ?? null, (method) => setOptions({ method }))}
        <p class="muted">${words.methodHint}</p>
      </div>
      <div>
        ${segmented(words.engine, engines, options.engine ?? null, (engine) => setOptions({ engine }))}
        <p class="muted">${run ? words.reason(run.overview.engine, run.overview.engineReason) : nothing}</p>
      </div>
      <div>
        ${checkbox(words.balance, options.balance ?? false, () => setOptions({ balance: !options.balance }))}
        <p class="muted">${words.balanceHint}</p>
      </div>
      ${numberField(words.seed, options.seed ?? 1, 0, Number.MAX_SAFE_INTEGER, (seed) => setOptions({ seed }))}
      ${numberField(words.memory, options.memory ?? DEFAULT_MEMORY, 1, MAX_MEMORY, (memory) => setOptions({ memory }))}
    </div>`;
}
