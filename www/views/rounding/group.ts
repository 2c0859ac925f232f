/** One group: how many of its members a sample reaches, and how its chance follows from that. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { at, positionsOf, sum } from "../../model/collections";
import type { Coverage, Hits } from "../../solver/types";
import { refine } from "../../store/actions";
import { text } from "../../text";
import { fraction, percent } from "../../text/format";
import { menu } from "../parts";
import type { Look } from "./look";

const say = text.rounding.group;

const [WIDTH, HEIGHT] = [280, 112];
/** The last column takes in all the larger counts. */
const MAX_COLUMNS = 7;

export function groupPicker({ names, run, tree, number, tint }: Look): unknown {
  if (tree.requirement === null) return nothing;
  const { requirements } = run.overview;
  const groups = positionsOf(requirements, ({ members }) => members.length > 1);
  const options = groups.map((group): [number, string] => [group, say.name(number(group))]);
  return html`<p class="group-picker ${tint(tree.requirement)}" data-requirement=${tree.requirement}>
    ${menu(say.pick, options, tree.requirement, (group) => refine({ group }))}
    <span>${names.vertices(at(requirements, tree.requirement).members, 4, "or")}</span>
  </p>`;
}

function histogram({ distribution }: Hits): TemplateResult {
  const columns = distribution.slice(0, MAX_COLUMNS - 1);
  const rest = distribution.slice(MAX_COLUMNS - 1);
  if (rest.length) columns.push(sum(rest));
  const pitch = Math.min(64, WIDTH / columns.length);
  const [base, tallest] = [HEIGHT - 18, Math.max(...columns)];
  const column = (chance: number, count: number): TemplateResult => {
    const x = WIDTH / 2 + (count - (columns.length - 1) / 2) * pitch;
    const height = ((base - 16) * chance) / tallest;
    const exact = fraction(chance);
    return svg`<rect class=${count ? "hit" : "miss"} x=${x - 0.36 * pitch} y=${base - height} width=${0.72 * pitch} height=${height} rx="2" />
      <text class="share" x=${x} y=${base - height - 8}>${exact.includes(".") ? (chance < 0.005 ? say.rare : percent(chance)) : exact}</text>
      <text x=${x} y=${base + 10}>${count}${count === MAX_COLUMNS - 1 && rest.length > 1 ? "+" : ""}</text>`;
  };
  return html`<svg
    class="chart histogram"
    role="img"
    aria-label=${say.describe(columns)}
    viewBox="0 0 ${WIDTH} ${HEIGHT}"
  >
    <path class="grid" d="M0 ${base}H${WIDTH}" />
    ${columns.map(column)}
  </svg>`;
}

function identity({ mean, chance, bunch }: Hits): TemplateResult {
  const part = (name: string, value: number): TemplateResult =>
    html`<span><b>${fraction(value)}</b>${name}</span>`;
  return html`<p class="identity">
    ${part(say.mean, mean)} = ${part(say.chance, chance)} × ${part(say.bunch, bunch)}
  </p>`;
}

/** The distribution alone. */
export function reachChart({ tint }: Look, { requirement, reached }: Coverage): TemplateResult {
  return html`<div class=${tint(requirement)}>${histogram(reached)}</div>`;
}

export function groupPanel(look: Look): unknown {
  const { coverage, support, tree } = look.run;
  if (!coverage) return html`<p class="muted">${say.none}</p>`;
  const { reached, counted, forks } = coverage;
  const isAlike = Math.abs(reached.mean - counted.mean) < 1e-6;
  return html`${groupPicker(look)}
    ${support?.stoppedEarly && counted.mean < 1 - 1e-6 ? html`<p>${say.short(counted.mean)}</p>` : nothing}
    <h3>${say.reached}</h3>
    ${reachChart(look, coverage)}${identity(reached)}
    <p>${say.identity}</p>
    ${
      isAlike
        ? nothing
        : html`<p>${say.counted}</p>
            ${identity(counted)}`
    }
    <p>${say.bound(forks, tree.height, counted.mean)}</p>
    <p class="muted">${say.members(look.run.overview.engine)}</p>`;
}
