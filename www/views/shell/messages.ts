/** What floats over the page: a refusal, a notice, the solver's progress. */
import { html, nothing, render, type TemplateResult } from "lit-html";
import { goBack } from "../../document";
import type { Progress } from "../../solver/protocol";
import { cancel, notify } from "../../store/actions";
import type { Refusal, State } from "../../store/state";
import { update } from "../../store/store";
import { text } from "../../text";
import { button, iconButton } from "../parts";
import { tablePreview } from "../preview";

function dismiss(action: () => void): TemplateResult {
  return iconButton("close", text.shell.dismiss, action);
}

function refusalView({ title, message, offers = [], reading, retry }: Refusal): TemplateResult {
  const buttons = [...offers, ...(retry ? [{ label: text.shell.retry, act: retry }] : [])].map(
    ({ label, act }) => button(label, () => act(), { class: "small" }),
  );
  return html`<div class="message refusal" role="alert">
    <div>
      <b>${title}</b>
      <p>${message}</p>
      ${buttons} ${reading ? tablePreview(reading) : nothing}
    </div>
    ${dismiss(() => update({ refusal: null }))}
  </div>`;
}

function progressWords({ done, total, bytes, cost, lowerBound }: Progress): string {
  const steps = total ? text.shell.progress(done, total, bytes) : "";
  const best = cost === null || lowerBound === null ? "" : text.narrowing.standing(cost, lowerBound);
  return [steps, best].filter(Boolean).join("; ");
}

function busyView({ progress }: NonNullable<State["busy"]>): TemplateResult {
  return html`<div class="message busy" data-testid="progress">
    <b>${progress?.total === 0 ? text.shell.narrowingProgress : text.shell.working}</b>
    <progress
      aria-label=${text.shell.working}
      max=${progress?.total || 1}
      value=${progress?.total ? progress.done : nothing}
    ></progress>
    <span class="muted" aria-hidden="true">${progress ? progressWords(progress) : nothing}</span>
    ${button(text.shell.stop, cancel, { class: "small" })}
  </div>`;
}

/** Draws into the place that `messagesView` leaves for it. */
export function showProgress(root: Element, { busy }: State): void {
  const place = root.querySelector<HTMLElement>("#progress");
  if (place) render(busy ? busyView(busy) : nothing, place);
}

/** Offers the user's work again, once something else has taken its place. */
function replacedView({ replaced, document: { previous } }: State): unknown {
  if (!replaced || !previous) return nothing;
  return html`<div class="message">
    <p>${text.kept.replaced(previous.title)}</p>
    ${button(text.kept.restore, goBack, { class: "small" })} ${dismiss(() => update({ replaced: false }))}
  </div>`;
}

export function messagesView(state: State): TemplateResult {
  const { refusal, notice } = state;
  return html`<div class="messages">
    ${refusal ? refusalView(refusal) : nothing}
    <div role="status">
      <div id="progress"></div>
      ${replacedView(state)}
      ${
        notice === null
          ? nothing
          : html`<div class="message">
              <p>${notice}</p>
              ${dismiss(() => notify(null))}
            </div>`
      }
    </div>
  </div>`;
}
