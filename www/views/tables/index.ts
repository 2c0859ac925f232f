/** The open bag's table. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at, range } from "../../model/collections";
import { ROWS_PER_PAGE, type Snapshot } from "../../solver/protocol";
import type { Row, Table } from "../../solver/types";
import { select } from "../../store/actions";
import type { State } from "../../store/state";
import { text } from "../../text";
import { joined, number } from "../../text/format";
import { Names, namesOf, path } from "../../text/markup";
import { hasCosts } from "../../text/trials";
import { profileArcs } from "../arcs";
import { icon } from "../icons";
import { card, pager } from "../parts";
import { reveal } from "../reveal";
import { cellDetail } from "./cell";
import { cutStrip } from "./cuts";
import { primer } from "./primer";
import { trialToggle, trialView } from "./trial";

function tableRow(names: Names, run: Snapshot, table: Table, row: Row): TemplateResult {
  const selected = row.cell === run.cell?.row.cell;
  // The selected cell may be coloured for another terminal than its row.
  const { profile } = selected && run.cell ? run.cell.row : row;
  // Beside a rounding, a cell is taken by the sample on show, and otherwise only weighed by the LP.
  const taken = run.sample ? run.sample.rows[table.bag] === row.cell : row.chosen;
  const pick = (): unknown => select({ bag: table.bag, cell: row.cell, rowsFrom: table.offset });
  const own = profileArcs(names.network, table.vertices, profile);
  const twin = profileArcs(names.network, table.vertices, row.twin?.profile ?? []);
  const lane = (colour: number): TemplateResult =>
    html`<td class="lane">
      ${own[colour]}
      ${row.twin ? html`<div class="twin ${row.twin.holds ? "" : "lacked"}">${twin[colour]}</div>` : nothing}
    </td>`;
  const notes = [
    text.tables.verdict(names, run.overview.requirements, row),
    row.profiles > 1 && text.tables.oneOf(row.profiles, table.phase === "inside"),
    row.twin && text.tables.twin(names, row.twin),
  ];
  return html`<tr
    class="${selected ? "selected" : ""} ${row.verdict.kind === "alive" ? "" : "pruned"}"
    data-cell=${row.cell}
    @click=${pick}
    ${reveal(selected ? `${run.frame.index} ${table.bag} ${row.cell}` : null)}
  >
    <th scope="row">
      <button
        type="button"
        class="plain"
        aria-pressed=${selected}
        aria-label=${text.tables.cellName(row.cell, table.phase === "inside")}
      >
        #${row.cell + 1}
      </button>
      ${taken ? html`<span class="chosen">${icon("check")}${run.support && !run.sample ? text.tables.weighed : text.tables.chosen}</span>` : nothing}
    </th>
    <td class="buys">
      ${row.buys.length ? joined(row.buys.map(names.edge), " ") : html`<span class="muted">${text.tables.nothing}</span>`}
      ${row.unbought.length ? html`<div class="muted">${text.tables.without} ${joined(row.unbought.map(names.handle), " ")}</div>` : nothing}
      ${notes.map((note) => (note ? html`<div class="note">${note}</div>` : nothing))}
    </td>
    ${table.phase === "cuts" ? html`<td>${row.cuts.map((cuts) => cutStrip(cuts, run.overview.k))}</td>` : range(Math.max(1, run.overview.k)).map(lane)}
    ${hasCosts(table.phase) ? html`<td class="number">${row.cost === null ? "" : number(row.cost)}</td>` : nothing}
  </tr>`;
}

function rows(names: Names, run: Snapshot, table: Table): TemplateResult {
  const { k, vertexDisjoint } = run.overview;
  const lanes =
    table.phase === "cuts" ? [text.tables.cutsColumn] : k > 1 ? range(k).map(path) : [text.tables.joins];
  const selected = run.cell?.row;
  const pinned = selected && !table.rows.some((row) => row.cell === selected.cell) ? [selected] : [];
  return html`<div class="scroll rows">
      <table>
        <thead>
          <tr>
            <th scope="col">${table.phase === "inside" ? "#" : text.tables.cell}</th>
            <th scope="col">${text.tables.buys}</th>
            ${lanes.map((lane) => html`<th scope="col">${lane}</th>`)}
            ${hasCosts(table.phase) ? html`<th scope="col" class="number">${text.tables.cost}</th>` : nothing}
          </tr>
        </thead>
        <tbody>
          ${[...pinned, ...table.rows].map((row) => tableRow(names, run, table, row))}
        </tbody>
      </table>
    </div>
    <div class="table-foot">
      <p>
        ${table.phase === "cuts" ? text.tables.cutsKey : text.tables.key(table.phase !== "inside", vertexDisjoint)}
      </p>
      ${pager(table.offset, ROWS_PER_PAGE, table.total, (rowsFrom) => select({ bag: table.bag, rowsFrom }))}
    </div>`;
}

export function profilesView({ instance, run }: State): TemplateResult {
  const frame = { title: text.tables.profiles, testId: "profiles", class: "profiles" };
  const table = run?.table;
  if (!run || !table) return card({ ...frame, caption: text.tables.howToRead, body: primer(run?.overview) });
  const names = namesOf(instance);
  const bag = html`${text.tables.ofBag} ${names.bag(table.bag, table.vertices)}`;
  if (table.total === 0) {
    const waiting = html`<p class="lead">
      ${text.tables.waiting} ${text.tables.decides(names, at(run.tree.bags, table.bag).edges)}
    </p>`;
    return card({ ...frame, caption: bag, body: html`${waiting}${primer(run.overview)}` });
  }
  // At the end the result needs the room, until a bag or a cell is picked.
  const cell = run.frame.last && run.selection.bag === undefined ? null : run.cell;
  // The cut engine's pruned rows are only examples.
  const size =
    table.phase === "cuts"
      ? text.tables.liveCells(table.total - table.pruned)
      : text.tables.total(table.total, table.pruned, table.phase === "inside");
  return card({
    ...frame,
    caption: html`${bag} · ${size}`,
    tools: trialToggle(run, table),
    body: run.trial
      ? trialView(names, run, table, run.trial)
      : html`${rows(names, run, table)}${cell ? cellDetail(names, run, table, cell) : nothing}`,
  });
}
