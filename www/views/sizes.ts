/** Each bag's number of cells, beside the size of the paper's table as printed. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { at, positionsOf, range } from "../model/collections";
import type { Snapshot } from "../solver/protocol";
import { select } from "../store/actions";
import { text } from "../text";
import { number } from "../text/format";
import { legend } from "./network/legend";
import { viewport, type Camera } from "./viewport";

const MAX_BARS = 160;
const MARGIN = { left: 58, right: 12, top: 34, bottom: 24 };

/** log₁₀ log₂ of 10 to a power: the scale of `TreeBag.bound`. */
function level(exponent: number): number {
  return Math.log10(Math.max(0.6, exponent * Math.log2(10)));
}

const FLOOR = level(0) - 0.08;

function ticks(top: number): [level: number, label: unknown][] {
  const power = (exponent: unknown): unknown => svg`10<tspan dy="-5" font-size="9">${exponent}</tspan>`;
  const stride = Math.ceil(top / 8);
  const large = range(9)
    .map((rank) => 1 + rank * stride)
    .map((digits): [number, unknown] => [
      digits + level(1),
      power(digits <= 3 ? 10 ** digits : svg`10<tspan dy="-4" font-size="8">${digits}</tspan>`),
    ]);
  const one: [number, unknown] = [level(0), "1"];
  const small = [1, 3].map((exponent): [number, unknown] => [level(exponent), number(10 ** exponent)]);
  return [one, ...(top > 12 ? [] : small), ...large].filter(([height]) => height <= top);
}

function draw(run: Snapshot, bars: number[], open: number | null, { width, height }: Camera): unknown {
  const { bags } = run.tree;
  const top = Math.min(1e6, Math.max(level(4), ...bars.map((bag) => at(bags, bag).bound))) + 0.1;
  const base = height - MARGIN.bottom;
  const y = (value: number): number =>
    base - ((Math.min(top, value) - FLOOR) / (top - FLOOR)) * (base - MARGIN.top);
  const pitch = (width - MARGIN.left - MARGIN.right) / bars.length;
  const bar = (id: number, position: number): TemplateResult => {
    const { bound, cells } = at(bags, id);
    const column = (name: string, value: number): unknown =>
      svg`<rect class=${name} x=${MARGIN.left + (position + 0.1) * pitch} width=${pitch * 0.8} y=${y(value)} height=${Math.max(0, base - y(value))} />`;
    return svg`<g class="size ${id === open ? "open" : ""}" data-bag=${id} @click=${() => select({ bag: id })}>
      <title>${text.tables.liveCells(cells)}</title>${column("bound", bound)}${cells ? column("built", level(Math.log10(cells))) : nothing}</g>`;
  };
  return svg`<g class="chart">
    ${ticks(top).map(([value, label]) => svg`<path class="grid" d="M${MARGIN.left} ${y(value)}H${width - MARGIN.right}" /><text class="tick" x=${MARGIN.left - 6} y=${y(value)}>${label}</text>`)}
    ${bars.map(bar)}
    <text class="axis" x=${(MARGIN.left + width) / 2} y=${height - 10}>${text.tables.sizesAxis}</text>
  </g>`;
}

export function sizesChart(run: Snapshot, open: number | null): TemplateResult {
  const { bags } = run.tree;
  const shown = positionsOf(bags, ({ kind }) => kind !== "padding");
  const merged = Math.ceil(shown.length / MAX_BARS);
  const largest = (a: number, b: number): number => (at(bags, b).cells > at(bags, a).cells ? b : a);
  const bars = range(Math.ceil(shown.length / merged)).map((bar) =>
    shown.slice(bar * merged, (bar + 1) * merged).reduce(largest),
  );
  const swatch = (name: string): unknown =>
    svg`<g class="size"><rect class=${name} x="7" y="2" width="12" height="12" /></g>`;
  return html`<div class="still">
      ${viewport({ label: text.tables.sizesLabel, subject: run.id, draw: (camera) => draw(run, bars, open, camera) })}
    </div>
    ${legend([
      [swatch("built"), text.tables.sizesBuilt],
      [swatch("bound"), text.tables.sizesBound],
    ])}
    <p class="footnote">${text.tables.sizesNote}${merged > 1 ? text.tables.sizesMerged(merged) : ""}</p>`;
}
