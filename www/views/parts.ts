/** Small pieces that several views share. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { ifDefined } from "lit-html/directives/if-defined.js";
import { live } from "lit-html/directives/live.js";
import { styleMap } from "lit-html/directives/style-map.js";
import { at } from "../model/collections";
import type { Size } from "../model/geometry";
import { text } from "../text";
import { icon, type Glyph } from "./icons";

export interface Card {
  title: string;
  caption?: unknown;
  /** Controls at the right of the heading. */
  tools?: unknown;
  testId?: string;
  class?: string;
  body: unknown;
}

export function card({ title, caption, tools, testId, class: name = "", body }: Card): TemplateResult {
  return html`<section class="card ${name}" data-testid=${ifDefined(testId)} aria-label=${title}>
    <header>
      <h2>${title}</h2>
      <span class="caption">${caption}</span>
      ${tools}
    </header>
    ${body}
  </section>`;
}

export interface ButtonOptions {
  class?: string;
  title?: string;
  /** Its name, if its content is not. */
  label?: string;
  pressed?: boolean;
  /** Whether it stands for the step that one is at. */
  current?: boolean;
  disabled?: boolean;
  /** The id of a popover that it hides. */
  closes?: string;
}

export function button(
  content: unknown,
  act: (event: Event) => unknown,
  options: ButtonOptions = {},
): TemplateResult {
  return html`<button
    type="button"
    class=${ifDefined(options.class)}
    title=${ifDefined(options.title)}
    aria-label=${ifDefined(options.label)}
    aria-pressed=${ifDefined(options.pressed)}
    aria-current=${options.current ? "step" : nothing}
    ?disabled=${options.disabled}
    popovertarget=${ifDefined(options.closes)}
    popovertargetaction=${options.closes ? "hide" : nothing}
    @click=${act}
  >
    ${content}
  </button>`;
}

export function iconButton(
  glyph: Glyph,
  label: string,
  act: (event: Event) => unknown,
  options: ButtonOptions = {},
): TemplateResult {
  return button(icon(glyph), act, { class: "quiet square", label, ...options });
}

/** A note at the foot of a drawing, inside its SVG. */
export function remark({ width, height }: Size, words: string): TemplateResult {
  return svg`<foreignObject class="remark" y=${height - 44} width=${width} height="44">${html`<p>${words}</p>`}</foreignObject>`;
}

/** Says which items are on show, and turns the page. Nothing if all fit. */
export function pager(
  from: number,
  perPage: number,
  total: number,
  turn: (from: number) => unknown,
): unknown {
  if (total <= perPage) return nothing;
  const end = Math.min(total, from + perPage);
  return html`<span class="pager">
    ${iconButton("left", text.shell.earlierPage, () => turn(Math.max(0, from - perPage)), { disabled: from === 0 })}
    ${text.shell.page(from + 1, end, total)}
    ${iconButton("right", text.shell.laterPage, () => turn(end), { disabled: end === total })}
  </span>`;
}

/** Radio buttons that look like one control. The label must be unique on the page. */
export function segmented<T>(
  label: string,
  options: [value: T, name: string][],
  current: T,
  choose: (value: T) => unknown,
): TemplateResult {
  return html`<fieldset class="segmented">
    <legend>${label}</legend>
    <div>
      ${options.map(([value, name]) => html`<label><input type="radio" name=${label} .checked=${live(value === current)} @change=${() => choose(value)} /><span>${name}</span></label>`)}
    </div>
  </fieldset>`;
}

/** A list that drops down. Values are compared as JSON. */
export function menu<T>(
  label: string,
  options: [value: T, name: string][],
  current: T,
  choose: (value: T) => unknown,
): TemplateResult {
  const change = (event: Event): unknown =>
    choose(at(options, (event.target as HTMLSelectElement).selectedIndex)[0]);
  const isCurrent = (value: T): boolean => JSON.stringify(value) === JSON.stringify(current);
  return html`<select aria-label=${label} @change=${change}>
    ${options.map(([value, name]) => html`<option value=${typeof value === "object" ? nothing : value} .selected=${live(isCurrent(value))}>${name}</option>`)}
  </select>`;
}

export function checkbox(label: string, on: boolean, toggle: () => unknown): TemplateResult {
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(on)} @change=${toggle} />${label}</label
  >`;
}

/** A whole number within bounds. Anything else gets the browser's own message, and changes nothing. */
export function numberField(
  label: string,
  value: number,
  least: number,
  most: number,
  choose: (value: number) => unknown,
): TemplateResult {
  const change = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    if (input.reportValidity()) choose(input.valueAsNumber);
  };
  return html`<label class="field"
    >${label}<input
      type="number"
      required
      min=${least}
      max=${most}
      step="1"
      .value=${String(value)}
      @change=${change}
  /></label>`;
}

/** A keydown handler for something that acts as a button but is none, as in a drawing. */
export function onActivate(action: () => unknown): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  };
}

/** A bar that is filled to a share of its length. */
export function fill(share: number, look = ""): TemplateResult {
  return html`<span class="fill ${look}" style=${styleMap({ width: `${100 * share}%` })}></span>`;
}

/** A table's head, for columns that need no styles of their own. */
export function tableHead(names: readonly unknown[]): TemplateResult {
  return html`<thead>
    <tr>
      ${names.map((name) => html`<th scope="col">${name}</th>`)}
    </tr>
  </thead>`;
}

/** For `ref`: acts on an element once it is in the document. */
export function onceDrawn<E extends Element>(act: (element: E) => void): (element?: Element) => void {
  return (element) => element && queueMicrotask(() => act(element as E));
}
