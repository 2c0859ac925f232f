/** A Label Cover instance as a grid for each constraint, which can be edited. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import type { Csp } from "../../solver/types";
import { hardness as say } from "../../text/lessons/hardness";
import { groupTint } from "../../text/markup";

/** The puzzle with one pair of a constraint allowed if it was not, and the other way round. */
function flipped(csp: Csp, position: number, pair: number[]): Csp {
  const constraints = csp.constraints.map((constraint, other) => {
    if (other !== position) return constraint;
    const rest = constraint.tuples.filter((tuple) => tuple.join() !== pair.join());
    return { ...constraint, tuples: rest.length < constraint.tuples.length ? rest : [...rest, pair].sort() };
  });
  return { ...csp, constraints };
}

/** Without `edit`, only the allowed pairs are shown. */
export function puzzleView(csp: Csp, edit?: (csp: Csp) => unknown): TemplateResult {
  const constraint = (
    { variables, tuples }: Csp["constraints"][number],
    position: number,
  ): TemplateResult => {
    const [first, second] = [at(csp.variables, at(variables, 0)), at(csp.variables, at(variables, 1))];
    const pair = (one: number, other: number): unknown => {
      const allowed = tuples.some((tuple) => tuple[0] === one && tuple[1] === other);
      const name = at(first.labels, one) + at(second.labels, other);
      if (!edit) return allowed ? html`<b class="lesson-pair">${name}</b>` : nothing;
      // A constraint that allows nothing could never be met.
      const last = allowed && tuples.length === 1;
      return html`<button
        type="button"
        class="question-chip"
        aria-pressed=${allowed}
        aria-disabled=${last}
        title=${last ? say.lastPair : nothing}
        @click=${() => last || edit(flipped(csp, position, [one, other]))}
      >
        ${name}
      </button>`;
    };
    const name = say.constraint(position, first.name, second.name);
    return html`<div class="question-chips ${groupTint(position)}" role="group" aria-label=${name}>
      <b class="tinted">${name}</b
      >${first.labels.map((_, one) => second.labels.map((_, other) => pair(one, other)))}
    </div>`;
  };
  return html`<div class="lesson-puzzle">${csp.constraints.map(constraint)}</div>`;
}
