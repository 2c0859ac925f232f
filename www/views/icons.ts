import { html, type TemplateResult } from "lit-html";

const PATHS = {
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  close: "M4 4l8 8M12 4l-8 8",
  left: "M10 3L5 8l5 5",
  right: "M6 3l5 5-5 5",
  down: "M4 6l4 4 4-4",
  play: "M5 3l8 5-8 5z",
  pause: "M5.5 3v10M10.5 3v10",
  end: "M4 3l5 5-5 5M12.5 3v10",
  check: "M3 8.5l3.5 3.5L13 4.5",
  sliders: "M2 5h6m4 0h2M2 11h2m4 0h6M10 3v4M6 9v4",
};

/** A decorative icon; the control that holds it needs a name of its own. */
export function icon(name: keyof typeof PATHS): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
