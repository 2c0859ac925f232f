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
import { groupOf, groupTint, type Names } from "../../text/markup";
import { card } from "../parts";
import { settling } from "./settling";

/** With more groups than this, a sample's row counts those that it covers. */
const MOST_COLUMNS = 8;

function sampleTable(names: Names, run: Snapshot, { chances }: Support, groups: number[]): unknown {
  const {
    samples,
    tally,
    selection,
    frame: { step },
  } = run;
  if (samples.length === 0) return html`<p class="muted">${text.rounding.none}</p>`;
  const current = selection.sample ?? (step.kind === "choice" || step.kind === "sample" ? step.sample : -1);
  const bought = (edges: number[]): unknown =>
    edges.length === 0
      ? html`<span class="muted">${text.rounding.nothing}</span>`
      : edges.length > 4 || (edges.length > 2 && names.network.handleLength > 2)
        ? text.rounding.edges(edges.length)
        : joined(edges.map(names.edge), " ");
  const columns = groups.length <= MOST_COLUMNS;
  const marks = (covered: boolean[]): unknown =>
    columns
      ? covered.map(
          (is, column) =>
            html`<td class="mark">
              <span
                class="spot ${is ? "on" : ""} ${groupTint(at(groups, column))}"
                role="img"
                aria-label=${text.rounding.covered(at(groups, column) + 1, is)}
              ></span>
            </td>`,
        )
      : html`<td class="number">${covered.filter(Boolean).length} / ${covered.length}</td>`;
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
      <td class="buys">${bought(sample.edges)}</td>
      <td class="number">${number(sample.cost)}</td>
      ${marks(chances.map(({ requirement }) => sample.covers.includes(requirement)))}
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
        ${samples.map(row)}
      </tbody>
      ${union}
    </table>
    ${tally && tally.samples > samples.length ? html`<p class="muted">${text.rounding.latest(samples.length, tally.samples)}</p>` : nothing}`;
}

function costBars({ optimum }: State, run: Snapshot, support: Support, seen: Tally | null): TemplateResult {
  const bars: [label: unknown, value: number | string, tone: string][] = [
    [text.rounding.bound, support.value, ""],
  ];
  if (seen?.samples) bars.push([text.rounding.mean, seen.meanCost, ""]);
  bars.push([
    text.rounding.optimum,
    typeof optimum === "number"
      ? optimum
      : optimum === null
        ? text.rounding.optimumUnknown
        : text.rounding.optimumPending,
    "",
  ]);
  if (run.tally?.samples) bars.push([text.rounding.union, run.tally.unionCost, "accent"]);
  const most = Math.max(...bars.map(([, value]) => (typeof value === "number" ? value : 0))) || 1;
  const bar = ([label, value, tone]: (typeof bars)[number]): TemplateResult =>
    html`<div>
      <span>${label}</span>
      ${
        typeof value === "number"
          ? html`<span class="track bare"
                ><span
                  class="fill ${tone}"
                  style=${styleMap({ width: `${(100 * value) / most}%` })}
                ></span></span
              ><span class="number">${number(value)}</span>`
          : html`<span class="muted">${value}</span><span></span>`
      }
    </div>`;
  return html`<h3>${text.rounding.costs}</h3>
    <div class="bars">${bars.map(bar)}</div>`;
}

function chanceBars({ chances }: Support, groups: number[], seen: Tally | null): unknown {
  if (chances.length === 0) return nothing;
  const bars = chances.map(({ requirement, chance }, position) => {
    const share = seen?.samples ? at(seen.covered, position) / seen.samples : 0;
    return html`<div class=${groupTint(at(groups, position))} data-requirement=${requirement}>
      <span>${text.rounding.group(at(groups, position) + 1)}</span>
      <span class="track"
        ><span class="fill" style=${styleMap({ width: `${100 * share}%` })}></span
        ><span class="exact" style=${styleMap({ left: `${100 * chance}%` })}></span
      ></span>
      <span class="number"
        >${text.rounding.seen(seen?.samples ? percent(share) : null, percent(chance))}</span
      >
    </div>`;
  });
  return html`<h3>${text.rounding.chances}</h3>
    <div class="bars">${bars}</div>
    <p class="muted">${text.rounding.chancesKey(seen?.samples ?? 0)}</p>`;
}

export function samplesView(state: State, names: Names, run: Snapshot, support: Support): TemplateResult {
  const groups = support.chances.map(({ requirement }) =>
    groupOf(names.network, at(run.overview.requirements, requirement)),
  );
  const seen = state.extra ?? run.tally;
  return card({
    title: text.rounding.samples,
    caption: text.rounding.seed(state.options.seed ?? 1),
    class: "samples",
    tools: html`<button type="button" class="small" title=${text.rounding.moreHint} @click=${drawMore}>
      ${text.rounding.more(EXTRA_SAMPLES)}
    </button>`,
    body: html`<div class="scroll" tabindex="0">
      ${support.integral ? html`<p class="muted">${text.rounding.integral}</p>` : nothing}
      ${sampleTable(names, run, support, groups)}
      ${state.extra ? settling(support, groups, state.extra) : nothing} ${costBars(state, run, support, seen)}
      ${chanceBars(support, groups, seen)}
    </div>`,
  });
}
