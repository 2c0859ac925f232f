/** The LP as an LP: its objective, its rows at one bag, and what it leaves at zero there. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at, sum } from "../../model/collections";
import { UNUSED_PER_PAGE } from "../../solver/protocol";
import type { LpRow, Support } from "../../solver/types";
import { select } from "../../store/actions";
import { text } from "../../text";
import { fraction, joined, number } from "../../text/format";
import { button, pager } from "../parts";
import { groupPicker } from "./group";
import { unusedList, type Look } from "./look";

const say = text.rounding.lp;

const MAX_TERMS = 6;

function objective({ tree }: Look, { value }: Support): TemplateResult {
  const paid = [...tree.slabs.entries()].filter(([, slab]) => slab.cost > 0 && slab.x > 0);
  const shown = paid.slice(0, MAX_TERMS);
  const terms = shown.map(
    ([id, { cost, x }]) => html`<span class="name" data-slab=${id}>${number(cost)} · ${fraction(x)}</span>`,
  );
  const isWhole = Math.abs(sum(shown.map(([, { cost, x }]) => cost * x)) - value) <= 1e-9 * value;
  return html`<p class="objective">
    ${say.minimise}<br />=
    ${terms.length ? html`${joined([...terms, ...(isWhole ? [] : ["…"])], " + ")} = ` : nothing}<b
      >${number(value)}</b
    >
  </p>`;
}

function row({ names, run, tree }: Look, { kind, terms, slab, left, right, tight }: LpRow): TemplateResult {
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
  const isShort = run.support?.stoppedEarly && kind !== "capacity" && !tight;
  const remark = isTight ? say.tight : isShort ? say.short : null;
  return html`<li data-slab=${slab ?? nothing} class=${isTight ? "tight" : isShort ? "short" : ""}>
    <span
      >${joined(terms.map(variable(isFlowLeft)), " + ")} ${sign}
      ${slab === null ? 1 : variable(isFlowRight)(slab)}</span
    >
    <span class="values"
      >${values.length > 3 ? fraction(left) : values.join(" + ")} ${isShort ? "≠" : sign}
      ${fraction(right)}${remark && html` <b>${remark}</b>`}</span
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
  const { names, run, tree } = look;
  const { id: bar, bag, unused: total } = at(tree.bars, tree.focus);
  if (total === 0) return nothing;
  const { unusedFrom = 0 } = run.selection;
  const toggle = ({ target }: Event): void => unusedList.set({ open: (target as HTMLDetailsElement).open });
  const item = (id: number): TemplateResult => {
    const slab = at(tree.slabs, id);
    return html`<tr data-slab=${id}>
      <th scope="row">
        ${button(say.unusedName(slab), () => select({ bar, bag, cell: slab.cell ?? undefined, unusedFrom }), { class: "link" })}
      </th>
      <td>${slab.edges.length ? names.edges(slab.edges, 3) : text.rounding.nothing}</td>
      <td class="number">${number(slab.cheapest ?? 0)}</td>
    </tr>`;
  };
  return html`<details class="unused" ?open=${unusedList.get().open} @toggle=${toggle}>
    <summary>${say.unused(total)}</summary>
    ${pager(unusedFrom, UNUSED_PER_PAGE, total, (unusedFrom) => select({ bar, bag, unusedFrom }))}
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
    <p class="muted">${say.unusedKey}</p>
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
