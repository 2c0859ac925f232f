/** The screen for practice. */
import { html, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { KINDS } from "../../questions";
import type { State } from "../../store/state";
import { homework } from "../../text/homework";
import { controls } from "../../text/questions/controls";
import { kinds } from "../../text/questions/kinds";
import { fitsHomework } from "../format";
import { checkPractice, practice, practise } from "../practice";
import { redraft, sitting } from "../sitting";
import { frame } from "./frame";
import { questionView } from "./question";

const say = homework.practice;

function menu(
  label: string,
  names: string[],
  current: number,
  choose: (position: number) => unknown,
): TemplateResult {
  return html`<select
    aria-label=${label}
    @change=${(event: Event) => choose((event.target as HTMLSelectElement).selectedIndex)}
  >
    ${names.map((name, position) => html`<option .selected=${live(position === current)}>${name}</option>`)}
  </select>`;
}

export function practiceView(state: State): TemplateResult {
  const { kind, onOpen, firstTries } = practice.of(state);
  const solved = sitting.of(state).now?.verdict?.right;
  const grounds = [homework.onFresh, ...(fitsHomework(state.instance) ? [homework.on(state.title)] : [])];
  const tools = [
    menu(
      say.kind,
      [say.anyKind, ...KINDS.map((id) => kinds[id])],
      kind ? KINDS.indexOf(kind) + 1 : 0,
      (position) => practise({ kind: KINDS[position - 1] ?? null }),
    ),
    menu(homework.ground, grounds, Number(onOpen), (position) => practise({ onOpen: position > 0 })),
  ];
  const foot = html`<button
      type="button"
      class=${solved ? "" : "primary"}
      @click=${() => checkPractice(false)}
    >
      ${controls.check}
    </button>
    <button type="button" class="quiet" @click=${() => checkPractice(true)}>${controls.show}</button>
    <button type="button" class="homework-onward ${solved ? "primary" : ""}" @click=${() => practise()}>
      ${say.another}
    </button>`;
  const caption = say.tally([...firstTries.values()].filter(Boolean).length, firstTries.size);
  return frame(state, {
    layout: "wide",
    tools,
    body: questionView(state, { caption, change: redraft, foot }),
  });
}
