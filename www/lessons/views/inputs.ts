/** The controls with which a task is answered. All are plain buttons and radio buttons. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { handleOf, type Network } from "../../model/network";
import { select } from "../../store/actions";
import { text } from "../../text";
import { pathTint } from "../../text/markup";
import { segmented } from "../../views/parts";
import { amend, pick, type Sitting } from "../course";
import {
  arcId,
  arcsOf,
  toggled,
  type Choice,
  type Drawing,
  type Figures,
  type Relation,
  type Task,
} from "../model";

const PITCH = 58;
const RISE = 11;

const say = text.lessons.shell;

function chips(choice: Choice, { picks }: Sitting): TemplateResult {
  if (choice.kind === "cell")
    return html`<p class="muted">
      ${say.chosenCell(choice.options.find(({ id }) => picks.has(id))?.label)}
    </p>`;
  const chip = ({ id, label }: Choice["options"][number]): TemplateResult => {
    const colour = choice.colours ? picks.get(id) : undefined;
    const of = (kind: Choice["kind"]): unknown => (choice.kind === kind ? id : nothing);
    return html`<button
      type="button"
      class="lesson-chip ${colour === undefined ? "" : pathTint(colour)}"
      aria-pressed=${picks.has(id)}
      data-edge=${of("edge")}
      data-vertex=${of("vertex")}
      data-bag=${of("bag")}
      @click=${() => (choice.kind === "bag" ? select({ bag: id }) : pick(toggled(picks, id, choice)))}
    >
      ${label}${colour === undefined ? nothing : html`<span class="unseen">${say.path}</span><sup>${colour + 1}</sup>`}
    </button>`;
  };
  return html`<div class="lesson-chips" role="group" aria-label=${say.answer}>
    ${choice.options.map(chip)}
  </div>`;
}

function arcRow(
  network: Network,
  { vertices, colour }: Drawing,
  relation: Relation,
  { picks, armed }: Sitting,
): TemplateResult {
  const press = (place: number): void => {
    const self = arcId(relation, place, place);
    const first = armed !== null && armed === arcId(relation, armed % 10, armed % 10) ? armed % 10 : null;
    if (first === null || first === place) amend({ armed: armed === self ? null : self });
    else pick(toggled(picks, arcId(relation, first, place)));
  };
  const height = RISE * (vertices.length - 1) + 3;
  const [base, side] = relation === "gamma" ? [1, 1] : [height - 1, -1];
  const drawn = arcsOf(picks, relation);
  const curve = ([from, to]: [number, number]): unknown =>
    svg`<path d="M${(from + 0.5) * PITCH} ${base}q${((to - from) * PITCH) / 2} ${side * 2 * RISE * (to - from)} ${(to - from) * PITCH} 0" />`;
  const label = (place: number): string => handleOf(network, vertices[place] ?? 0);
  const seat = (vertex: number, place: number): TemplateResult =>
    html`<button
      type="button"
      class="lesson-chip"
      data-vertex=${vertex}
      aria-pressed=${armed === arcId(relation, place, place)}
      @click=${() => press(place)}
    >
      ${label(place)}
    </button>`;
  return html`<div
    class="lesson-arcs ${relation} ${pathTint(colour)}"
    role="group"
    aria-label=${say.relation[relation].name}
  >
    <span class="lesson-symbol">${say.relation[relation].symbol}</span>
    <div style="width: ${vertices.length * PITCH}px">
      <div class="lesson-seats">${vertices.map(seat)}</div>
      <svg aria-hidden="true" width=${vertices.length * PITCH} height=${height}>${drawn.map(curve)}</svg>
    </div>
    <span class="unseen" aria-live="polite">${say.drawn(drawn.map((pair) => pair.map(label)))}</span>
  </div>`;
}

function figures({ fields, values }: Figures, { picks }: Sitting): TemplateResult {
  return html`<div class="lesson-figures">
    ${fields.map(({ label }, field) => segmented(label, values, picks.get(field) ?? NaN, (value) => pick(new Map([...picks, [field, value]]))))}
  </div>`;
}

export function inputView(network: Network, { input }: Task, sitting: Sitting): unknown {
  if (input.kind === "figures") return figures(input, sitting);
  if (input.kind !== "arcs") return chips(input, sitting);
  return html`${input.relations.map((relation) => arcRow(network, input, relation, sitting))}
    <p class="muted lesson-hint">${say.howToDraw}</p>`;
}
