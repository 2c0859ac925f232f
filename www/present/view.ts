/** The page itself, magnified, with all but one or two of its panels hidden. So every view can be presented. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at } from "../model/collections";
import { clamp } from "../model/geometry";
import type { Feature } from "../store/feature";
import type { State } from "../store/state";
import { getState, slice, subscribe } from "../store/store";
import { text } from "../text";
import { present as say } from "../text/present";
import { icon } from "../views/icons";
import { chosenPanels, isNarration, NETWORK, shownPanels, SUBJECT, type ShownPanel } from "../views/panels";
import { button, iconButton, menu } from "../views/parts";
import { isPlain, isTyping } from "../views/shell/input";
import styles from "./styles.css?inline";

/** The room that two panels and the sentence need, in the page's own pixels. The screen is filled with it. */
const ROOM = { width: 780, height: 460 };
/** What a lesson's card adds to it, beside two panels. */
const NARRATION_WIDTH = 220;
const SIZE_STEP = 1.1;
const MAX_SIZE = 5;
const NONE = "";

type Choice = Pick<ShownPanel, "key" | "title">;

interface Presenting {
  on: boolean;
  /** The left panel and the right one. */
  chosen: Choice[];
  /** The panels that are on the page. */
  offered: Choice[];
  /** How many times the type has been made larger. */
  size: number;
}

const FOLLOWING = { key: SUBJECT, title: text.shell.subject };

const presenting = slice<Presenting>({
  on: false,
  chosen: [{ key: NETWORK, title: text.network.title }, FOLLOWING],
  offered: [],
  size: 0,
});

/** The view works as well in a window, so a browser that will not fill the screen is no fault. */
function fillScreen(on: boolean): void {
  if (!document.fullscreenEnabled || on === (document.fullscreenElement !== null)) return;
  (on ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(() => undefined);
}

export function togglePresenting(): void {
  const on = !presenting.get().on;
  presenting.set({ on });
  fillScreen(on);
}

function resize(by: number): void {
  presenting.set({ size: clamp(presenting.get().size + by, -MAX_SIZE, MAX_SIZE) });
}

function panelsOnShow(state: State, chosen: readonly Choice[]): ShownPanel[] {
  const keys = chosen.map(({ key }) => key).filter((key) => key !== NONE);
  const find = (keys: string[]): ShownPanel[] => chosenPanels(state, keys).flatMap((panel) => panel ?? []);
  // A panel that this step lacks gives its place to one that it has.
  const there = chosenPanels(state, keys);
  const found = find([...new Set(keys.map((key, rank) => (there[rank] ? key : SUBJECT)))]);
  return [...shownPanels().filter(isNarration), ...(found.length ? found : find([NETWORK]))];
}

/** Marks the panels, which the page has just drawn. */
function arrange(): void {
  const state = getState();
  const { on, chosen, offered, size } = presenting.of(state);
  const app = document.getElementById("app");
  if (!app || !(on || app.classList.contains("presenting"))) return;
  const shown = on ? panelsOnShow(state, chosen) : [];
  const all = shownPanels();
  for (const { element } of all) {
    const rank = shown.findIndex((panel) => panel.element === element);
    if (rank < 0) delete element.dataset.presented;
    else element.dataset.presented = String(rank);
    if (rank >= 0 && element instanceof HTMLDetailsElement) element.open = true;
  }
  const width = ROOM.width + (shown.length > 2 ? NARRATION_WIDTH : 0);
  const fit = Math.min(innerWidth / width, innerHeight / ROOM.height);
  app.classList.toggle("presenting", on);
  app.style.setProperty("--magnify", on ? (fit * SIZE_STEP ** size).toFixed(3) : null);
  const now = all.filter((panel) => !isNarration(panel)).map(({ key, title }) => ({ key, title }));
  if (JSON.stringify(now) !== JSON.stringify(offered)) presenting.set({ offered: now });
}

function picker({ chosen, offered }: Presenting, side: number): TemplateResult {
  const current = chosen[side];
  const usual = [FOLLOWING, ...offered, ...(side ? [{ key: NONE, title: say.none }] : [])];
  const choices = current && !usual.some(({ key }) => key === current.key) ? [...usual, current] : usual;
  const options = choices.map((choice): [string, string] => [choice.key, choice.title]);
  const choose = (key: string): void =>
    presenting.set({ chosen: chosen.with(side, choices.find((choice) => choice.key === key) ?? FOLLOWING) });
  const label = at(say.sides, side);
  return html`<label class="field">${label}${menu(label, options, current?.key ?? NONE, choose)}</label>`;
}

function controls(state: State): unknown {
  const now = presenting.of(state);
  if (!now.on) return nothing;
  const sizer = (label: string, by: number): TemplateResult =>
    button(icon(by > 0 ? "plus" : "minus"), () => resize(by), { label, title: label });
  return html`<aside class="presenter screen-only" aria-label=${say.title}>
    <h1 class="unseen">${state.title}</h1>
    <button type="button" class="small quiet" popovertarget="presenter">${say.panels}${icon("down")}</button>
    ${iconButton("close", say.leave, togglePresenting, { title: say.leave })}
    <div id="presenter" class="popover form" popover>
      ${picker(now, 0)} ${picker(now, 1)}
      <div class="field">
        ${say.size}<span class="row">${sizer(say.smaller, -1)}${sizer(say.larger, 1)}</span>
      </div>
      ${document.fullscreenEnabled ? button([icon("fit"), say.fullScreen], () => fillScreen(!document.fullscreenElement)) : nothing}
    </div>
  </aside>`;
}

function onKey(event: KeyboardEvent): void {
  if (!presenting.get().on || !isPlain(event) || isTyping(event)) return;
  if (event.key === "+" || event.key === "=") resize(1);
  else if (event.key === "-") resize(-1);
  else if (event.key === "Escape" && !document.querySelector(":popover-open")) togglePresenting();
}

export const feature: Feature = {
  styles,
  layers: [controls],
  watch() {
    subscribe(arrange);
    addEventListener("resize", arrange);
    addEventListener("keydown", onKey);
  },
};
