/** A table as CSV, in which a spreadsheet leaves text as it is. */

/** Whether a spreadsheet would run it, or turn it into a date or another number. */
function isMisread(cell: string): boolean {
  if (/^[1-9]\d{0,10}$/.test(cell)) return false;
  return /^\s*[=+\-@＝＋－＠]|^[\t\r\n]|^[\d\s.,:/%$()-]+$|^[\d.]+e[+-]?\d+$|^(true|false)$/i.test(cell);
}

function field(cell: string | number): string {
  if (typeof cell === "number") return String(cell);
  return `"${isMisread(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
}

/** The byte-order mark makes Excel read it as UTF-8. */
export function csvOf(rows: (string | number)[][]): string {
  return `\uFEFF${rows.map((row) => `${row.map(field).join(",")}\r\n`).join("")}`;
}
