/** How the averages of many samples settle on what the LP promises. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import { xy } from "../../model/geometry";
import type { Average, Support, Tally } from "../../solver/types";
import { text } from "../../text";
import { brief, number, percent } from "../../text/format";
import { groupTint } from "../../text/markup";
import { reveal } from "../reveal";

const [WIDTH, HEIGHT, LEFT] = [320, 84, 38];
const MAX_LINES = 8;

interface Series {
  tint: string;
  target: number;
  value: (average: Average) => number;
}

function chart(
  label: string,
  { history, samples }: Tally,
  all: Series[],
  show: (value: number) => string,
): TemplateResult {
  const values = all.flatMap((series) => [series.target, ...history.map(series.value)]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  // Early averages swing most, so the number of samples is on a logarithmic axis.
  const first = history[0]?.samples ?? 1;
  const x = (count: number): number =>
    LEFT + (Math.log(count / first) / (Math.log(samples / first) || 1)) * (WIDTH - LEFT - 4);
  const y = (value: number): number =>
    (high - low < 1e-9 ? 0.5 : (high - value) / (high - low)) * (HEIGHT - 28) + 7;
  const line = ({ tint, target, value }: Series): TemplateResult =>
    svg`<g class=${tint}><path class="target" d="M${LEFT} ${y(target)}H${WIDTH}" /><path class="series" d="M${history.map((point) => xy([x(point.samples), y(value(point))])).join("L")}" /></g>`;
  const [only] = all;
  const marked = [...(only ? [only.target] : []), low, high].filter((value, position, others) =>
    others.slice(0, position).every((other) => Math.abs(y(other) - y(value)) > 11),
  );
  return html`<h3>${label}</h3>
    <svg class="chart" role="img" aria-label=${label} viewBox="0 0 ${WIDTH} ${HEIGHT}">
      ${marked.map((value) => svg`<text class="tick" x=${LEFT - 5} y=${y(value)}>${show(value)}</text>`)}
      ${all.map(line)}
      <text class="axis" x=${LEFT + 4} y=${HEIGHT - 7}>${number(first)}</text>
      <text class="tick" x=${WIDTH} y=${HEIGHT - 7}>${number(samples)}</text>
    </svg>`;
}

export function settling(support: Support, groups: number[], extra: Tally): TemplateResult {
  const frequencies = support.chances.slice(0, MAX_LINES).map(({ chance }, position): Series => ({
    tint: groupTint(at(groups, position)),
    target: chance,
    value: (average) => at(average.frequencies, position),
  }));
  return html`<div class="settling" ${reveal(extra.samples)}>
    ${chart(text.rounding.settling(extra.samples), extra, [{ tint: "path-0", target: support.value, value: (average) => average.meanCost }], brief)}
    ${frequencies.length ? chart(text.rounding.settlingGroups(frequencies.length, groups.length), extra, frequencies, percent) : nothing}
    <p class="muted">${text.rounding.settlingKey}</p>
  </div>`;
}
