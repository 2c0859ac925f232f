/** The ways into the lessons: the header's menu, and the offer on a first visit. */
import { html, nothing, type TemplateResult } from "lit-html";
import { goBack } from "../../document";
import { FIRST_EXAMPLE } from "../../examples";
import { at } from "../../model/collections";
import { GLOSSARY_PANEL, openPanel } from "../../store/actions";
import type { State } from "../../store/state";
import { text } from "../../text";
import { button } from "../../views/parts";
import { LESSONS, RESULTS_PANEL } from "../outline";
import { record, standing } from "../progress";

const say = text.lessons;

type Open = (screen: string) => unknown;

export function lessonsMenu(state: State, open: Open): TemplateResult {
  const { progress, open: shown = "" } = standing.of(state);
  const own = state.document.origin === "lesson" && state.document.previous;
  const item = (content: unknown, action: () => unknown, look = ""): TemplateResult =>
    button(content, action, { class: look, closes: "lessons" });
  const entries = LESSONS.map(({ id, number, screens }) => {
    const { title, about } = say.lessons[id];
    const finished = progress?.finished.includes(id) ?? false;
    const solved = screens.filter((screen) => progress?.solved.includes(screen)).length;
    const content = html`<span class="lesson-dot ${finished ? "solved" : ""}">${number}</span>
      <span><b>${title}</b><span class="muted">${about}</span></span>
      <span class="muted">${say.standing(finished, solved)}</span>`;
    return html`<li>
      ${item(content, () => open(at(screens, 0)), `plain ${screens.includes(shown) ? "selected" : ""}`)}
    </li>`;
  });
  const done = LESSONS.filter(({ id }) => progress?.finished.includes(id)).length;
  return html`<button type="button" class="quiet" popovertarget="lessons">
      ${say.menu}${done ? html`<span class="muted not-on-phones">${done}/${LESSONS.length}</span>` : nothing}
    </button>
    <div id="lessons" class="popover" popover>
      <ol>
        ${entries}
      </ol>
      <div class="row">
        ${item(say.results, () => openPanel(RESULTS_PANEL))}
        ${item(text.glossary.title, () => openPanel(GLOSSARY_PANEL))}
        ${own ? item(say.returnTo(own.title), goBack) : nothing}
      </div>
    </div>`;
}

/** A strip under the header, which takes its own room and covers nothing. */
export function firstOffer(state: State, open: Open): unknown {
  const [{ progress }, { example, mode, embed }] = [standing.of(state), state];
  if (!progress || progress.offered || example !== FIRST_EXAMPLE || mode !== null || embed) return nothing;
  return html`<aside class="lesson-offer" aria-label=${say.offerLabel}>
    <span>${say.offer}</span>
    ${button(say.start, () => open(at(at(LESSONS, 0).screens, 0)), { class: "small primary" })}
    ${button(say.decline, () => record(), { class: "small quiet" })}
  </aside>`;
}
