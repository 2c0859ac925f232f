/** Small figures inside a text. */
import { html, type TemplateResult } from "lit-html";
import type { Lane } from "../solver/types";
import { arcs, profileArcs } from "../views/arcs";
import type { Board } from "./board";

export interface Picture {
  caption: unknown;
  bag: number;
  lane: Lane;
  colour?: number;
}

export function pictures(board: Board, all: Picture[]): TemplateResult {
  const figure = ({ caption, bag, lane, colour = 0 }: Picture): TemplateResult =>
    html`<figure>
      ${arcs({ vertices: board.members(bag), label: board.label, lane, colour, scale: all.length > 2 ? 1.3 : 1.45 })}
      <figcaption>${caption}</figcaption>
    </figure>`;
  return html`<div class="question-pictures">${all.map(figure)}</div>`;
}

/** A profile's colours side by side, without captions. */
export function bare(board: Board, bag: number, profile: Lane[], scale = 1.1): TemplateResult {
  return html`<span class="question-profile"
    >${profileArcs(board.network, board.members(bag), profile, scale)}</span
  >`;
}

/** Each lane of a profile, under one caption for each colour. */
export function lanes(
  board: Board,
  bag: number,
  profile: Lane[],
  caption: (colour: number) => unknown,
): TemplateResult {
  return pictures(
    board,
    profile.map((lane, colour) => ({ caption: caption(colour), bag, lane, colour })),
  );
}

/** A small table of figures. The first row and the first column are headings. */
export function figureTable([head = [], ...rows]: unknown[][]): TemplateResult {
  const row = ([name, ...values]: unknown[]): TemplateResult =>
    html`<tr>
      <th scope="row">${name}</th>
      ${values.map((value) => html`<td>${value}</td>`)}
    </tr>`;
  return html`<table class="question-table">
    <thead>
      <tr>
        <td>${head[0]}</td>
        ${head.slice(1).map((name) => html`<th scope="col">${name}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(row)}
    </tbody>
  </table>`;
}
