/** A picture as a list of marks, in pixels from its top left. Every format is written from this. */
import type { Box, Size } from "../model/geometry";

export interface Paint {
  /** Six hex digits. */
  colour: string;
  opacity: number;
}

export interface Stroke extends Paint {
  width: number;
  dashes: number[];
  round: boolean;
}

export interface Shape {
  kind: "shape";
  /** A box with round corners, or path data in the absolute commands M, L, H, V, C, Q and Z. */
  outline: (Box & { radius: number }) | string;
  fill: Paint | null;
  stroke: Stroke | null;
}

export interface Font extends Paint {
  size: number;
  bold: boolean;
  italic: boolean;
}

export type Anchor = "start" | "middle" | "end";

/** Text in one font on one line. Its anchor is at `x`, and its baseline at `y`. */
export interface Words {
  kind: "words";
  content: string;
  font: Font;
  x: number;
  y: number;
  anchor: Anchor;
  /** Clockwise, in degrees. */
  angle?: number;
  /** Set if other words follow on the line, which a wider font would run into. */
  width?: number;
  /** Keeps the lines beneath it at a distance. */
  rim?: Stroke | null;
}

export interface Span {
  content: string;
  font: Font;
  script: "sub" | "sup" | null;
}

/** Running text: as `spans` for a format that sets lines itself, and as the browser set it in `marks`. */
export interface Paragraph extends Pick<Words, "font" | "x" | "y" | "anchor"> {
  kind: "paragraph";
  spans: Span[];
  /** The width and the distance of its lines, if it has several. */
  lines: { width: number; leading: number } | null;
  marks: Words[];
}

export interface Clip {
  kind: "clip";
  box: Box;
  marks: Mark[];
}

export type Mark = Shape | Words | Paragraph | Clip;

export interface Picture extends Size {
  title: string;
  marks: Mark[];
}
