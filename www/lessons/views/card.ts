/** A lesson on the page: its card, the network, and the panel beside that. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { ref } from "lit-html/directives/ref.js";
import { goBack, moveVertex } from "../../document";
import { at } from "../../model/collections";
import { networkOf } from "../../model/network";
import { clicksOf, taskView, verdictView } from "../../questions/view";
import type { State } from "../../store/state";
import { text } from "../../text";
import { controls } from "../../text/questions/controls";
import { runNetworkView, runPanels } from "../../views/app";
import { icon } from "../../views/icons";
import { networkPanel } from "../../views/network";
import { runScene } from "../../views/network/run-scene";
import { button, card, onceDrawn } from "../../views/parts";
import { amend, check, course, openScreen, type Sitting } from "../course";
import { LESSONS } from "../outline";
import { standing } from "../progress";

const say = text.lessons;

/** A new screen takes the focus, so that it is read out, and the Tab key starts at its top. */
const arrive = onceDrawn((heading: HTMLElement) => {
  heading.focus({ preventScroll: true });
  scrollTo(0, 0);
});

function exercise(state: State, { screen: { task }, work }: Sitting): unknown {
  if (!task) return nothing;
  const more = html`<div class="row">
      ${button(controls.check, () => check(), { class: work.verdict?.right ? "" : "primary" })}
      ${button(controls.show, () => check(true), { class: "quiet" })}
    </div>
    ${verdictView(work.verdict)}`;
  return taskView(networkOf(state.instance), { ...task, figure: undefined }, work, amend, more);
}

function navigation(state: State, { id, lesson, screen, work }: Sitting): TemplateResult {
  const { screens } = lesson;
  const [nextScreen, nextLesson] = [screens[screens.indexOf(id) + 1], LESSONS[LESSONS.indexOf(lesson) + 1]];
  const [label, onward] = nextScreen
    ? [say.onward, () => openScreen(nextScreen)]
    : nextLesson
      ? [say.toLesson(nextLesson.number), () => openScreen(at(nextLesson.screens, 0))]
      : [say.finish, goBack];
  const dot = (other: string, position: number): TemplateResult => {
    const solved = standing.of(state).progress?.solved.includes(other) ?? false;
    return button(solved ? icon("check") : position + 1, () => openScreen(other), {
      class: `lesson-dot ${solved ? "solved" : ""}`,
      label: say.screen(position, screens.length, solved),
      current: other === id,
    });
  };
  return html`<nav class="lesson-nav" aria-label=${say.screens}>
    ${button([label, icon("right")], onward, { class: !screen.task || work.verdict?.right ? "primary" : "" })}
    <div>${screens.map(dot)}</div>
  </nav>`;
}

function cardView(state: State, sitting: Sitting): TemplateResult {
  const { id, lesson, screen } = sitting;
  return html`<section
    class="card lesson"
    data-testid="lesson"
    data-screen=${id}
    aria-label=${say.lesson(lesson.number)}
  >
    <header>
      <span class="caption">${say.lesson(lesson.number)} · ${say.lessons[lesson.id].title}</span>
      ${button(say.leave, goBack, { class: "small" })}
    </header>
    ${keyed(
      id,
      html`<div class="scroll lesson-text">
        <h2 tabindex="-1" ${ref(arrive)}>${screen.title}</h2>
        ${screen.body} ${exercise(state, sitting)}
      </div>`,
    )}
    ${navigation(state, sitting)}
  </section>`;
}

function networkView(state: State, { screen, work }: Sitting): unknown {
  const { task } = screen;
  const { run, moved } = state;
  if (screen.steppable) return runNetworkView(state);
  const network = networkOf(state.instance);
  const scene =
    work.verdict?.scene ??
    task?.scene?.(work.picks) ??
    (run && screen.scene?.(run)) ??
    runScene(network, run);
  return networkPanel({ network, scene, moved, ...clicksOf(task, work, amend), onVertexDrag: moveVertex });
}

export function lessonAndNetwork(state: State): unknown {
  const { sitting } = course.of(state);
  return sitting ? html`${cardView(state, sitting)}${networkView(state, sitting)}` : runNetworkView(state);
}

export function lessonPanel(state: State): unknown {
  const { sitting } = course.of(state);
  if (!sitting) return runPanels(state);
  const { beside, task, figure } = sitting.screen;
  const drawn = figure?.content ?? task?.figure?.(sitting.work.picks);
  const body = html`<div class="scroll lesson-figure" tabindex="0">${drawn}</div>`;
  const panel =
    beside?.(state) ??
    (drawn &&
      card({ title: figure?.title ?? controls.figure, class: figure?.wide ? "lesson-wide" : "", body }));
  return panel
    ? html`<div class="deck lesson-deck" data-asks=${task?.input.kind ?? nothing}>${panel}</div>`
    : nothing;
}
