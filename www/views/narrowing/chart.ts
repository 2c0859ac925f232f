/** The best cost and the bound as they close in, above the number of edges left and their width. */
import { html, svg, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import { xy } from "../../model/geometry";
import type { Bounds } from "../../solver/types";
import { text } from "../../text";
import { brief, number } from "../../text/format";
import { steer } from "../shell/transport";
import { viewport, type Camera } from "../viewport";

const say = text.narrowing;

const MARGIN = { left: 56, right: 92, bottom: 26 };
/** Between two bands. */
const GAP = 34;
/** The least distance between the labels of two lines. */
const LABEL_HEIGHT = 30;
/** The axis has room for this many steps from the start, so that the first few do not fill it. */
const MIN_STEPS = 12;
const MAX_DOTS = 60;

interface Line {
  name: string;
  tint: string;
  value: (bounds: Bounds) => number;
}

/** Each with its share of the height. The costs' axis starts at the first bound, and the others at 0. */
const BANDS: { share: number; fromZero: boolean; lines: Line[] }[] = [
  {
    share: 0.56,
    fromZero: false,
    lines: [
      { name: say.best, tint: "best", value: ({ cost }) => cost },
      { name: say.bound, tint: "lower", value: ({ lowerBound }) => lowerBound },
    ],
  },
  {
    share: 0.22,
    fromZero: true,
    lines: [{ name: say.edges, tint: "remaining", value: ({ edges }) => edges }],
  },
  { share: 0.22, fromZero: true, lines: [{ name: say.width, tint: "breadth", value: ({ width }) => width }] },
];

function draw(history: Bounds[], { width, height }: Camera): unknown {
  const pitch = (width - MARGIN.left - MARGIN.right) / Math.max(MIN_STEPS, history.length - 1);
  const x = (position: number): number => MARGIN.left + position * pitch;
  const [now, end] = [at(history, history.length - 1), x(history.length - 1)];
  const room = height - MARGIN.bottom - BANDS.length * GAP;
  let bottom = -GAP / 3;
  const bands = BANDS.map(({ share, fromZero, lines }) => {
    const top = bottom + GAP;
    const base = (bottom = top + share * room);
    const values = lines.flatMap(({ value }) => history.map(value));
    const [low, high] = [fromZero ? 0 : Math.min(...values), Math.max(...values)];
    const y = (value: number): number =>
      base - (high > low ? (value - low) / (high - low) : 0.5) * (base - top);
    const points = ({ value }: Line): string[] => history.map((own, step) => xy([x(step), y(value(own))]));
    const [upper, lower] = [at(lines, 0), at(lines, lines.length - 1)];
    const spread =
      upper === lower ? 0 : Math.max(0, LABEL_HEIGHT - y(lower.value(now)) + y(upper.value(now))) / 2;
    const line = (own: Line): TemplateResult => {
      const level = y(own.value(now)) + (own === upper ? -spread : spread);
      const dots = history.length > MAX_DOTS ? points(own).slice(-1) : points(own);
      return svg`<g class=${own.tint}>
        <path class="series" d="M${points(own).join("L")}" /><path class="dots" d="M${dots.join("h0M")}h0" />
        <text class="latest" x=${end + 9} y=${level - 7}>${own.name}</text>
        <text class="latest value" x=${end + 9} y=${level + 7}>${number(own.value(now))}</text>
      </g>`;
    };
    return svg`${[...new Set([low, high])].map((value) => svg`<path class="grid" d="M${MARGIN.left} ${y(value)}H${end}" /><text class="tick" x=${MARGIN.left - 8} y=${y(value)}>${brief(value)}</text>`)}
      <path class="doubt" d="M${[...points(upper), ...points(lower).reverse()].join("L")}Z" />${lines.map(line)}`;
  });
  const column = (own: Bounds, step: number): TemplateResult =>
    svg`<rect class="column" x=${x(step) - pitch / 2} width=${pitch} height=${height - MARGIN.bottom} @click=${() => steer(step + 1)}>
      <title>${say.goTo(step + 1)}: ${say.standing(own.cost, own.lowerBound)}</title></rect>`;
  return svg`<g class="chart">${bands}${history.map(column)}
    <text class="axis" x=${width / 2} y=${height - 14}>${say.stepAxis}</text></g>`;
}

export function boundsChart(id: number, history: Bounds[]): TemplateResult {
  return html`<div class="still">
    ${viewport({ label: say.chartLabel, subject: id, draw: (camera) => draw(history, camera) })}
  </div>`;
}
