/** The screen for practice. */
import { html, type TemplateResult } from "lit-html";
import { KINDS, type Kind } from "../../questions";
import type { State } from "../../store/state";
import { homework } from "../../text/homework";
import { controls } from "../../text/questions/controls";
import { kinds } from "../../text/questions/kinds";
import { button, menu } from "../../views/parts";
import { fitsHomework } from "../format";
import { checkPractice, practice, practise } from "../practice";
import { redraft, sitting } from "../sitting";
import { frame } from "./frame";
import { questionView } from "./question";

const say = homework.practice;

export function practiceView(state: State): TemplateResult {
  const { kind, onOpen, firstTries } = practice.of(state);
  const solved = sitting.of(state).now?.verdict?.right;
  const grounds: [boolean, string][] = [[false, homework.onFresh]];
  if (fitsHomework(state.instance)) grounds.push([true, homework.on(state.title)]);
  const offered = [null, ...KINDS].map((id): [Kind | null, string] => [id, id ? kinds[id] : say.anyKind]);
  const tools = [
    menu(say.kind, offered, kind, (chosen) => practise({ kind: chosen })),
    menu(homework.ground, grounds, onOpen, (chosen) => practise({ onOpen: chosen })),
  ];
  const foot = html`${button(controls.check, () => checkPractice(false), { class: solved ? "" : "primary" })}
  ${button(controls.show, () => checkPractice(true), { class: "quiet" })}
  ${button(say.another, () => practise(), { class: `homework-onward ${solved ? "primary" : ""}` })}`;
  const caption = say.tally([...firstTries.values()].filter(Boolean).length, firstTries.size);
  return frame(state, {
    layout: "wide",
    tools,
    body: questionView(state, { caption, change: redraft, foot }),
  });
}
