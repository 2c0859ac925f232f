/** The first rows of a table, with the reading marked on them. Each mark is a control. */
import { html, nothing, type TemplateResult } from "lit-html";
import { range } from "../model/collections";
import type { Format, PreviewRow, ReadOptions } from "../solver/types";
import type { TableReading } from "../store/state";
import { text } from "../text";
import { button, checkbox } from "./parts";

const ROWS_SHOWN = 4;
const LAYOUTS = ["edges", "matrix", "adjacency"] as const satisfies Format[];
const ROLES = ["from", "to", "cost"] as const;
type Role = (typeof ROLES)[number];

/** The column that has each role, or -1. */
function rolesOf({ table, cost }: TableReading): Record<Role, number> {
  const [from = -1, to = -1] = table.nameColumns;
  return { from, to, cost: cost === null ? -1 : table.columns.indexOf(cost) };
}

/** Gives a column a role. If it had another, the column that had this one takes that. */
function assign(reading: TableReading, width: number, role: Role, column: number): Partial<ReadOptions> {
  const roles = rolesOf(reading);
  const old = ROLES.find((other) => roles[other] === column);
  if (old === "cost" && role === "cost") return { cost: "@unit" };
  if (old) roles[old] = roles[role];
  roles[role] = column;
  // An end that is left without a column takes the nearest that is free.
  for (const end of ["from", "to"] as const) {
    const free = range(width).filter((other) => !Object.values(roles).includes(other));
    if (roles[end] < 0) roles[end] = free.find((other) => other > column) ?? free.at(-1) ?? 0;
  }
  const ends: [string, string] = [String(roles.from + 1), String(roles.to + 1)];
  if (role === "cost") return { ends, cost: reading.table.columns[column] };
  // Whether the column that an end has left is a cost is for the reader to judge.
  return old === "cost" ? { ends, cost: undefined } : { ends };
}

function roleButtons(reading: TableReading, width: number, column: number): TemplateResult {
  const roles = rolesOf(reading);
  const roleButton = (role: Role): TemplateResult =>
    button(
      text.preview.roles[role],
      () => reading.change({ format: "edges", ...assign(reading, width, role, column) }),
      { class: `as-${role}`, label: text.preview.assign(column + 1, role), pressed: roles[role] === column },
    );
  return html`<td><div>${ROLES.filter((role) => role !== "cost" || width > 2).map(roleButton)}</div></td>`;
}

function rowView(reading: TableReading, width: number, { line, cells }: PreviewRow): TemplateResult {
  const { format, headerLine, firstLine, nameColumns } = reading.table;
  const heads = line === headerLine;
  const skipped = !heads && line < firstLine;
  const { cost } = rolesOf(reading);
  const markOf = (column: number): string => {
    if (!format) return "";
    if (nameColumns.includes(column) || format === "adjacency") return "as-vertex";
    if (format === "matrix") return heads ? "as-vertex" : "as-cost";
    return column === cost ? "as-cost" : "";
  };
  return html`<tr class=${heads ? "as-header" : skipped ? "as-title" : ""}>
    <th scope="row">${line}</th>
    ${skipped ? html`<td colspan=${width}>${cells.join(" ")}</td>` : range(width).map((column) => html`<td class=${markOf(column)}>${cells[column]}</td>`)}
  </tr>`;
}

export function tablePreview(reading: TableReading): TemplateResult {
  const { table, change } = reading;
  const above = table.rows.filter(({ line }) => line < table.firstLine).length;
  const rows = table.rows.slice(0, above + ROWS_SHOWN);
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const hasColumns = width > 1 && (table.format ?? "edges") === "edges";
  const layout = (format: (typeof LAYOUTS)[number]): TemplateResult =>
    button(
      text.preview.layouts[format],
      () => change({ format, ends: undefined, firstRow: undefined, cost: undefined }),
      { class: "small", pressed: table.format === format },
    );
  const hasHeader = table.headerLine !== null;
  // Without a format, a word about the first row means a list of edges.
  const asMatrix = table.format === "matrix" ? { format: table.format } : {};
  const header = checkbox(text.preview.header, hasHeader, () =>
    change({ ...asMatrix, firstRow: hasHeader ? "edge" : "header", cost: undefined }),
  );
  const roles = html`<tr class="column-roles">
    <td></td>
    ${range(width).map((column) => roleButtons(reading, width, column))}
  </tr>`;
  return html`<div class="table-preview" data-testid="preview">
    <div class="row" role="group" aria-label=${text.preview.layout}>
      ${LAYOUTS.map(layout)} ${table.format && table.format !== "adjacency" ? header : nothing}
    </div>
    <div class="first-rows" tabindex="0">
      <table aria-label=${text.preview.title}>
        ${hasColumns ? roles : nothing} ${rows.map((row) => rowView(reading, width, row))}
      </table>
    </div>
    ${table.rowCount > rows.length ? html`<p class="muted">${text.preview.shown(rows.length, table.rowCount)}</p>` : nothing}
  </div>`;
}
