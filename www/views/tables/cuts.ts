/** The cut engine's `have` and `need`. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import type { CutEntry, CutTable, TightCut } from "../../solver/types";
import { text } from "../../text";
import type { Names } from "../../text/markup";

/** A table at a glance: one column a cut, darker for more. */
export function cutStrip({ entries }: CutTable, k: number): TemplateResult {
  const side = entries.length <= 12 ? 14 : entries.length <= 16 ? 11 : 6;
  const square = (name: "have" | "need", entry: CutEntry, column: number): unknown => {
    const y = name === "have" ? 0 : 15;
    const share = entry[name] / Math.max(1, k);
    return svg`<rect class=${entry[name] ? name : "zero"} x=${column * side} y=${y} width=${side - 1} height="14" rx="2" fill-opacity=${entry[name] ? 0.15 + 0.45 * share : 1} />
      ${side > 6 && entry[name] ? svg`<text x=${(column + 0.5) * side - 0.5} y=${y + 7}>${entry[name]}</text>` : nothing}`;
  };
  const spoken = `have ${entries.map((entry) => entry.have).join(" ")}, need ${entries.map((entry) => entry.need).join(" ")}`;
  const width = entries.length * side;
  return html`<svg
    class="strip"
    role="img"
    aria-label=${spoken}
    viewBox="0 0 ${width} 29"
    preserveAspectRatio="none"
    width=${width}
    height="29"
  >
    ${entries.map((entry, column) => [square("have", entry, column), square("need", entry, column)])}
  </svg>`;
}

export function cutTable(
  names: Names,
  { root, boundary, entries, total }: CutTable,
  tightest: TightCut | null,
): TemplateResult {
  const key = ({ sink, cut }: CutEntry): string => `${sink.join()}|${cut.join()}`;
  const tight = tightest?.root === root && tightest.entry.need > 0 ? key(tightest.entry) : null;
  const line = (head: unknown, name: string, value: (entry: CutEntry) => unknown): TemplateResult =>
    html`<tr class=${name}>
      <th scope="row">${head}</th>
      ${entries.map((entry) => html`<td class="${key(entry) === tight ? "tight" : ""} ${value(entry) === 0 ? "muted" : ""}">${value(entry)}</td>`)}
    </tr>`;
  const side = (vertex: number) => (entry: CutEntry) =>
    entry.cut.includes(vertex) ? "×" : entry.sink.includes(vertex) ? "●" : "○";
  return html`<div class="cut-table">
    <div class="wide" tabindex="0">
      <table class="cuts">
        ${boundary.map((vertex) => line(names.handle(vertex), "labelling", side(vertex)))}
        ${line(text.tables.have, "have", (entry) => entry.have)}
        ${line(text.tables.need, "need", (entry) => entry.need)}
        ${line(text.tables.rest, "rest", (entry) => entry.rest)}
      </table>
    </div>
    <div>
      <h3>${text.tables.cutsOf(names, root)}</h3>
      <p class="muted">
        ${text.tables.cutsKeyLong(entries.some((entry) => entry.cut.length > 0))}
        ${tight === null ? "" : text.tables.tightestDrawn}
        ${entries.length < total ? text.tables.cutsShown(entries.length, total) : ""}
      </p>
    </div>
  </div>`;
}
