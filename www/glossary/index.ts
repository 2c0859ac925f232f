/** The glossary: one entry beside any term that is clicked, and a panel with them all. */
import { html, type TemplateResult } from "lit-html";
import { clamp } from "../model/geometry";
import { type Feature } from "../store/feature";
import { GLOSSARY_PANEL, openPanel } from "../store/actions";
import type { State } from "../store/state";
import { slice } from "../store/store";
import { text } from "../text";
import type { Term } from "../text/markup";
import { button } from "../views/parts";
import styles from "./styles.css?inline";

const MARGIN = 8;

/** The term that was clicked last. */
const clicked = slice<{ term: Term }>({ term: "bag" });

function entryView(state: State): TemplateResult {
  const [name, meaning] = text.glossary.entries[clicked.of(state).term];
  return html`<div
    id="glossary-entry"
    class="popover"
    popover
    role="dialog"
    tabindex="-1"
    aria-label=${name}
    aria-describedby="glossary-meaning"
  >
    <b>${name}</b>
    <p id="glossary-meaning">${meaning}</p>
    ${button(text.glossary.all, () => openPanel(GLOSSARY_PANEL), { class: "link", closes: "glossary-entry" })}
  </div>`;
}

function glossaryView(): TemplateResult {
  const entries = Object.entries(text.glossary.entries).map(
    ([key, [name, meaning]]) =>
      html`<div id="glossary-${key}" tabindex="-1">
        <dt>${name}</dt>
        <dd>${meaning}</dd>
      </div>`,
  );
  return html`<dl class="glossary" tabindex="0">${entries}</dl>`;
}

/** Below the term if there is room, and otherwise above it. */
function placeBeside(entry: HTMLElement, anchor: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = entry;
  const top =
    anchor.bottom + height + 2 * MARGIN < innerHeight ? anchor.bottom + MARGIN : anchor.top - height - MARGIN;
  entry.style.left = `${clamp(anchor.left - 2 * MARGIN, MARGIN, innerWidth - width - MARGIN)}px`;
  entry.style.top = `${Math.max(MARGIN, top)}px`;
}

function explain(event: Event): void {
  const word = event.target instanceof Element ? event.target.closest<HTMLElement>("[data-term]") : null;
  const entry = document.getElementById("glossary-entry");
  if (!word || !entry) return;
  // The term may stand in something that takes clicks itself.
  event.stopPropagation();
  event.preventDefault();
  const term = word.dataset.term as Term;
  const listed = document.getElementById(`glossary-${term}`);
  if (listed) return listed.focus();
  const isInEntry = entry.contains(word);
  const anchor = (isInEntry ? entry : word).getBoundingClientRect();
  clicked.set({ term });
  // By then the entry is drawn, and has its size.
  queueMicrotask(() => {
    entry.togglePopover(true);
    if (isInEntry) entry.style.top = `${Math.min(anchor.top, innerHeight - entry.offsetHeight - MARGIN)}px`;
    else placeBeside(entry, anchor);
    entry.focus();
  });
}

export const glossary: Feature = {
  styles,
  layers: [entryView],
  panels: [{ id: GLOSSARY_PANEL, title: text.glossary.title, view: glossaryView }],
  watch() {
    addEventListener("click", explain, true);
    addEventListener(
      "keydown",
      (event) => (event.key === "Enter" || event.key === " ") && explain(event),
      true,
    );
  },
};
