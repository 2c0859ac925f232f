/** The LP as an LP: its objective, its rows at one bag, and what it leaves at zero there. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import type { LpRow, Support } from "../../solver/types";
import { text } from "../../text";
import { fraction, joined, number } from "../../text/format";
import { groupPicker } from "./group";
import { showBar, unusedList, type Look } from "./look";

const say = text.rounding.lp;

const MAX_TERMS = 6;

function objective({ tree }: Look, { value }: Support): TemplateResult {
  const paid = [...tree.slabs.entries()].filter(([, slab]) => slab.cost > 0 && slab.x > 0);
  const shown = paid.slice(0, MAX_TERMS);
  const terms = shown.map(
    ([id, { cost, x }]) => html`<span class="name" data-slab=${id}>${number(cost)} · ${fraction(x)}</span>`,
  );
  const isWhole = Math.abs(shown.reduce((sum, [, { cost, x }]) => sum + cost * x, 0) - value) <= 1e-9 * value;
  return html`<p class="objective">
    ${say.minimise}<br />=
    ${terms.length ? html`${joined([...terms, ...(isWhole ? [] : ["…"])], " + ")} = ` : nothing}<b
      >${number(value)}</b
    >
  </p>`;
}

function row({ names, tree }: Look, { kind, terms, slab, left, right, tight }: LpRow): TemplateResult {
  const [isFlowLeft, isFlowRight] = [["unit", "conserve", "capacity"].includes(kind), kind === "conserve"];
  const variable =
    (isFlow: boolean) =>
    (id: number): TemplateResult =>
      html`<span class="name" data-slab=${id}
        >${say.variable(names.network, tree, at(tree.slabs, id), isFlow)}</span
      >`;
  const sign = kind === "capacity" ? "≤" : "=";
  const values = terms.map((id) => fraction(at(tree.slabs, id)[isFlowLeft ? "flow" : "x"]));
  const isTight = kind === "capacity" && tight;
  return html`<li data-slab=${slab ?? nothing} class=${isTight ? "tight" : ""}>
    <span
      >${joined(terms.map(variable(isFlowLeft)), " + ")} ${sign}
      ${slab === null ? 1 : variable(isFlowRight)(slab)}</span
    >
    <span class="values"
      >${values.length > 3 ? fraction(left) : values.join(" + ")} ${sign}
      ${fraction(right)}${isTight ? html` <b>${say.tight}</b>` : nothing}</span
    >
  </li>`;
}

/** The rows at the bar in focus. */
export function barRows(look: Look): unknown {
  const sections = [
    [say.shares, ["top", "follow", "share"]],
    [say.carries, ["unit", "conserve"]],
    [say.within, ["capacity"]],
  ] as const;
  return sections.map(([title, kinds]) => {
    const own = look.tree.rows.filter(({ kind }) => kinds.some((other) => other === kind));
    return own.length
      ? html`<p class="lp-kind">${title}</p>
          <ul class="lp-rows">
            ${own.map((one) => row(look, one))}
          </ul>`
      : nothing;
  });
}

function unused(look: Look): unknown {
  const { names, tree } = look;
  const total = at(tree.bars, tree.focus).unused;
  if (total === 0) return nothing;
  const toggle = ({ target }: Event): void => unusedList.set({ open: (target as HTMLDetailsElement).open });
  const item = (id: number): TemplateResult => {
    const slab = at(tree.slabs, id);
    return html`<tr data-slab=${id}>
      <th scope="row">
        <button type="button" class="link" @click=${() => showBar(look, slab.bar, slab.cell)}>
          ${say.unusedName(slab)}
        </button>
      </th>
      <td>${slab.edges.length ? names.edges(slab.edges, 3) : text.rounding.nothing}</td>
      <td class="number">${number(slab.cheapest ?? 0)}</td>
    </tr>`;
  };
  return html`<details class="unused" ?open=${unusedList.get().open} @toggle=${toggle}>
    <summary>${say.unused(total)}</summary>
    <table>
      <thead>
        <tr>
          <th scope="col">${say.which}</th>
          <th scope="col">${say.wouldBuy}</th>
          <th scope="col" class="number">${say.wouldCost}</th>
        </tr>
      </thead>
      <tbody>
        ${tree.unused.map(item)}
      </tbody>
    </table>
    <p class="muted">${say.unusedKey(tree.unused.length, total)}</p>
  </details>`;
}

export function lpPanel(look: Look, support: Support): unknown {
  const { names, run, tree } = look;
  const bar = tree.bars[tree.focus];
  if (!bar) return objective(look, support);
  return html`${objective(look, support)}${groupPicker(look)}
    <h3>${say.rowsAt(names.bag(bar.bag, at(run.tree.bags, bar.bag).vertices))}</h3>
    ${unused(look)}${barRows(look)}
    <p class="muted">${say.note(support.treeSize)}</p>`;
}
