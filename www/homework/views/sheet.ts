/** The sheets, as they print. */
import { html, nothing, type TemplateResult } from "lit-html";
import { edgeName } from "../../model/network";
import type { Kind } from "../../questions";
import type { State } from "../../store/state";
import { number } from "../../text/format";
import { homework as words } from "../../text/homework";
import { kinds } from "../../text/questions/kinds";
import { button, segmented } from "../../views/parts";
import { codeOf, questionCount, type Homework } from "../format";
import { goTo } from "../place";
import { redraw, sheetsAtOnce, stack, type Sheet } from "../sheets";
import { frame } from "./frame";

const say = words.sheets;

/** A larger network takes the page's whole width, and so do these kinds' figures. */
const MAX_BESIDE = 10;
const BROAD: Kind[] = ["handDown"];
/** A drawing leaves out the costs that find no room, and paper cannot be zoomed. */
const PRICED: Kind[] = ["steiner", "twoPaths", "groups", "demands"];

function section(
  { question: { kind, board }, view }: Sheet["questions"][number],
  position: number,
): TemplateResult {
  const { network } = board;
  const large = network.vertices.length > MAX_BESIDE || network.edges.length > 2 * MAX_BESIDE;
  const costs = network.edges.map(
    ({ cost }, edge) => html`<span><b>${edgeName(network, edge)}</b> ${number(cost)}</span> `,
  );
  return html`<section
    class="${large ? "homework-large" : ""} ${large || BROAD.includes(kind) ? "homework-broad" : ""}"
  >
    <h3>${words.numbered(position, kinds[kind])}</h3>
    ${view} ${PRICED.includes(kind) ? html`<p class="homework-costs">${say.edges} ${costs}</p>` : nothing}
  </section>`;
}

function paper(homework: Homework, { student, questions }: Sheet, key: boolean): TemplateResult {
  return html`<article class="homework-paper" data-testid="sheet">
    <header>
      <h2>${key ? say.keyTo(homework.title) : homework.title}</h2>
      <p><bdi>${student || (key ? say.common : say.nameLine)}</bdi></p>
      <p class="muted">
        ${words.summary(questionCount(homework), codeOf(homework))}${key ? say.otherAnswers : say.howToAnswer}
      </p>
    </header>
    ${questions.map(section)}
  </article>`;
}

function choices(homework: Homework, students: string[], key: boolean): TemplateResult {
  const rename = (event: Event): Promise<void> =>
    redraw({
      students: (event.target as HTMLTextAreaElement).value
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
    });
  const versions: [boolean, string][] = [
    [false, say.questions],
    [true, say.key],
  ];
  return html`<label class="homework-field"
      >${say.names}<textarea rows="3" .value=${students.join("\n")} @change=${rename}></textarea>
    </label>
    <p class="muted">${say.namesHint}</p>
    ${students.length > sheetsAtOnce(homework) ? html`<p class="homework-fault">${say.tooMany(sheetsAtOnce(homework), students.length)}</p>` : nothing}
    ${segmented(say.show, versions, key, (chosen) => redraw({ key: chosen }))}`;
}

export function sheetView(state: State): unknown {
  const { homework, students, user, key, sheets, from } = stack.of(state);
  if (!homework) return nothing;
  const body = html`<section class="card homework-form form">
      ${user === "lecturer" ? choices(homework, students, key) : nothing}
      <div class="row">
        ${button(say.print, () => print(), { class: "primary", disabled: !sheets })}
        ${button(say.close, () => goTo(from.screen, from.fragment))}
        <span class="muted" role="status">${sheets ? say.ready(sheets.length) : words.drawing}</span>
      </div>
    </section>
    ${sheets?.map((sheet) => paper(homework, sheet, key))}`;
  return frame(state, {
    layout: "narrow",
    title: user === "student" ? html`<b>${homework.title}</b>` : undefined,
    body,
  });
}
