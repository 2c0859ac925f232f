/** How to read a profile, for as long as there is no table to show. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { Overview } from "../../solver/types";
import { text } from "../../text";
import { arcs } from "../arcs";

export function primer(overview: Overview | undefined): TemplateResult {
  const lane = { z: null, gamma: [[1, 2]], delta: [[0, 1, 2]] };
  return html`<div class="primer scroll" tabindex="0">
    <p>${text.tables.primer}</p>
    <figure>
      ${arcs({ vertices: [0, 1, 2], label: (vertex) => "xyz".charAt(vertex), lane, colour: 0, scale: 1.8, linked: false })}
      <figcaption><span>${text.tables.primerDelta}</span><span>${text.tables.primerGamma}</span></figcaption>
    </figure>
    <p class="muted">
      ${text.tables.primerExample}
      ${overview && overview.k > 1 ? text.tables.primerColours(overview.k) : nothing}
    </p>
    ${overview?.engine === "cut" ? html`<p class="muted">${text.tables.primerCuts}</p>` : nothing}
  </div>`;
}
