/** The Share panel: a link to the step on show, and the HTML that embeds it. */
import { html, nothing, type TemplateResult } from "lit-html";
import { until } from "lit-html/directives/until.js";
import { saveInstance } from "../document/download";
import { currentMode, type Panel } from "../store/feature";
import type { Place } from "../solver/protocol";
import type { Frame } from "../solver/types";
import { type State, SHADES, type Embedding } from "../store/state";
import { slice } from "../store/store";
import { text } from "../text";
import { copyField, linkWarnings } from "../views/copy-field";
import { button, menu, segmented } from "../views/parts";
import { EMBEDDED_VIEWS } from "../document/link";
import { addressOf, placeOf } from "../document/work";

/** The choices in the Share panel. */
const sharing = slice<Embedding>({ view: "all" });

/** As an offset: the last step of a stage, however long that is. */
const STAGE_END = 999_999;

function snippet(address: string, title: string, view: Embedding["view"]): string {
  const frame = document.createElement("iframe");
  const height = view === "graph" ? "520" : "620";
  const attributes = { src: address, title, width: "100%", height, loading: "lazy", style: "border: 0" };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  return frame.outerHTML;
}

function field<T>(...choice: Parameters<typeof menu<T>>): TemplateResult {
  return html`<label><span>${choice[0]}</span>${menu(...choice)}</label>`;
}

/** The ends that a range may have, in the order of the run, each with its step. */
function ends(frame: Frame, side: "from" | "to"): { place: Place; name: string; step: number }[] {
  const stages = frame.timeline.map(({ stage, first, steps }) => ({
    place: { stage, offset: side === "from" ? 0 : STAGE_END },
    name: text.share.ends[side](text.shell.stages[stage]),
    step: side === "from" ? first : first + steps - 1,
  }));
  const here = {
    place: placeOf(frame.index, frame),
    name: text.share.thisStep(frame.index),
    step: frame.index,
  };
  const others = stages.filter(({ step }) => step !== frame.index);
  return [...others, here].sort((a, b) => a.step - b.step);
}

async function embedSection(state: State, frame: Frame): Promise<unknown> {
  const { view, theme, ...chosen } = sharing.of(state);
  const isAt = (place?: Place) => (end: { place: Place }) =>
    JSON.stringify(end.place) === JSON.stringify(place);
  const starts = ends(frame, "from");
  const from = starts.find(isAt(chosen.from)) ?? starts[0];
  const stops = ends(frame, "to").filter(({ step }) => step >= (from?.step ?? 0));
  const to = stops.find(isAt(chosen.to)) ?? stops.at(-1);
  const embed = { view, theme, from: from?.place, to: to?.place };
  const selection = from?.step === frame.index ? state.run?.selection : undefined;
  const address = await addressOf(state, {
    embed,
    step: undefined,
    mode: undefined,
    selection: selection ?? {},
  });
  if (address === null) return nothing;
  const views = EMBEDDED_VIEWS.filter(
    (name) => name !== "rounding" || state.run?.overview.method === "rounding",
  ).map((name): [typeof view, string] => [name, text.share.views[name]]);
  const items = (all: typeof starts): [Place | undefined, string][] =>
    all.map(({ place, name }) => [place, name]);
  const themes = [undefined, ...SHADES].map((name): [typeof theme, string] => [
    name,
    text.help.themes[name ?? "system"],
  ]);
  return html`<section class="form">
    <h3>${text.share.embed}</h3>
    <p class="muted">${text.share.embedHint}</p>
    <div class="menus">
      ${field(text.share.view, views, view, (name) => sharing.set({ view: name }))}
      ${field(text.share.from, items(starts), embed.from, (place) => sharing.set({ from: place }))}
      ${field(text.share.to, items(stops), embed.to, (place) => sharing.set({ to: place }))}
    </div>
    ${segmented(text.share.colours, themes, theme, (name) => sharing.set({ theme: name }))}
    ${copyField(state, text.share.snippet, text.share.copySnippet, snippet(address, state.title, view))}
    <p><a href=${address} target="_blank" rel="noopener">${text.share.preview}</a></p>
  </section>`;
}

async function content(state: State): Promise<TemplateResult> {
  if (currentMode(state)?.query) {
    const label = text.share.lessonLink;
    return html`<section class="form">
      <h3>${label}</h3>
      ${copyField(state, label, text.share.copyLink, location.href.replace(/#.*/, ""))}
    </section>`;
  }
  const address = await addressOf(state);
  if (address === null)
    return html`<div class="form">
      <p>${text.share.tooLarge}</p>
      ${button(text.share.saveFile, () => saveInstance(state), { class: "primary" })}
    </div>`;
  return html`<section class="form">
      <h3>${text.share.link}</h3>
      <p class="muted">${text.share.linkHint}</p>
      ${copyField(state, text.share.link, text.share.copyLink, address)} ${linkWarnings(address, text.share)}
    </section>
    ${state.run ? await embedSection(state, state.run.frame) : nothing}`;
}

export const sharePanel: Panel = {
  id: "share",
  title: text.share.title,
  view: (state) => html`<div class="sheet">${until(content(state))}</div>`,
};
