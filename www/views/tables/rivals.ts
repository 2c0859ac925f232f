/** The ways to the selected row: the terms of its minimum. */
import { html, nothing, type TemplateResult } from "lit-html";
import { shownChildren } from "../../model/lanes";
import { WAYS_PER_PAGE, type Snapshot } from "../../solver/protocol";
import type { Cell, Table, Way } from "../../solver/types";
import { refine } from "../../store/actions";
import { text } from "../../text";
import { joined, number } from "../../text/format";
import type { Names } from "../../text/markup";
import { hasCosts } from "../../text/trials";
import { pager } from "../parts";

export function rivalsView(
  names: Names,
  { rivals, tree, selection }: Snapshot,
  table: Table,
  cell: Cell,
): unknown {
  if (!rivals) return nothing;
  const costs = hasCosts(table.phase);
  const shown = shownChildren(tree, table.bag);
  const from = selection.waysFrom ?? 0;
  const line = (way: Way, rank: number): TemplateResult => {
    const children = way.children.filter((_, side) => shown[side]).map((row) => `#${number(row + 1)}`);
    const kept = from + rank === 0 && rivals.total > 1 ? html`<b>${text.trials.kept}</b> ` : nothing;
    return html`<tr>
      ${shown.includes(true) ? html`<td>${children.join(", ")}</td>` : nothing}
      <td>${way.edges.length ? joined(way.edges.map(names.edge), " ") : text.tables.nothing}</td>
      ${costs ? html`<td class="number">${kept}${text.trials.sum(way, shown)} = <b>${number(way.cost)}</b></td>` : nothing}
    </tr>`;
  };
  return html`<details class="rivals">
    <summary>${text.trials.rivals(rivals.total, rivals.complete, costs)}</summary>
    ${table.phase === "cuts" ? html`<p class="muted">${text.trials.rivalsCut}</p>` : nothing}
    <table>
      <tr class="muted">
        ${shown.includes(true) ? html`<th scope="col">${text.trials.children}</th>` : nothing}
        <th scope="col">${text.tables.buys}</th>
        ${costs ? html`<th scope="col" class="number">${text.tables.cost}</th>` : nothing}
      </tr>
      ${rivals.ways.slice(from).map(line)}
    </table>
    ${pager(from, WAYS_PER_PAGE, rivals.total, (waysFrom) => refine({ bag: cell.bag, cell: cell.row.cell, waysFrom }))}
  </details>`;
}
