/** The step on show as a slide: a heading, some panels side by side, and the step's sentence. */
import { at, positionsOf, sum } from "../model/collections";
import type { Box } from "../model/geometry";
import { exports as say } from "../text/export";
import { overflows } from "../views/shell/fit";
import { homeOf } from "../views/viewport";
import { develop, withCopy } from "./copy";
import type { Mark, Picture } from "./picture";
import { trace } from "./trace";

const SLIDE = { width: 960, height: 540 };
const HEADING = 26;
const SENTENCE = 104;
const GAP = 8;
/** A part is drawn at the first of these scales at which all of it fits. */
const SCALES = [1, 0.9, 0.8, 0.7, 0.6, 0.5];
/** A table keeps this many rows before it is drawn smaller, and a list this many items. */
const MIN_ROWS = 2;
const MIN_ITEMS = 6;

export interface Column {
  /** Missing at a step that has no such panel. Its place stays empty, so that the others do not move. */
  panel: Element | undefined;
  weight: number;
}

/** Takes out the rows that a pane has no room for, the farthest from the selected one first, and says so. */
function dropRows(pane: Element): void {
  const cells = [...pane.querySelectorAll("tr[data-cell], tr[data-sample]")];
  const rows = cells.length ? cells : [...pane.querySelectorAll("ul > li")];
  const [selected = 0] = positionsOf(rows, (row) => row.matches(".selected"));
  const spare = rows
    .map((row, rank) => ({ row, distance: Math.abs(rank - selected) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(cells.length ? MIN_ROWS : MIN_ITEMS);
  const note = Object.assign(document.createElement("p"), { className: "export-note" });
  while (spare.length && pane.scrollHeight > pane.clientHeight + 2) {
    spare.pop()?.row.remove();
    pane.appendChild(note).textContent = say.rowsLeftOut;
  }
}

function fitted(source: Element, place: Box, largest: number): Mark[] {
  const attempt = (rank: number): Mark[] | null =>
    withCopy(source, ({ stage, frames }) => {
      const scale = largest * at(SCALES, rank);
      stage.classList.add("fitted");
      stage.style.width = `${place.width / scale}px`;
      stage.style.height = `${place.height / scale}px`;
      for (const pane of stage.querySelectorAll(".scroll")) dropRows(pane);
      const cramped = [...stage.querySelectorAll(".card, .scroll, .wide, .explanation > *")].filter(
        overflows,
      );
      if (cramped.length && rank < SCALES.length - 1) return null;
      for (const box of [...cramped, ...frames.map(({ box }) => box)])
        box.toggleAttribute("data-clips", true);
      for (const frame of frames) {
        const size = { width: frame.box.clientWidth, height: frame.box.clientHeight };
        develop(frame, size, homeOf(frame.drawing, size));
      }
      return trace(stage, place);
    });
  for (let rank = 0; ; rank++) {
    const marks = attempt(rank);
    if (marks) return marks;
  }
}

export function slideOf(title: string, columns: readonly Column[], sentence: Element | null): Picture {
  const { width, height } = SLIDE;
  const ground = Object.assign(document.createElement("p"), {
    className: "export-ground",
    textContent: title,
  });
  const marks = fitted(ground, { x: 0, y: 0, ...SLIDE }, 1);
  const bottom = height - GAP - (sentence ? SENTENCE + GAP : 0);
  const unit = (width - GAP * (columns.length + 1)) / sum(columns.map(({ weight }) => weight));
  let x = GAP;
  for (const { panel, weight } of columns) {
    const place = { x, y: HEADING, width: unit * weight, height: bottom - HEADING };
    if (panel) marks.push(...fitted(panel, place, Math.min(1, 2.3 / columns.length)));
    x += place.width + GAP;
  }
  const foot = { x: 2 * GAP, y: bottom + GAP, width: width - 3 * GAP, height: SENTENCE };
  if (sentence) marks.push(...fitted(sentence, foot, 1));
  return { title, ...SLIDE, marks };
}
