/** A task's choices on paper, with those of an answer ringed. */
import { html, nothing, type TemplateResult } from "lit-html";
import { handleOf, type Network } from "../model/network";
import { pathTint } from "../text/markup";
import { arcs } from "../views/arcs";
import { drawnPairs } from "./relations";
import type { Choice, Drawing, Figures, Picks, Task } from "./task";

function choices({ options, colours, ordered }: Choice, picks: Picks): TemplateResult {
  const option = ({ id, label, picture }: Choice["options"][number]): TemplateResult => {
    const value = picks.get(id);
    const mark = ordered ? [...picks.keys()].indexOf(id) : colours && value;
    return html`<span class="${value === undefined ? "" : "ringed"} ${colours ? pathTint(value ?? 0) : ""}"
      >${picture ? html`${picture}<br />` : nothing}${label}${value === undefined || mark === undefined ? nothing : html`<sup>${mark + 1}</sup>`}</span
    >`;
  };
  return html`<div class="question-answer">${options.map(option)}</div>`;
}

function figures({ fields }: Figures, picks: Picks): unknown {
  return fields.map(({ id, label, values }) => {
    const options = values.map(
      ([value, name]) => html`<span class=${picks.get(id) === value ? "ringed" : ""}>${name}</span>`,
    );
    return html`<div class="question-answer">${label}: ${options}</div>`;
  });
}

function drawing(network: Network, { vertices, colour }: Drawing, picks: Picks): TemplateResult {
  const lane = {
    z: null,
    gamma: drawnPairs(picks, "gamma", vertices),
    delta: drawnPairs(picks, "delta", vertices),
  };
  return html`<div class="question-cell">
    ${arcs({ vertices, label: (vertex) => handleOf(network, vertex), lane, colour, scale: 2 })}
  </div>`;
}

export function answerView(network: Network, { input, followUp }: Task, picks: Picks): unknown {
  const first =
    input.kind === "figures"
      ? figures(input, picks)
      : input.kind === "arcs"
        ? drawing(network, input, picks)
        : choices(input, picks);
  return [first, followUp ? figures(followUp(picks), picks) : nothing];
}
