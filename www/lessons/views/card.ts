/** A lesson on the page: its card, the network, and the panel beside that. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { ref } from "lit-html/directives/ref.js";
import { moveVertex } from "../../document";
import { at, range } from "../../model/collections";
import { networkOf } from "../../model/network";
import type { State } from "../../store/state";
import { text } from "../../text";
import { withSymbols } from "../../text/lessons/words";
import { runNetworkView, runPanels } from "../../views/app";
import { icon } from "../../views/icons";
import { networkPanel } from "../../views/network";
import { runScene } from "../../views/network/run-scene";
import { check, course, leave, openLesson, pick, type Sitting } from "../course";
import { toggled, type Choice } from "../model";
import { LESSONS } from "../scripts";
import { inputView } from "./inputs";

const say = text.lessons.shell;

/** A new screen takes the focus, so that it is read out, and the Tab key starts at its top. */
function arrive(heading: Element | undefined): void {
  if (heading instanceof HTMLElement)
    queueMicrotask(() => {
      heading.focus({ preventScroll: true });
      scrollTo(0, 0);
    });
}

function bringIntoView(verdict: Element | undefined): void {
  queueMicrotask(() => verdict?.scrollIntoView({ block: "nearest" }));
}

function verdictView({ verdict }: Sitting): unknown {
  if (!verdict) return nothing;
  const [tone, word] = verdict.given
    ? ["given", say.given]
    : verdict.right
      ? ["right", say.right]
      : ["wrong", say.wrong];
  return keyed(
    verdict,
    html`<p class="lesson-verdict ${tone}" data-testid="verdict" ${ref(bringIntoView)}>
      <b>${word}</b> ${withSymbols(verdict.why)}
    </p>`,
  );
}

function taskView(state: State, sitting: Sitting): unknown {
  const { task } = sitting.screen;
  if (!task) return nothing;
  return html`<div class="lesson-task">
    <p><b>${say.yourTurn}</b> ${withSymbols(task.prompt)}</p>
    ${inputView(networkOf(state.instance), task, sitting)}
    <div class="row">
      <button type="button" class=${sitting.verdict?.right ? "" : "primary"} @click=${() => check()}>
        ${say.check}
      </button>
      <button type="button" class="quiet" @click=${() => check(true)}>${say.show}</button>
    </div>
    <div aria-live="polite">${verdictView(sitting)}</div>
  </div>`;
}

function navigation(state: State, { lesson, position, screen, verdict }: Sitting): TemplateResult {
  const { progress } = course.of(state);
  const { screens } = at(LESSONS, lesson);
  const [label, onward] =
    position + 1 < screens.length
      ? [say.onward, () => openLesson(lesson, position + 1)]
      : lesson + 1 < LESSONS.length
        ? [say.toLesson(lesson + 1), () => openLesson(lesson + 1)]
        : [say.finish, leave];
  const dot = (other: number): TemplateResult => {
    const solved = progress?.solved.includes(`${lesson}.${other}`) ?? false;
    return html`<button
      type="button"
      class="lesson-dot ${solved ? "solved" : ""}"
      aria-label=${say.screen(other, screens.length, solved)}
      aria-current=${other === position ? "step" : nothing}
      @click=${() => openLesson(lesson, other)}
    >
      ${solved ? icon("check") : other + 1}
    </button>`;
  };
  return html`<nav class="lesson-nav" aria-label=${say.screens}>
    <button type="button" class=${!screen.task || verdict?.right ? "primary" : ""} @click=${onward}>
      ${label}${icon("right")}
    </button>
    <div>${range(screens.length).map(dot)}</div>
  </nav>`;
}

function cardView(state: State, sitting: Sitting): TemplateResult {
  const { lesson, position, screen } = sitting;
  return html`<section
    class="card lesson"
    data-testid="lesson"
    data-screen="${lesson + 1}.${position + 1}"
    aria-label=${say.lesson(lesson)}
  >
    <header>
      <span class="caption">${say.lesson(lesson)} · ${at(LESSONS, lesson).title}</span>
      <button type="button" class="small" @click=${leave}>${say.leave}</button>
    </header>
    ${keyed(
      `${lesson}.${position}`,
      html`<div class="scroll lesson-text">
        <h2 tabindex="-1" ${ref(arrive)}>${screen.title}</h2>
        ${screen.body} ${taskView(state, sitting)}
      </div>`,
    )}
    ${navigation(state, sitting)}
  </section>`;
}

function networkView(state: State, { screen, picks, verdict }: Sitting): unknown {
  const { task } = screen;
  const { run } = state;
  if (screen.steppable) return runNetworkView(state);

  const network = networkOf(state.instance);
  const scene =
    verdict?.scene ?? task?.scene?.(picks) ?? (run && screen.scene?.(run)) ?? runScene(network, run);
  const onClick = (kind: Choice["kind"]): ((id: number) => void) | undefined => {
    const input = task?.input;
    if (input?.kind !== kind) return undefined;
    return (id) => {
      if (input.options.some((option) => option.id === id)) pick(toggled(picks, id, input));
    };
  };
  return networkPanel({
    network,
    scene,
    moved: state.moved,
    onEdgeClick: onClick("edge"),
    onVertexClick: onClick("vertex"),
    onVertexDrag: moveVertex,
  });
}

export function lessonAndNetwork(state: State): unknown {
  const { sitting } = course.of(state);
  return sitting ? html`${cardView(state, sitting)}${networkView(state, sitting)}` : runNetworkView(state);
}

export function lessonPanel(state: State): unknown {
  const { sitting } = course.of(state);
  if (!sitting) return runPanels(state);
  const { beside, task } = sitting.screen;
  return beside
    ? html`<div class="deck lesson-deck" data-asks=${task?.input.kind ?? nothing}>${beside(state)}</div>`
    : nothing;
}
