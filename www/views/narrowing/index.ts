/** The panels of narrowing: the bounds as they close in, and the edges that go, each with its reason. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import type { Snapshot } from "../../solver/protocol";
import type { Advance, Narrowing, Reason } from "../../solver/types";
import { select } from "../../store/actions";
import type { State } from "../../store/state";
import { text } from "../../text";
import { count, number } from "../../text/format";
import { Names, namesOf } from "../../text/markup";
import { card, pager, tableHead } from "../parts";
import { boundsChart } from "./chart";

const say = text.narrowing;

const EDGES_PER_PAGE = 25;

const PARTS: Record<Advance["kind"], keyof typeof say.how> = {
  greedy: "solution",
  improve: "solution",
  tables: "solution",
  ascent: "bound",
  lp: "bound",
  branch: "bound",
  ruleOut: "ruleOut",
};

function leavingCard(names: Names, run: Snapshot, edges: [number, Reason][]): TemplateResult {
  const from = run.selection.rowsFrom ?? 0;
  const row = ([edge, why]: [number, Reason]): TemplateResult =>
    html`<tr data-edge=${edge}>
      <td>${names.edge(edge)}</td>
      <td>${number(at(names.network.edges, edge).cost)}</td>
      <td title=${say.reasons[why.kind][1]}>${say.reason(why)}</td>
    </tr>`;
  return card({
    title: say.leavingTitle,
    tools: pager(from, EDGES_PER_PAGE, edges.length, (rowsFrom) => select({ rowsFrom })),
    body: html`<div class="scroll" tabindex="0">
      <table class="leaving-edges">
        ${tableHead(say.columns)}
        <tbody>
          ${edges.slice(from, from + EDGES_PER_PAGE).map(row)}
        </tbody>
      </table>
    </div>`,
  });
}

function howCard({ frame: { step } }: Snapshot): TemplateResult {
  const current = step.kind === "narrow" ? PARTS[step.advance.kind] : "tables";
  const part = ([key, [title, words]]: [string, string[]]): TemplateResult =>
    html`<li aria-current=${key === current ? "step" : nothing}><b>${title}</b> ${words}</li>`;
  return card({
    title: say.howTitle,
    body: html`<div class="scroll" tabindex="0">
      <ol class="narrowing-parts">
        ${Object.entries(say.how).map(part)}
      </ol>
    </div>`,
  });
}

function tallyCard({ ruledOut }: Narrowing): unknown {
  if (ruledOut.length === 0) return nothing;
  const line = ([kind, [name, why]]: [string, string[]]): unknown => {
    const amount = ruledOut.filter(({ reason }) => reason.kind === kind).length;
    return amount
      ? html`<p><b>${number(amount)}: ${name}.</b> <span class="muted">${why}</span></p>`
      : nothing;
  };
  return card({
    title: say.tallyTitle,
    caption: count(ruledOut.length, "edge"),
    class: "summary",
    body: html`<div class="scroll" tabindex="0">${Object.entries(say.reasons).map(line)}</div>`,
  });
}

/** Null outside the stage of narrowing. */
export function narrowingView({ run, instance }: State): TemplateResult | null {
  if (run?.frame.stage !== "narrow" || !run.narrowing) return null;
  const { narrowing, frame } = run;
  const now = at(narrowing.history, narrowing.history.length - 1);
  const advance = frame.step.kind === "narrow" ? frame.step.advance : null;
  return html`<div class="deck narrowing" data-testid="narrowing">
    ${card({ title: say.chartTitle, caption: say.standing(now.cost, now.lowerBound), class: "bounds", body: boundsChart(run.id, narrowing.history) })}
    <div class="stack">
      ${advance?.kind === "ruleOut" ? leavingCard(namesOf(instance), run, advance.edges) : howCard(run)}
      ${tallyCard(narrowing)}
    </div>
  </div>`;
}
