/** The screen on which a homework is set. */
import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { until } from "lit-html/directives/until.js";
import { addressWith } from "../../document/work";
import { perObject } from "../../model/collections";
import { KINDS, type Kind } from "../../questions";
import type { State } from "../../store/state";
import { text } from "../../text";
import { homework } from "../../text/homework";
import { kinds } from "../../text/questions/kinds";
import { icon } from "../../views/icons";
import { button, card, checkbox, iconButton, numberField, segmented } from "../../views/parts";
import {
  codeOf,
  fitsHomework,
  fragmentOf,
  MAX_EDGES,
  MAX_LETTERS,
  MAX_QUESTIONS,
  MAX_SEED,
  MAX_VERTICES,
  questionCount,
  type Homework,
  type Part,
} from "../format";
import { add, blankHomework, replaceDraft, revise, setCount, setter } from "../lecturer";
import { openSheets } from "../sheets";
import { interrupt } from "../sitting";
import { frame } from "./frame";
import { sending } from "./sending";

const say = homework.setter;
const linkOf = perObject((draft: Homework) => fragmentOf({ homework: draft }));

function groundChoice(state: State): TemplateResult {
  const { onOpen, newCosts } = setter.of(state);
  if (!fitsHomework(state.instance))
    return html`<p class="muted">${say.freshAbout} ${say.tooLarge(MAX_VERTICES, MAX_EDGES)}</p>`;
  const grounds: [boolean, string][] = [
    [false, homework.onFresh],
    [true, homework.on(state.title)],
  ];
  const costs = html`${checkbox(say.newCosts, newCosts, () => setter.set({ newCosts: !newCosts }))}
    <p class="muted">${say.openAbout}</p>`;
  return html`${segmented(homework.ground, grounds, onOpen, (chosen) => setter.set({ onOpen: chosen }))}
  ${onOpen ? costs : html`<p class="muted">${say.freshAbout}</p>`}`;
}

function kindsCard(state: State): TemplateResult {
  const { onOpen, found, trying, draft } = setter.of(state);
  const item = (kind: Kind): TemplateResult => {
    const finding = onOpen && found.instance === state.instance ? found.kinds[kind] : undefined;
    const idle = finding === "none" || questionCount(draft) >= MAX_QUESTIONS;
    return html`<button
      type="button"
      class="plain ${idle ? "idle" : ""}"
      aria-disabled=${idle}
      @click=${() => idle || add(kind)}
    >
      ${icon("plus")}<span
        >${kinds[kind]}${finding ? html`<span class="homework-fault" role="status">${say.findings[finding]}</span>` : nothing}</span
      >
    </button>`;
  };
  return card({
    title: say.kinds,
    caption: trying.length ? say.trying : say.kindsHint,
    tools: trying.length ? button(text.shell.stop, interrupt, { class: "small" }) : nothing,
    testId: "kinds",
    body: html`<div class="scroll form">
      ${groundChoice(state)}
      <div class="homework-kinds">${KINDS.map(item)}</div>
    </div>`,
  });
}

function partRow(
  draft: Homework,
  { kind, count, network, newCosts }: Part,
  position: number,
): TemplateResult {
  const step = (label: string, by: 1 | -1): TemplateResult =>
    iconButton(by > 0 ? "plus" : count > 1 ? "minus" : "bin", label, () => setCount(position, count + by), {
      disabled: questionCount(draft) + by > MAX_QUESTIONS,
    });
  const ground =
    network === undefined ? homework.onFresh : homework.on(draft.networks[network]?.name ?? "", newCosts);
  return html`<li>
    <span>${kinds[kind]} <span class="muted">${ground}</span></span>
    ${step(say.fewer(kinds[kind]), -1)}<b>${count}</b>${step(say.more(kinds[kind]), 1)}
  </li>`;
}

function handOut(state: State, draft: Homework): unknown {
  const more = (fragment: string): TemplateResult =>
    html`${button(say.sheets, () => openSheets(draft, [], "lecturer"))}
      <a href=${addressWith(fragment)} target="_blank" rel="noopener">${say.tryIt}</a>`;
  return html`<h3>${say.handOut}</h3>
    <p class="muted">${say.handOutAbout}</p>
    ${until(linkOf(draft).then((fragment) => sending(state, { homework: draft }, fragment, more(fragment))))}`;
}

function draftCard(state: State): TemplateResult {
  const { draft, replaced } = setter.of(state);
  const swap = (label: string, next: () => Homework): TemplateResult =>
    button(label, () => replaceDraft(next()), { class: "small" });
  const total = questionCount(draft);
  const rename = (event: Event): void => revise({ title: (event.target as HTMLInputElement).value });
  return card({
    title: say.title,
    caption: total ? homework.summary(total, codeOf(draft)) : "",
    tools: [
      replaced ? swap(say.restore, () => replaced) : nothing,
      total ? swap(say.another, blankHomework) : nothing,
    ],
    testId: "homework",
    body: html`<div class="scroll form">
      <div class="row">
        <label class="homework-field"
          >${say.name}<input maxlength=${MAX_LETTERS} .value=${live(draft.title)} @input=${rename}
        /></label>
        ${numberField(say.seed, draft.seed, 0, MAX_SEED, (seed) => revise({ seed }))}
      </div>
      ${
        total
          ? html`<ol class="homework-parts">
                ${draft.parts.map((part, position) => partRow(draft, part, position))}
              </ol>
              ${handOut(state, draft)}`
          : html`<p class="muted">${say.empty}</p>`
      }
      <p class="homework-warning">${homework.cheating}</p>
    </div>`,
  });
}

export function setterView(state: State): TemplateResult {
  return frame(state, { layout: "wide", body: [kindsCard(state), draftCard(state)] });
}
