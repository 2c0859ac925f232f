/** A student's screens: the name, the questions, and handing in. None shows a verdict or an answer. */
import { html, nothing, type TemplateResult } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { until } from "lit-html/directives/until.js";
import { perObject, positionsOf } from "../../model/collections";
import type { State } from "../../store/state";
import { homework } from "../../text/homework";
import { icon } from "../../views/icons";
import { button } from "../../views/parts";
import { fragmentOf, MAX_LETTERS, questionCount, type Work } from "../format";
import { openSheets } from "../sheets";
import { studentKey } from "../seeds";
import { answer, begin, desk, turnTo, welcome } from "../student";
import { frame } from "./frame";
import { arrive, questionView } from "./question";
import { sending } from "./sending";

const say = homework.student;
const workLink = perObject((work: Work) => fragmentOf({ work }));

function titleOf({ homework: { title } }: Work, student?: string): TemplateResult {
  return html`<b data-testid="title">${title}</b> <bdi class="muted">${student}</bdi>`;
}

function unanswered({ answers }: Work): number[] {
  return positionsOf(answers, (given) => given === null);
}

export function welcomeView(state: State): unknown {
  const { work } = desk.of(state);
  if (!work) return nothing;
  const start = (event: SubmitEvent): void => {
    event.preventDefault();
    const student = new FormData(event.target as HTMLFormElement).get("student") as string;
    if (studentKey(student)) begin({ ...work, student });
  };
  const body = html`<form class="card homework-form form" @submit=${start}>
    <h2>${work.homework.title}</h2>
    <p>${say.about(questionCount(work.homework))}</p>
    <label class="homework-field"
      >${say.name}
      <input
        name="student"
        required
        pattern=".*\\S.*"
        maxlength=${MAX_LETTERS}
        autocomplete="off"
        .value=${work.student}
      />
    </label>
    <p class="muted">${say.nameHint}</p>
    <button class="primary">${say.start}</button>
  </form>`;
  return frame(state, { layout: "narrow", title: titleOf(work), body });
}

function navigation({ answers }: Work, position: number): TemplateResult {
  const dot = (given: unknown, other: number): TemplateResult =>
    button(other + 1, () => turnTo(other), {
      class: `homework-dot ${given === null ? "" : "answered"}`,
      label: say.goTo(other, given !== null),
      current: other === position,
    });
  return html`<nav class="homework-dots" aria-label=${say.questions}>${answers.map(dot)}</nav>`;
}

function handIn(state: State, work: Work): TemplateResult {
  const paper = { work };
  return html`<section class="card homework-form form">
    <h2 tabindex="-1" ${ref(arrive)}>${say.handIn}</h2>
    <p>${say.standing(work.student, work.answers.length, unanswered(work))}</p>
    ${navigation(work, -1)}
    <p>${say.howToSend}</p>
    ${until(workLink(work).then((fragment) => sending(state, paper, fragment)))}
    <p class="muted">${say.afterwards}</p>
  </section>`;
}

export function answerView(state: State): unknown {
  const { work, position, unstored } = desk.of(state);
  if (!work) return nothing;
  const { length } = work.answers;
  const tools = html`${button(say.rename, () => welcome(work.homework), { class: "quiet" })}
  ${button(say.sheet, () => openSheets(work.homework, [work.student], "student"), { class: "quiet" })}
  ${position < length ? button(say.handIn, () => turnTo(length), { class: "quiet" }) : nothing}`;
  const title = titleOf(work, work.student);
  if (position >= length) return frame(state, { layout: "narrow", title, tools, body: handIn(state, work) });
  const foot = html`${navigation(work, position)}
  ${button([position + 1 < length ? say.onward : say.finish, icon("right")], () => turnTo(position + 1), { class: "primary homework-onward" })}`;
  const caption = say.caption(position, length, unstored);
  return frame(state, {
    layout: "wide",
    title,
    tools,
    body: questionView(state, { caption, change: answer, foot }),
  });
}

export function receiptView(state: State): unknown {
  const { work } = desk.of(state);
  if (!work) return nothing;
  const goOn = async (): Promise<void> => begin(work, await fragmentOf({ homework: work.homework }));
  const body = html`<section class="card homework-form form">
    <h2>${say.receipt}</h2>
    <p>${say.standing(work.student, work.answers.length, unanswered(work))}</p>
    ${button(say.goOn, goOn, { class: "primary" })}
    <p class="muted">${say.toMark}</p>
  </section>`;
  return frame(state, { layout: "narrow", title: titleOf(work, work.student), body });
}
