/** The table of a class's marks, and one answer with the solver's reason. */
import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { repeat } from "lit-html/directives/repeat.js";
import { save } from "../../document/download";
import { at } from "../../model/collections";
import type { State } from "../../store/state";
import { homework } from "../../text/homework";
import { kinds } from "../../text/questions/kinds";
import { icon } from "../../views/icons";
import { button, card } from "../../views/parts";
import { openChosen } from "../../views/shell/header";
import type { Marked } from "../archive";
import { codeOf, questionCount } from "../format";
import { clearMarks, isRepeated, pileAsCsv, register, review, reviewed, totalOf, type Pile } from "../marks";
import { goTo } from "../place";
import { kindsOf, type Mark } from "../questions";
import { openSheets } from "../sheets";
import { interrupt, sitting } from "../sitting";
import { frame } from "./frame";
import { questionView } from "./question";

const say = homework.marks;
const ICONS = { right: "check", wrong: "close", blank: "minus" } as const;

function markButton(row: Marked, mark: Mark, position: number, current = false): TemplateResult {
  const label = say.describe(row.work.student, position, mark);
  return button(icon(ICONS[mark]), () => review(row, position), {
    class: `quiet square homework-mark ${mark}`,
    label,
    title: label,
    current,
  });
}

function table(pile: Pile): TemplateResult {
  const asked = kindsOf(pile.homework);
  const line = (row: Marked): TemplateResult =>
    html`<tr>
      <th scope="row">
        <bdi>${row.work.student}</bdi
        >${isRepeated(pile, row) ? html`<span class="homework-fault">${say.repeated}</span>` : nothing}
      </th>
      <td class="number"><b>${totalOf(row)}</b></td>
      ${row.marks.map((mark, position) => html`<td class="homework-column">${markButton(row, mark, position)}</td>`)}
      <td class="muted"><bdi>${row.source}</bdi></td>
    </tr>`;
  const right = (position: number): number =>
    pile.rows.filter(({ marks }) => marks[position] === "right").length;
  return html`<div
      class="wide"
      tabindex="0"
      role="group"
      aria-label=${say.table(pile.homework.title, codeOf(pile.homework))}
    >
      <table class="homework-marks">
        <thead>
          <tr>
            <th scope="col">${say.student}</th>
            <th scope="col" class="number">${say.outOfTotal(asked.length)}</th>
            ${asked.map((kind, position) => html`<th scope="col" class="homework-column" title=${kinds[kind]}>${position + 1}</th>`)}
            <th scope="col">${say.source}</th>
          </tr>
        </thead>
        <tbody>
          ${repeat(
            pile.rows,
            (row) => row,
            (row) => guard([row, isRepeated(pile, row)], () => line(row)),
          )}
        </tbody>
        <tfoot>
          <tr class="muted">
            <th scope="row" colspan="2">${say.rightOf(pile.rows.length)}</th>
            ${asked.map((_, position) => html`<td class="homework-column">${right(position)}</td>`)}
            <td></td>
          </tr>
        </tfoot>
      </table>
    </div>
    <p class="footnote">
      ${say.legend} ${asked.map((kind, position) => homework.numbered(position, kinds[kind])).join(" · ")}
    </p>`;
}

function pileCard(state: State, pile: Pile): TemplateResult {
  const { title } = pile.homework;
  const saveCsv = (): string =>
    save({ ...state, title }, ".marks.csv", new Blob([pileAsCsv(pile)], { type: "text/csv;charset=utf-8" }));
  const students = [...new Set(pile.rows.map(({ work }) => work.student))];
  const code = codeOf(pile.homework);
  return html`<section class="card homework-pile" data-testid="marks" aria-label="${title} ${code}">
    <header>
      <h2>${title}</h2>
      <span class="caption">${homework.summary(questionCount(pile.homework), code)}</span>
      ${button(homework.setter.sheets, () => openSheets(pile.homework, students, "lecturer"), { class: "small" })}
      ${pile.rows.length ? button(say.csv, saveCsv, { class: "small primary" }) : nothing}
    </header>
    ${pile.rows.length ? table(pile) : html`<p class="empty">${say.none}</p>`}
  </section>`;
}

export function marksView(state: State): TemplateResult {
  const { piles, unmarked, waiting, unstored } = register.of(state);
  const progress = html`${say.waiting(waiting.length)} ${button(say.skip, interrupt, { class: "small" })}`;
  const faults = html`<ul class="homework-unmarked">
    ${unmarked.map(
      ({ source, reason }) =>
        html`<li>
          <b><bdi>${source}</bdi></b
          >: ${reason}
        </li>`,
    )}
  </ul>`;
  const body = html`<section class="card homework-form form">
      <div class="row">
        <label class="button"
          >${say.choose}<input type="file" class="unseen" multiple @change=${openChosen}
        /></label>
        <span>${say.invitation}</span>
        ${!waiting.length && piles.length + unmarked.length ? button(say.clear, clearMarks, { class: "small" }) : nothing}
      </div>
      <p class="muted">${unstored ? nothing : say.kept} ${homework.cheating}</p>
      ${unstored ? html`<p class="homework-warning">${say.unstored}</p>` : nothing}
      ${waiting.length ? html`<p data-testid="marking">${progress}</p>` : nothing}
      ${piles.length > 1 ? html`<p class="homework-warning">${say.several(piles.length)}</p>` : nothing}
    </section>
    ${unmarked.length ? card({ title: say.unmarked(unmarked.length), testId: "unmarked", body: faults }) : nothing}
    ${piles.map((pile) => pileCard(state, pile))}`;
  return frame(state, { layout: "narrow", body });
}

/** An answer that was handed in cannot be changed. */
function putBack(): void {
  sitting.set({});
}

export function reviewView(state: State): unknown {
  const { row, position } = reviewed.of(state);
  if (!row) return nothing;
  const foot = html`<nav class="homework-dots" aria-label=${homework.student.questions}>
      ${row.marks.map((mark, other) => markButton(row, mark, other, other === position))}
    </nav>
    ${button(say.toTable, () => goTo("mark"), { class: "homework-onward" })}`;
  const caption = html`<bdi>${say.describe(row.work.student, position, at(row.marks, position))}</bdi>`;
  return frame(state, {
    layout: "wide",
    body: questionView(state, { caption, change: putBack, foot }),
  });
}
