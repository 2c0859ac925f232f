/** The question on show: its card, and its network. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { ref } from "lit-html/directives/ref.js";
import type { Change } from "../../questions/inputs";
import { questionNetwork, taskView, verdictView } from "../../questions/view";
import type { State } from "../../store/state";
import { homework as say } from "../../text/homework";
import { kinds } from "../../text/questions/kinds";
import { button, card, onceDrawn } from "../../views/parts";
import { text } from "../../text";
import { interrupt, sitting } from "../sitting";

export interface QuestionCard {
  caption: unknown;
  change: Change;
  /** Under the question, and always in view. */
  foot: unknown;
}

/** A new heading takes the focus, so that it is read out and the Tab key starts there. */
export const arrive = onceDrawn((heading: HTMLElement) => {
  // A list that is being stepped through keeps it.
  if (!document.activeElement?.matches("select, input")) heading.focus({ preventScroll: true });
});

export function questionView(state: State, { caption, change, foot }: QuestionCard): TemplateResult {
  const { now, failed } = sitting.of(state);
  const body = now
    ? html`<div class="scroll">
        <h2 tabindex="-1" ${ref(arrive)}>${kinds[now.question.kind]}</h2>
        ${taskView(now.question.board.network, now.question.task, now.draft, change, verdictView(now.verdict))}
      </div>`
    : html`<p class="empty">
        ${failed ? say.notDrawn : html`${say.drawing} ${button(text.shell.stop, interrupt, { class: "small" })}`}
      </p>`;
  return html`<section
      class="card homework-question"
      data-testid="question"
      data-kind=${now?.question.kind ?? nothing}
      aria-label=${say.question}
    >
      <header><span class="caption">${caption}</span></header>
      ${keyed(now?.question, body)}
      <div class="homework-foot">${foot}</div>
    </section>
    ${now ? questionNetwork(now.question, now.draft, change, now.verdict) : card({ title: text.network.title, class: "graph", body: nothing })}`;
}
