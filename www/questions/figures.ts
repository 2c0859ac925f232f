/** Drawings that stand on their own: they need no run, and scale to the room that they have. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import type { BagTree } from "../model/bag-tree";
import { at, sum } from "../model/collections";
import { textWidth, xy, type Box, type Point, type Size } from "../model/geometry";
import { edgeName } from "../model/network";
import { childrenOf, layOutTree, type TreeLayout, type TreeShape } from "../model/tree";
import type { Lane } from "../solver/types";
import { controls as say } from "../text/questions/controls";
import { arcsFigure } from "../views/arcs";
import type { Board } from "./board";

/** A drawing scrolls rather than shrink below this. */
const MIN_SCALE = 0.62;
const MAX_SCALE = 1.5;
/** A wider tree is drawn as an indented list. */
const MAX_TIDY_WIDTH = 560;
const INDENT = 26;
const LINK_GAP = 30;
const COLUMN_GAP = 10;
const NAME_WIDTH = 26;

function drawing(label: string, { x, y, width, height }: Box, content: unknown): TemplateResult {
  const style = `min-width: ${MIN_SCALE * width}px; min-height: ${MIN_SCALE * height}px; max-width: ${MAX_SCALE * width}px`;
  return html`<div class="question-figure" tabindex="0" role="group" aria-label=${label}>
    <svg viewBox="${x} ${y} ${width} ${height}" style=${style}>${content}</svg>
  </div>`;
}

/** One node to a row, each to the right of its parent. */
function indented({ parents, shown, width, level }: TreeShape): Omit<TreeLayout, "order"> {
  const [children, points] = [childrenOf(parents), new Map<number, Point>()];
  const place = (node: number, left: number): void => {
    points.set(node, [left + width(node) / 2, (points.size + 0.5) * level]);
    for (const child of at(children, node).filter(shown)) place(child, left + INDENT);
  };
  place(parents.indexOf(null), 0);
  const right = Math.max(...[...points].map(([node, [x]]) => x + width(node) / 2));
  return { points, bounds: { x: 0, y: 0, width: right, height: points.size * level } };
}

export interface TreeLook {
  /** The bags to light. */
  open?: number[];
  /** A bag's second line. */
  note?: (bag: number) => string;
  shown?: (bag: number) => boolean;
  /** The bags that the normal form adds. */
  added?: (bag: number) => boolean;
}

export function bagTreeFigure(board: Board, { bags, parents }: BagTree, look: TreeLook = {}): TemplateResult {
  const { open = [], note, shown = () => true, added } = look;
  const title = (bag: number): string => at(bags, bag).map(board.label).join(" ");
  const width = (bag: number): number =>
    Math.max(textWidth(title(bag), 14), textWidth(note?.(bag) ?? "", 12)) + 18;
  const height = note ? 42 : 28;
  const shape = { parents, shown, width: (bag: number) => width(bag) + 10, level: height + 20 };
  const tidy = layOutTree(shape);
  const isList = tidy.bounds.width > MAX_TIDY_WIDTH;
  const { points, bounds } = isList ? indented({ ...shape, level: height + 5 }) : tidy;
  const branch = ([bag, point]: [number, Point]): string => {
    const parent = parents[bag] ?? bag;
    const [x, y] = points.get(parent) ?? point;
    return isList && parent !== bag
      ? `M${x - width(parent) / 2 + INDENT / 2} ${y}V${point[1]}H${point[0]}`
      : `M${xy(point)}L${x} ${y}`;
  };
  const box = ([bag, point]: [number, Point]): unknown => {
    const second = note?.(bag);
    return svg`<g class="question-box ${open.includes(bag) ? "open" : ""} ${added?.(bag) ? "added" : ""}" transform="translate(${xy(point)})">
      <rect x=${-width(bag) / 2} y=${-height / 2} width=${width(bag)} height=${height} rx="9" />
      <text class="question-name" y=${second ? -8 : 0}>${title(bag)}</text>${second ? svg`<text y="10">${second}</text>` : nothing}</g>`;
  };
  return drawing(
    say.tree,
    bounds,
    svg`<path class="question-link" d=${[...points].map(branch).join("")} />${[...points].map(box)}`,
  );
}

/** A board's own tree, with the edges that each bag decides. */
export function treeFigure(board: Board, open: number[], look: TreeLook = {}): TemplateResult {
  const { bags } = board.tree;
  return bagTreeFigure(
    board,
    { bags: bags.map(({ vertices }) => vertices), parents: bags.map(({ parent }) => parent) },
    {
      open,
      shown: (bag) => at(bags, bag).kind !== "padding",
      note: (bag) =>
        at(bags, bag)
          .edges.map((edge) => edgeName(board.network, edge))
          .join(" "),
      ...look,
    },
  );
}

/** The colours of a profile, side by side. */
function profileFigure(board: Board, bag: number, profile: Lane[]): Size & { marks: unknown } {
  const lanes = profile.map((lane, colour) =>
    arcsFigure({ vertices: board.members(bag), label: board.label, lane, colour }),
  );
  const { width, height } = at(lanes, 0);
  const marks = lanes.map(
    ({ tint, marks }, colour) =>
      svg`<g class="arcs ${tint}" transform="translate(${colour * (width + 6)} 0)">${marks}</g>`,
  );
  return { width: lanes.length * (width + 6), height, marks };
}

export interface Column {
  bag: number;
  heading: string;
  /** Its profiles are named by this letter and a number. */
  letter: string;
  profiles: Lane[][];
}

/** A position in each of three columns. */
export type Triple = [left: number, parent: number, right: number];

/** A left child's set, its parent's and the right child's, with a line through each triple. Those of `lit` stand out. */
export function setsFigure(
  board: Board,
  columns: Column[],
  links: Triple[] = [],
  lit: Triple[] = [],
): TemplateResult {
  const figures = columns.map(({ bag, profiles }) =>
    profiles.map((profile) => profileFigure(board, bag, profile)),
  );
  const pitch = Math.max(...figures.flat().map(({ height }) => height)) + 7;
  const rows = Math.max(...figures.map(({ length }) => length));
  const widths = figures.map((all, column) =>
    Math.max(NAME_WIDTH + (all[0]?.width ?? 0), textWidth(at(columns, column).heading, 15)),
  );
  const gap = links.length ? LINK_GAP : COLUMN_GAP;
  const left = (column: number): number => sum(widths.slice(0, column).map((width) => width + gap));
  const middle = (column: number, row: number): number =>
    ((row + 0.5) * rows * pitch) / at(figures, column).length;
  const line = (triple: Triple): string =>
    [0, 1]
      .filter((column) => at(triple, column) >= 0 && at(triple, column + 1) >= 0)
      .map(
        (column) =>
          `M${left(column + 1) - gap} ${middle(column, at(triple, column))}L${left(column + 1)} ${middle(column + 1, at(triple, column + 1))}`,
      )
      .join("");
  const columnMarks = ({ heading, letter }: Column, column: number): unknown => {
    const box = ({ height, marks }: (typeof figures)[0][0], row: number): unknown =>
      svg`<g class="question-box ${lit.some((triple) => triple[column] === row) ? "open" : ""}" transform="translate(0 ${middle(column, row)})">
        <rect y=${2 - pitch / 2} width=${at(widths, column)} height=${pitch - 4} rx="8" /><text x="15">${letter}${row + 1}</text></g>
        <g transform="translate(${NAME_WIDTH + 2} ${middle(column, row) - height / 2})">${marks}</g>`;
    return svg`<g transform="translate(${left(column)} 0)"><text class="question-heading" x=${at(widths, column) / 2} y="-12">${heading}</text>${at(figures, column).map(box)}</g>`;
  };
  return drawing(
    say.sets,
    { x: -2, y: -26, width: left(columns.length) - gap + 4, height: rows * pitch + 28 },
    svg`<path class="question-link" d=${links.map(line).join("")} /><path class="question-link open" d=${lit.map(line).join("")} />${columns.map(columnMarks)}`,
  );
}
