/** The Export panel. */
import { html, nothing, type TemplateResult } from "lit-html";
import { jsonFile, save, saveInstance } from "../document/download";
import { flip } from "../model/collections";
import { networkOf } from "../model/network";
import { currentMode, type Feature } from "../store/feature";
import { SHADES, type Shade, type State } from "../store/state";
import { getState, slice, subscribe } from "../store/store";
import { inShade, shadeOnShow } from "../store/theme";
import { text } from "../text";
import { exports as say } from "../text/export";
import { NETWORK, shownPanels, SUBJECT, type ShownPanel } from "../views/panels";
import { button, checkbox, numberField, segmented } from "../views/parts";
import { courseOf, numbered, type Course } from "./course";
import type { Picture } from "./picture";
import { beamerFile, picturesFile, type Deck } from "./range";
import { withNames } from "./solution";
import styles from "./styles.css?inline";
import { pngFile, svgFile } from "./svg";
import { tikzSource } from "./tikz";
import { MAX_ROWS, wholePicture, wholeTable } from "./whole";

const PANEL = "export";
const TABLE = "profiles";
/** The range that is offered is the step's stage, or this much of it. */
const USUAL_SLIDES = 30;

interface Exporting {
  shown: ShownPanel[];
  /** The keys of the panels on a slide. */
  chosen: string[];
  range?: { from: number; to: number };
  shade?: Shade;
  allRows: boolean;
  /** Set while a file is being made. */
  work?: AbortController;
  outcome?: string;
}

const exporting = slice<Exporting>({ shown: [], chosen: [NETWORK, SUBJECT], allRows: false });

/** Saves a file, and gives its name. */
type Saver = (signal: AbortSignal) => string | Promise<string>;
type Savers = Partial<Record<keyof typeof say.formats, Saver>>;

async function attempt(saver: Saver): Promise<void> {
  if (exporting.get().work) return;
  const work = new AbortController();
  exporting.set({ work });
  try {
    exporting.set({ outcome: say.saved(await saver(work.signal)) });
  } catch (error) {
    exporting.set({ outcome: say.failed(work.signal.aborted ? say.stopped : (error as Error).message) });
  } finally {
    exporting.set({ work: undefined });
  }
}

function row(name: string, hint: string, savers: Savers, ready = true): TemplateResult {
  const buttons = Object.entries(savers).map(([key, saver]) => {
    const format = say.formats[key as keyof Savers];
    return button(format, () => attempt(saver), { label: say.save(name, format), disabled: !ready });
  });
  return html`<li>
    <p>${name} <span class="muted">${hint}</span></p>
    <div>${buttons}</div>
  </li>`;
}

/** What tells this moment's files from those of another. */
function moment(state: State): string {
  const screen = document.querySelector<HTMLElement>("main [data-screen]")?.dataset.screen;
  const { run } = state;
  if (!run || currentMode(state)?.footer) return screen ?? state.mode ?? "";
  const parts = [screen, numbered("step", run.frame.index), run.trial && numbered("try", courseOf(run).now)];
  return parts.filter(Boolean).join("-");
}

function pictureRow(state: State, { key, title, element }: ShownPanel, shade: Shade): TemplateResult {
  const network = networkOf(state.instance);
  const picture = async (colours: Shade): Promise<Picture> => {
    const source = (key === TABLE && exporting.get().allRows && (await wholeTable(state))) || element;
    return inShade(colours, () => wholePicture(source, network, say.pictureTitle(title, state.title)));
  };
  const name = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  const saveAs = (extension: string, file: Blob): string =>
    save(state, `-${moment(state)}-${name}.${extension}`, file);
  return row(title, "", {
    svg: async () => saveAs("svg", svgFile(await picture(shade))),
    png: async () => saveAs("png", await pngFile(await picture(shade))),
    tikz: async () =>
      saveAs("tex", new Blob([tikzSource(await picture("light"), network)], { type: "text/x-tex" })),
  });
}

function picturesSection(state: State, shade: Shade): TemplateResult {
  const { shown, allRows } = exporting.of(state);
  const table = shown.some(({ key }) => key === TABLE) ? state.run?.table : null;
  const paged = table && table.total > table.rows.length;
  return html`<section class="form">
    <h3>${say.pictures}</h3>
    <p class="muted">${say.picturesHint}</p>
    <ul class="exports">
      ${shown.map((panel) => pictureRow(state, panel, shade))}
      <li>
        <p>${say.sheet} <span class="muted">${say.sheetHint}</span></p>
        <div>${button(say.print, () => print())}</div>
      </li>
    </ul>
    ${paged ? checkbox(say.allRows(MAX_ROWS), allRows, () => exporting.set({ allRows: !allRows })) : nothing}
  </section>`;
}

function usualRange({ now, first, last }: Course): NonNullable<Exporting["range"]> {
  const from = Math.max(first, Math.min(now, last - USUAL_SLIDES + 1));
  return { from, to: Math.min(last, from + USUAL_SLIDES - 1) };
}

function slidesSection(state: State, shade: Shade): unknown {
  const { shown, chosen, range } = exporting.of(state);
  if (!state.run || currentMode(state)?.footer) return nothing;
  const course = courseOf(state.run);
  const { unit } = course;
  const { from, to } = range ?? usualRange(course);
  const choices = [...shown, { key: SUBJECT, title: text.shell.subject }];
  const panels = choices.map(({ key }) => key).filter((key) => chosen.includes(key));
  const toggle = (key: string) => (): void => exporting.set({ chosen: flip(panels, key) });
  const saver =
    (ending: string, make: (deck: Deck) => Promise<Blob>): Saver =>
    async (signal) => {
      const onStep = (step: number): void => {
        signal.throwIfAborted();
        exporting.set({ outcome: say.drawing(step - from + 1, to - from + 1) });
      };
      exporting.set({ range: { from, to } });
      return save(
        state,
        `-${say.units[unit]}-${from}-${to}${ending}`,
        await make({ from, to, panels, shade, onStep }),
      );
    };
  const savers = {
    svg: saver("-svg.zip", (deck) => picturesFile(deck, "svg")),
    png: saver("-png.zip", (deck) => picturesFile(deck, "png")),
    beamer: saver(".tex", beamerFile),
  };
  const [least, most] = [unit === "try" ? 1 : 0, 2 ** 30];
  return html`<section class="form">
    <h3>${say.range(say.units[unit])}</h3>
    <div class="row export-range">
      ${numberField(say.from(unit), from, least, most, (step) => exporting.set({ range: { from: step, to } }))}
      ${numberField(say.to(unit), to, least, most, (step) => exporting.set({ range: { from, to: step } }))}
    </div>
    <div class="row export-choices" role="group" aria-label=${say.onSlides}>
      ${choices.map(({ key, title }) => checkbox(title, panels.includes(key), toggle(key)))}
    </div>
    <ul class="exports">
      ${row(say.slides, panels.length ? say.slidesHint : say.noPanel, savers, panels.length > 0)}
    </ul>
  </section>`;
}

function dataSection(state: State): TemplateResult {
  const { instance, run } = state;
  const solved = run?.answer && "cost" in run.answer ? run.answer : null;
  const solution = (): string =>
    save(state, "-solution.json", jsonFile(solved ? withNames(solved, networkOf(instance)) : {}));
  return html`<section class="form">
    <h3>${say.data}</h3>
    <ul class="exports">
      ${row(say.instance, say.instanceHint, { json: () => saveInstance(state) }, instance.nodes.length > 0)}
      ${row(say.solution, solved ? say.solutionHint : say.noSolution, { json: solution }, solved !== null)}
    </ul>
  </section>`;
}

function exportView(state: State): TemplateResult {
  const { shade = shadeOnShow(), outcome } = exporting.of(state);
  const shades = SHADES.map((theme): [Shade, string] => [theme, text.help.themes[theme]]);
  return html`<div class="sheet export-sheet">
      ${picturesSection(state, shade)} ${slidesSection(state, shade)} ${dataSection(state)}
      <section class="form">
        ${segmented(say.colours, shades, shade, (chosen) => exporting.set({ shade: chosen }))}
      </section>
    </div>
    <p class="export-outcome" role="status">${outcome ?? nothing}</p>`;
}

/** The list of panels can only be read once the page has been drawn. It holds still while slides are made. */
function followPage(): void {
  const { shown, work, range, outcome } = exporting.get();
  if (getState().panel !== PANEL) {
    work?.abort();
    if (range ?? outcome) exporting.set({ range: undefined, outcome: undefined });
    return;
  }
  const now = shownPanels();
  const same = (panel: ShownPanel, rank: number): boolean =>
    panel.element === shown[rank]?.element && panel.title === shown[rank].title;
  if (!work && (now.length !== shown.length || !now.every(same))) exporting.set({ shown: now });
}

export const feature: Feature = {
  styles,
  panels: [{ id: PANEL, title: text.shell.export, view: exportView }],
  watch() {
    followPage();
    subscribe(followPage);
  },
};
