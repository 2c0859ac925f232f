/** The rounding's panels, as they stand beside a lesson. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import { xy, type Point } from "../../model/geometry";
import { figureTable } from "../../questions/pictures";
import type { Slab } from "../../solver/types";
import type { View } from "../../store/feature";
import { text } from "../../text";
import { fraction } from "../../text/format";
import { groups } from "../../text/lessons/groups";
import { rounding, type Measures } from "../../text/lessons/rounding";
import { groupTint } from "../../text/markup";
import { button, card } from "../../views/parts";
import { reachChart } from "../../views/rounding/group";
import { lookOf, type Look, type Tab } from "../../views/rounding/look";
import { barRows } from "../../views/rounding/lp";
import { samplesPanel as samples, spot } from "../../views/rounding/samples";
import { treeView } from "../../views/rounding/tree";

function notes(title: string, body: unknown, tools?: unknown): TemplateResult {
  return card({ title, tools, class: "notes", body: html`<div class="scroll" tabindex="0">${body}</div>` });
}

/** The DP tree as it looks beside a tab, over a card of its own if `below` gives one. */
export function treePanel(tab?: Tab, below?: (look: Look) => unknown): View {
  return (state) => {
    const look = lookOf(state, tab);
    return look ? html`<div class="stack lesson-tree">${treeView(look)}${below?.(look)}</div>` : nothing;
  };
}

export const treeWithRows = treePanel("lp", (look) => notes(groups.rows, barRows(look)));

export const treeWithReach = treePanel("group", (look) =>
  notes(text.rounding.group.reached, look.run.coverage && reachChart(look, look.run.coverage)),
);

/** Under the tree, the options at which the flow divides. */
export function treeWithForks(forks: Slab[]): View {
  return treePanel("group", ({ names }) =>
    notes(rounding.forksTitle, figureTable(rounding.forks(names, forks))),
  );
}

export const samplesPanel: View = (state) => {
  const [look, support] = [lookOf(state), state.run?.support];
  return look && support ? notes(text.rounding.tabs.samples, samples(state, look, support, false)) : nothing;
};

/** Each depth's chance, over the least that the argument promises. */
function chanceChart(family: Measures[], depth: number): TemplateResult {
  const [left, base, pitch, unit] = [40, 122, 72, 140];
  const series = (tint: string, line: string, label: string, values: number[], side: number): unknown => {
    const points = values.map((value, less): Point => [left + less * pitch, base - value * unit]);
    const [x, y] = at(points, points.length - 1);
    const mark = ([x, y]: Point, less: number): unknown =>
      svg`<circle cx=${x} cy=${y} r=${less + 1 === depth ? 4.5 : 2.5} fill="var(--tint)" /><text x=${x} y=${y + 12 * side}>${fraction(at(values, less))}</text>`;
    return svg`<g class=${tint}><path class=${line} fill="none" d="M${points.map(xy).join("L")}" />${points.map(mark)}<text x=${x + 62} y=${y}>${label}</text></g>`;
  };
  const chances = family.map(({ chance }) => chance);
  const promised = family.map(({ forks }) => 1 / (forks + 1));
  return html`<svg
    class="chart lesson-chart"
    role="img"
    aria-label=${rounding.describeChart(chances)}
    viewBox="0 0 380 142"
  >
    <path class="grid" d="M10 ${base}H290" />
    ${family.map((_, less) => svg`<text x=${left + less * pitch} y=${base + 11}>${rounding.atDepth(less + 1)}</text>`)}
    ${series(groupTint(0), "series", rounding.exact, chances, -1)}
    ${series("path-0", "target", rounding.promised, promised, 1)}
  </svg>`;
}

export function treeWithChances(family: Measures[], depth: number): View {
  return treePanel("group", () => notes(rounding.chart, chanceChart(family, depth)));
}

export interface Toss {
  edges: number[];
  /** For each group. */
  covered: boolean[];
}

/** Two ways to toss, side by side: a row is one purchase, as its paths edge by edge, and the groups that it covers. */
export function tossesPanel(paths: number[][], ways: Toss[][], again: () => unknown): TemplateResult {
  const strip = (path: number[], { edges }: Toss): TemplateResult =>
    html`<span class="lesson-strip"
      >${path.map((edge) => html`<i class=${edges.includes(edge) ? "on" : ""} data-edge=${edge}></i>`)}</span
    >`;
  const row = (toss: Toss): TemplateResult =>
    html`<p>
      ${paths.map((path) => strip(path, toss))}<span
        >${toss.covered.map((is, group) => spot(group, is))}</span
      >
    </p>`;
  const column = (tosses: Toss[], way: number): TemplateResult => {
    const covered = tosses.flatMap((toss) => toss.covered);
    return html`<div>
      <h3>${groups.tosses.ways[way]}</h3>
      ${tosses.map(row)}
      <b>${groups.tosses.covered(covered.filter(Boolean).length, covered.length)}</b>
    </div>`;
  };
  return notes(
    groups.tosses.title,
    html`<div class="lesson-tosses">${ways.map(column)}</div>
      <p class="muted">${groups.tosses.key}</p>`,
    button(groups.tosses.again, again, { class: "small" }),
  );
}
