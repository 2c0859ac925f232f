/** The samples as they pile up, against the LP's bound, the optimum and each group's exact chance. */
import { html, nothing, type TemplateResult } from "lit-html";
import { styleMap } from "lit-html/directives/style-map.js";
import { at } from "../../model/collections";
import type { Snapshot } from "../../solver/protocol";
import type { Sample, Support, Tally } from "../../solver/types";
import { select } from "../../store/actions";
import { drawMore, EXTRA_SAMPLES } from "../../store/rounding";
import type { State } from "../../store/state";
import { text } from "../../text";
import { joined, number, percent } from "../../text/format";
import { groupTint } from "../../text/markup";
import { button, fill } from "../parts";
import type { Look } from "./look";
import { settling } from "./settling";

/** With more groups than this, a sample's row counts those that it covers. */
const MAX_COLUMNS = 5;

/** Whether a group is covered. */
export function spot(group: number, is: boolean): TemplateResult {
  return html`<span
    class="spot ${is ? "on" : ""} ${groupTint(group)}"
    role="img"
    aria-label=${text.rounding.covered(group + 1, is)}
  ></span>`;
}

function sampleTable({ names, run }: Look, { chances }: Support, groups: number[]): unknown {
  const { samples, tally, selection } = run;
  const yours = selection.hand && run.sample;
  if (samples.length === 0 && !yours) return html`<p class="muted">${text.rounding.none}</p>`;
  const current = yours ? -1 : run.sample?.number;
  const bought = (edges: number[]): unknown =>
    edges.length === 0
      ? html`<span class="muted">${text.rounding.nothing}</span>`
      : edges.length > (names.network.handleLength > 1 ? 1 : 3)
        ? text.rounding.edges(edges.length)
        : joined(edges.map(names.edge), " ");
  const columns = groups.length <= MAX_COLUMNS;
  const marks = (covered: boolean[]): unknown =>
    columns
      ? covered.map((is, column) => html`<td class="mark">${spot(at(groups, column), is)}</td>`)
      : html`<td class="number">${covered.filter(Boolean).length} / ${covered.length}</td>`;
  const figures = (sample: Sample): TemplateResult =>
    html`<td class="buys">${bought(sample.edges)}</td>
      <td class="number">${number(sample.cost)}</td>
      ${marks(chances.map(({ requirement }) => sample.covers.includes(requirement)))}`;
  const row = (sample: Sample): TemplateResult =>
    html`<tr
      class=${sample.number === current ? "selected" : ""}
      data-sample=${sample.number}
      @click=${() => select(selection.sample === sample.number ? {} : { sample: sample.number })}
    >
      <th scope="row">
        <button
          type="button"
          class="plain"
          aria-label=${text.network.sample(sample.number + 1)}
          aria-pressed=${sample.number === selection.sample}
        >
          ${sample.number + 1}${sample.complete ? "" : "…"}
        </button>
      </th>
      ${figures(sample)}
    </tr>`;
  const union = tally?.samples
    ? html`<tfoot>
        <tr>
          <th scope="row">${text.rounding.union}</th>
          <td class="buys">${bought(tally.unionEdges)}</td>
          <td class="number">${number(tally.unionCost)}</td>
          ${marks(tally.covered.map((times) => times > 0))}
        </tr>
      </tfoot>`
    : nothing;
  return html`<table>
      <thead>
        <tr>
          <th scope="col">${text.rounding.sample}</th>
          <th scope="col">${text.rounding.buys}</th>
          <th scope="col" class="number">${text.rounding.cost}</th>
          ${columns ? groups.map((group, column) => html`<th scope="col" class="mark tinted ${groupTint(group)}" data-requirement=${at(chances, column).requirement}>${group + 1}</th>`) : html`<th scope="col" class="number">${text.rounding.covers}</th>`}
        </tr>
      </thead>
      <tbody>
        ${
          yours
            ? html`<tr class="selected">
                <th scope="row">${text.rounding.yours}${yours.complete ? "" : "…"}</th>
                ${figures(yours)}
              </tr>`
            : nothing
        }
        ${samples.map(row)}
      </tbody>
      ${union}
    </table>
    ${tally && tally.samples > samples.length ? html`<p class="muted">${text.rounding.latest(samples.length, tally.samples)}</p>` : nothing}`;
}

function costBars({ optimum }: State, run: Snapshot, support: Support, seen: Tally | null): TemplateResult {
  const unknown = optimum === null ? text.rounding.optimumUnknown : text.rounding.optimumPending;
  const bars: [label: unknown, value: number | string, tone?: string][] = [
    [text.rounding.bound, support.stoppedEarly ? support.lowerBound : support.value],
  ];
  if (seen?.samples) bars.push([text.rounding.mean, seen.meanCost]);
  bars.push([text.rounding.optimum, typeof optimum === "number" ? optimum : unknown]);
  if (run.tally?.samples) bars.push([text.rounding.union, run.tally.unionCost, "accent"]);
  const most = Math.max(...bars.map(([, value]) => (typeof value === "number" ? value : 0))) || 1;
  const bar = ([label, value, tone]: (typeof bars)[number]): TemplateResult =>
    html`<div>
      <span>${label}</span>
      ${
        typeof value === "number"
          ? html`<span class="track bare">${fill(value / most, tone)}</span>
              <span class="number">${number(Number(value.toPrecision(5)))}</span>`
          : html`<span class="muted">${value}</span><span></span>`
      }
    </div>`;
  return html`<h3>${text.rounding.costs}</h3>
    <div class="bars">${bars.map(bar)}</div>`;
}

function chanceBars({ chances, stoppedEarly }: Support, groups: number[], seen: Tally | null): unknown {
  if (chances.length === 0) return nothing;
  const bars = chances.map(({ requirement, chance }, position) => {
    const share = seen?.samples ? at(seen.covered, position) / seen.samples : 0;
    return html`<div class=${groupTint(at(groups, position))} data-requirement=${requirement}>
      <span>${text.rounding.group.name(at(groups, position) + 1)}</span>
      <span class="track"
        >${fill(share)}<span class="exact" style=${styleMap({ left: `${100 * chance}%` })}></span
      ></span>
      <span class="number"
        >${text.rounding.seen(seen?.samples ? percent(share) : null, percent(chance))}</span
      >
    </div>`;
  });
  return html`<h3>${text.rounding.chances}</h3>
    ${stoppedEarly ? html`<p>${text.rounding.stoppedEarly}</p>` : nothing}
    <div class="bars">${bars}</div>
    <p class="muted">${text.rounding.chancesKey(seen?.samples ?? 0)}</p>`;
}

function byHand({ run }: Look, support: Support): unknown {
  if (support.integral)
    return support.stoppedEarly ? nothing : html`<p class="muted">${text.rounding.integral}</p>`;
  const yours = run.selection.hand && run.sample;
  return html`<p class="muted screen-only">
    ${text.rounding.handHint(yours ? yours.complete : null)}
    ${button(yours ? text.rounding.handStop : text.rounding.handStart, () => select(yours ? {} : { hand: [] }), { class: "link" })}
  </p>`;
}

/** Without the tree beside it, there is no choosing by hand. */
export function samplesPanel(state: State, look: Look, support: Support, hasTree = true): TemplateResult {
  const { run } = look;
  const groups = support.chances.map(({ requirement }) => look.number(requirement) - 1);
  const seen = state.extra ?? run.tally;
  return html`${sampleTable(look, support, groups)}${hasTree ? byHand(look, support) : nothing}
    <p class="more">
      ${button(text.rounding.more(EXTRA_SAMPLES), drawMore, { class: "small", title: text.rounding.moreHint })}
      <span class="muted">${text.rounding.seed(state.options.seed ?? 1)}</span>
    </p>
    ${state.extra ? settling(support, groups, state.extra) : nothing} ${costBars(state, run, support, seen)}
    ${chanceBars(support, groups, seen)}`;
}
