/** The controls with which a task is answered. All are plain buttons and radio buttons. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { handleOf, type Network } from "../model/network";
import { pathTint } from "../text/markup";
import { controls as say } from "../text/questions/controls";
import { segmented } from "../views/parts";
import {
  arcId,
  arcsOf,
  toggled,
  type Choice,
  type Drawing,
  type Field,
  type Figures,
  type Picks,
  type Relation,
  type Task,
} from "./task";

const PITCH = 58;
const RISE = 11;

/** An answer in the making. */
export interface Draft {
  picks: Picks;
  /** The first end of an arc that is being drawn, as the `arcId` from it to itself. */
  armed?: number;
}

export type Change = (draft: Draft) => unknown;

function hint(words: string): TemplateResult {
  return html`<p class="muted question-hint screen-only">${words}</p>`;
}

function chips(choice: Choice, { picks }: Draft, change: Change): TemplateResult {
  if (choice.kind === "cell")
    return html`<p class="muted screen-only">
      ${say.chosenCell(choice.options.find(({ id }) => picks.has(id))?.label)}
    </p>`;
  const chip = ({ id, label, picture }: Choice["options"][number]): TemplateResult => {
    const colour = choice.colours ? picks.get(id) : undefined;
    const rank =
      choice.ordered && picks.has(id) ? html`<sup>${[...picks.keys()].indexOf(id) + 1}</sup>` : nothing;
    const of = (kind: Choice["kind"]): unknown => (choice.kind === kind ? id : nothing);
    return html`<button
      type="button"
      class="question-chip ${picture ? "pictured" : ""} ${colour === undefined ? "" : pathTint(colour)}"
      aria-pressed=${picks.has(id)}
      data-edge=${of("edge")}
      data-vertex=${of("vertex")}
      data-bag=${of("bag")}
      @click=${() => change({ picks: toggled(picks, id, choice) })}
    >
      ${picture}${label}${rank}${colour === undefined ? nothing : html`<span class="unseen">${say.path}</span><sup>${colour + 1}</sup>`}
    </button>`;
  };
  return html`<div class="question-chips" role="group" aria-label=${say.answer}>
      ${choice.options.map(chip)}
    </div>
    ${choice.colours ? hint(say.howToColour) : nothing}`;
}

function arcRow(
  network: Network,
  { vertices, colour }: Drawing,
  relation: Relation,
  { picks, armed }: Draft,
  change: Change,
): TemplateResult {
  const press = (place: number): void => {
    const self = arcId(relation, place, place);
    const first =
      armed !== undefined && armed === arcId(relation, armed % 10, armed % 10) ? armed % 10 : null;
    if (first === null || first === place) change({ picks, armed: armed === self ? undefined : self });
    else change({ picks: toggled(picks, arcId(relation, first, place)) });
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
      class="question-chip"
      data-vertex=${vertex}
      aria-pressed=${armed === arcId(relation, place, place)}
      @click=${() => press(place)}
    >
      ${label(place)}
    </button>`;
  return html`<div
    class="question-arcs ${relation} ${pathTint(colour)}"
    role="group"
    aria-label=${say.relation[relation].name}
  >
    <span class="question-symbol">${say.relation[relation].symbol}</span>
    <div style="width: ${vertices.length * PITCH}px">
      <div class="question-seats">${vertices.map(seat)}</div>
      <svg aria-hidden="true" width=${vertices.length * PITCH} height=${height}>${drawn.map(curve)}</svg>
    </div>
    <span class="unseen" aria-live="polite">${say.drawn(drawn.map((pair) => pair.map(label)))}</span>
  </div>`;
}

function figures({ fields }: Figures, { picks }: Draft, change: Change): TemplateResult {
  const field = ({ id, label, values }: Field): TemplateResult => {
    const choose = (value: number): unknown => change({ picks: new Map([...picks, [id, value]]) });
    return html`<div class=${values.length > 5 ? "wide" : ""}>
      ${segmented(label, values, picks.get(id) ?? NaN, choose)}
    </div>`;
  };
  return html`<div class="question-figures">${fields.map(field)}</div>`;
}

export function inputView(
  network: Network,
  { input, followUp }: Task,
  draft: Draft,
  change: Change,
): unknown {
  if (input.kind === "figures") return figures(input, draft, change);
  if (input.kind !== "arcs")
    return [chips(input, draft, change), followUp ? figures(followUp(draft.picks), draft, change) : nothing];
  return html`${input.relations.map((relation) => arcRow(network, input, relation, draft, change))}${hint(say.howToDraw)}`;
}
