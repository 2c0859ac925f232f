/** The sheet of results. */
import { html, nothing, type TemplateResult } from "lit-html";
import { openExample } from "../../document";
import { openPanel } from "../../store/actions";
import { text } from "../../text";
import { results as say, type Result } from "../../text/lessons/results";
import { button, tableHead } from "../../views/parts";
import { openScreen } from "../course";
import { lessonOf } from "../outline";

function link(label: string, open: () => unknown): TemplateResult {
  const follow = (): void => {
    openPanel(null);
    open();
  };
  return button(label, follow, { class: "link" });
}

function table({ title, head, rows }: (typeof say.tables)[0]): TemplateResult {
  const runs = rows.some(({ examples }) => examples);
  const links = ({ examples = [], screen }: Result): unknown => [
    examples.map((id) => link(text.examples.all[id].title, () => openExample(id))),
    screen ? link(text.lessons.lesson(lessonOf(screen)?.number ?? ""), () => openScreen(screen)) : nothing,
  ];
  const row = (result: Result): TemplateResult =>
    html`<tr>
      ${result.cells.map((cell) => html`<td>${cell}</td>`)}${runs ? html`<td>${links(result)}</td>` : nothing}
    </tr>`;
  return html`<h3>${title}</h3>
    <table>
      ${tableHead(runs ? [...head, say.run] : head)}
      <tbody>
        ${rows.map(row)}
      </tbody>
    </table>`;
}

export function resultsView(): TemplateResult {
  return html`<div class="lesson-results">
    <p>${say.key}</p>
    ${say.tables.map(table)}
    <h3>${say.openTitle}</h3>
    <ul>
      ${say.open.map((problem) => html`<li>${problem}</li>`)}
    </ul>
    ${table(say.words)}
  </div>`;
}
