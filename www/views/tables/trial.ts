/** Inside a bag's step: one pair of child rows and one purchase, and the table as they leave it. */
import { html, nothing, type TemplateResult } from "lit-html";
import { shownChildren } from "../../model/lanes";
import type { Snapshot } from "../../solver/protocol";
import type { CutTable, Lane, Relative, Standing, Table, Trial } from "../../solver/types";
import { select } from "../../store/actions";
import { text } from "../../text";
import { joined, number } from "../../text/format";
import type { Names } from "../../text/markup";
import { fateOf, hasCosts } from "../../text/trials";
import { profileArcs } from "../arcs";
import { icon } from "../icons";
import { button, numberField } from "../parts";
import { sign } from "./cell";
import { cutStrip, cutTable } from "./cuts";

/** Of the rows so far, the latest this many are listed, and those that the trial meets. */
const MAX_STANDINGS = 60;
/** In a step of more tries, a try's number can be typed. */
const MAX_WALKED = 100;

/** The button that steps into the open bag, or out of it. */
export function trialToggle({ trial }: Snapshot, { bag }: Table): TemplateResult {
  return trial
    ? button(text.trials.stepOut, () => select({ bag, trial: undefined }), { class: "small" })
    : button(text.trials.stepIn, () => select({ bag, trial: 0 }), {
        class: "small",
        title: text.trials.stepInHint,
      });
}

function controls(bag: number, trial: Trial): TemplateResult {
  const { position, total, last, nextChange } = trial;
  // Not `disabled`, which would drop the keyboard's focus.
  const move = (to: number | null, look: string, label: string, content: unknown): TemplateResult =>
    button(content, () => to !== null && select({ bag, trial: to }), {
      class: `${look} ${to === null ? "idle" : ""}`,
      label,
    });
  const most = Math.min(total, Number.MAX_SAFE_INTEGER);
  const field = numberField(text.trials.goTo, position + 1, 1, most, (to) => select({ bag, trial: to - 1 }));
  return html`<div class="trial-controls">
    ${move(position ? position - 1 : null, "quiet square", text.trials.earlier, icon("left"))}
    <b>${text.trials.position(trial)}</b>
    ${move(last ? null : position + 1, "quiet square", text.trials.later, icon("right"))}
    ${move(nextChange, "small", text.trials.nextChange, text.trials.nextChange)}
    ${total > MAX_WALKED ? html`<div class="screen-only">${field}</div>` : nothing}
  </div>`;
}

function equation(names: Names, run: Snapshot, table: Table, trial: Trial): TemplateResult {
  const { way, misfit, effects, cell } = trial;
  const costs = hasCosts(table.phase);
  const box = (look: string, title: unknown, body: unknown, cost?: number): TemplateResult =>
    html`<div class="relative ${look}">
      <span>${title}</span>
      <div>${body}</div>
      ${costs && cost !== undefined ? html`<small>${text.trials.costs(cost)}</small>` : nothing}
    </div>`;
  const picture = (vertices: number[], profile: Lane[], cuts: CutTable[]): unknown => [
    profileArcs(names.network, vertices, profile),
    cuts.map((one) => cutStrip(one, run.overview.k)),
  ];
  const input = ({ vertices, profile, cuts }: Relative): unknown => picture(vertices, profile, cuts);

  const [first] = effects;
  const fate = first && fateOf(first, way, table.phase);
  const verdict = misfit ? text.trials.misfits[misfit.kind] : fate && text.trials.fates[fate];
  const result = box(
    `here ${misfit ? "misfit" : (fate ?? "")}`,
    html`${first ? `#${number(first.cell + 1)} ` : ""}<b>${verdict}</b>`,
    cell || trial.cuts.length
      ? picture(table.vertices, cell?.row.profile ?? [], trial.cuts)
      : html`<span class="cross">${icon("close")}</span>`,
    misfit && table.phase !== "cuts" ? undefined : way.cost,
  );
  if (table.phase === "profiles") {
    const below = (cell?.row.profile ?? []).map((lane) => ({ ...lane, delta: null }));
    const above = trial.inputs.map((parent) => box("", text.tables.parent(parent.cell), input(parent)));
    const own = box("", text.tables.outcomeHere, picture(table.vertices, below, []));
    return html`${joined([...above, own], sign("+"))}${sign("→")}${result}`;
  }
  const shown = shownChildren(run.tree, table.bag);
  const terms = trial.inputs.flatMap((child, side) =>
    shown[side] ? [box("", text.tables.child(child.cell), input(child), way.childCosts[side])] : [],
  );
  const bought = html`${way.edges.length ? joined(way.edges.map(names.edge), " ") : text.tables.nothing}
  ${way.vertices.length ? html`<div>${text.trials.pays} ${joined(way.vertices.map(names.handle), " ")}</div>` : nothing}`;
  if (misfit?.kind !== "vertex") terms.push(box("edges", text.tables.boughtHere, bought, way.ownCost));
  return html`${joined(terms, sign("+"))}${sign("→")}${result}`;
}

function standings(table: Table, trial: Trial): TemplateResult {
  const effectOn = (cell: number) => trial.effects.find((effect) => effect.cell === cell);
  const listed = trial.standings.filter(
    ({ cell }, rank) => rank >= trial.standings.length - MAX_STANDINGS || effectOn(cell),
  );
  const chip = ({ cell, cost }: Standing): TemplateResult => {
    const effect = effectOn(cell);
    const fate = effect && fateOf(effect, trial.way, table.phase);
    const beaten = fate === "wins" ? html`<s>${number(effect?.before ?? 0)}</s> ` : nothing;
    return html`<li class=${fate ?? ""}>
      #${number(cell + 1)}${hasCosts(table.phase) ? html` ${beaten}<b>${number(cost)}</b>` : nothing}
    </li>`;
  };
  const others = trial.standings.length - listed.length;
  return html`<h3>${text.trials.soFar(trial.standings.length, table.phase === "inside")}</h3>
    <ul class="standings">
      ${listed.map(chip).reverse()}${others ? html`<li>${text.trials.earlierRows(others)}</li>` : nothing}
    </ul>`;
}

export function trialView(names: Names, run: Snapshot, table: Table, trial: Trial): TemplateResult {
  return html`${controls(table.bag, trial)}
    <div class="trial scroll" data-testid="trial" tabindex="0">
      <div class="origin wide" tabindex="0">${equation(names, run, table, trial)}</div>
      ${trial.cuts.map((cuts) => cutTable(names, cuts, null))} ${standings(table, trial)}
    </div>`;
}
