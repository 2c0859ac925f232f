/** The ways into the lessons: the header's menu, and the offer on a first visit. */
import { html, nothing, type TemplateResult } from "lit-html";
import { FIRST_EXAMPLE } from "../../examples";
import { GLOSSARY_PANEL, openPanel } from "../../store/actions";
import type { State } from "../../store/state";
import { text } from "../../text";
import { course, leave, openLesson, record } from "../course";
import { LESSONS } from "../scripts";

const say = text.lessons.shell;

export function lessonsMenu(state: State): TemplateResult {
  const { progress, sitting } = course.of(state);
  const own = state.document.origin === "lesson" && state.document.previous;
  const item = (content: unknown, action: () => unknown, look = ""): TemplateResult =>
    html`<button
      type="button"
      class=${look}
      popovertarget="lessons"
      popovertargetaction="hide"
      @click=${action}
    >
      ${content}
    </button>`;
  const finished = LESSONS.map((_, lesson) => progress?.finished.includes(lesson) ?? false);
  const entries = LESSONS.map(({ title, about }, lesson) => {
    const solved = progress?.solved.filter((exercise) => exercise.startsWith(`${lesson}.`)).length ?? 0;
    const content = html`<span class="lesson-dot ${finished[lesson] ? "solved" : ""}">${lesson + 1}</span>
      <span><b>${title}</b><span class="muted">${about}</span></span>
      <span class="muted">${say.standing(finished[lesson] ?? false, solved)}</span>`;
    return html`<li>
      ${item(content, () => openLesson(lesson), `plain ${sitting?.lesson === lesson ? "selected" : ""}`)}
    </li>`;
  });
  const done = finished.filter(Boolean).length;
  return html`<button type="button" class="quiet" popovertarget="lessons">
      ${say.menu}${done ? html`<span class="muted">${done}/${LESSONS.length}</span>` : nothing}
    </button>
    <div id="lessons" class="popover" popover>
      <ol>
        ${entries}
      </ol>
      <div class="row">
        ${item(text.glossary.title, () => openPanel(GLOSSARY_PANEL))}
        ${own ? item(say.returnTo(own.title), leave) : nothing}
      </div>
    </div>`;
}

/** A strip under the header, which takes its own room and covers nothing. */
export function firstOffer(state: State): unknown {
  const [{ progress }, { example, mode, embed }] = [course.of(state), state];
  if (!progress || progress.offered || example !== FIRST_EXAMPLE || mode !== null || embed) return nothing;
  return html`<aside class="lesson-offer" aria-label=${say.offerLabel}>
    <span>${say.offer}</span>
    <button type="button" class="small primary" @click=${() => openLesson(0)}>${say.start}</button>
    <button type="button" class="small quiet" @click=${() => record(() => ({}))}>${say.decline}</button>
  </aside>`;
}
