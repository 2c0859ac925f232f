import { html, type TemplateResult } from "lit-html";
import { openExample } from "../../document";
import { EXAMPLE_SECTIONS, type ExampleId } from "../../examples";
import { type HeaderItem } from "../../store/feature";
import { button } from "../parts";
import { keptSection } from "./kept";
import { openFiles } from "../../document/files";
import type { State } from "../../store/state";
import { text } from "../../text";
import { icon } from "../icons";

export function openChosen(event: Event): void {
  const input = event.target as HTMLInputElement;
  if (input.files?.length) void openFiles([...input.files]);
  // So that choosing the same file again is a change too.
  input.value = "";
}

const OPEN: HeaderItem = {
  order: 20,
  view: () =>
    html`<label class="button quiet" title=${text.shell.openHint}
      >${text.shell.open}<input type="file" class="unseen" multiple @change=${openChosen}
    /></label>`,
};

function examplesMenu(state: State): TemplateResult {
  const item = (id: ExampleId): TemplateResult =>
    button(
      html`<b>${text.examples.all[id].title}</b><span class="muted">${text.examples.all[id].kind}</span>`,
      () => openExample(id),
      { class: `plain ${state.example === id ? "selected" : ""}`, closes: "examples" },
    );
  return html`<button type="button" popovertarget="examples">${text.shell.examples}${icon("down")}</button>
    <div id="examples" class="popover" popover>
      ${EXAMPLE_SECTIONS.map(
        ({ section, ids }) =>
          html`<section>
            <h2>${text.examples.sections[section]}</h2>
            ${ids.map(item)}
          </section>`,
      )}
      ${keptSection(state)}
    </div>`;
}

export function brand(): TemplateResult {
  return html`<h1>
    <svg viewBox="0 0 32 32" aria-hidden="true">
      <rect width="32" height="32" rx="8" />
      <path class="path-0" d="M7 14q9-13 18 0" />
      <path class="path-1" d="M7 19q9 13 18 0" /></svg
    >${text.shell.name}
  </h1>`;
}

export function headerView(state: State): TemplateResult {
  const items = [OPEN, ...state.features.flatMap(({ headerItems = [] }) => headerItems)];
  items.sort((a, b) => a.order - b.order);
  return html`<header class="top">
    ${button(text.shell.skip, () => document.querySelector<HTMLElement>("footer button")?.focus(), { class: "skip" })}
    ${brand()} ${examplesMenu(state)}
    <p class="document-title">
      <b data-testid="title">${state.title}</b><span class="muted">${text.shell.orDrop}</span>
    </p>
    <div class="tools">${items.map((item) => item.view(state))}</div>
  </header>`;
}
