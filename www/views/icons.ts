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
  light:
    "M8 5.2a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6M8 1v1M8 14v1M1 8h1M14 8h1M3 3l.8.8M12.2 12.2l.8.8M3 13l.8-.8M12.2 3.8L13 3",
  dark: "M14 9.6A6.2 6.2 0 1 1 6.4 2 5.2 5.2 0 0 0 14 9.6z",
  system: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13v13M9.5 2v12M11 2.5v11M12.5 4v8",
  about: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M8 7.6v3.6M8 4.9v.1",
  help: "M4.8 5.2a3.2 3.2 0 1 1 4.9 2.7C8.7 8.5 8 9 8 10.3M8 13.7v.1",
  pencil: "M2.5 13.5l.8-3.3 7.6-7.6 2.5 2.5-7.6 7.6zM9.3 4.2l2.5 2.5",
  bin: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  chart: "M2.5 3.5h6M2.5 8h11M2.5 12.5h3.5",
  sliders: "M2 5h6m4 0h2M2 11h2m4 0h6M10 3v4M6 9v4",
};

export type Glyph = keyof typeof PATHS;

/** A decorative icon; the control that holds it needs a name of its own. */
export function icon(name: Glyph): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
