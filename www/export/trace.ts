/** Reads the marks of a laid-out element, HTML and SVG alike, off its boxes and computed styles. */
import svgpath from "svgpath";
import { overlap, type Box } from "../model/geometry";
import type { Anchor, Font, Mark, Paint, Shape, Span, Stroke, Words } from "./picture";

/** A line's baseline is this share of the font's size below its middle. */
const HALF_HEIGHT = 0.35;
const ANCHORS: Record<string, Anchor> = { center: "middle", middle: "middle", right: "end", end: "end" };
const SHARE = { start: 0, middle: 0.5, end: 1 };

/** Null if nothing would be seen. A mixed colour is computed as `color(srgb …)`, with channels up to 1. */
function paintOf(colour: string, strength: number): Paint | null {
  const [red, green = 0, blue = 0, alpha = 1] = (colour.match(/[\d.]+(e-?\d+)?/g) ?? []).map(Number);
  if (red === undefined || alpha * strength === 0) return null;
  const unit = colour.startsWith("color(") ? 255 : 1;
  const digits = [red, green, blue].map((channel) =>
    Math.round(channel * unit)
      .toString(16)
      .padStart(2, "0"),
  );
  return { colour: digits.join("").toUpperCase(), opacity: alpha * strength };
}

function strokeOf(style: CSSStyleDeclaration, opacity: number, zoom: number): Stroke | null {
  const paint = paintOf(style.stroke, opacity * Number(style.strokeOpacity));
  const width = parseFloat(style.strokeWidth) * zoom;
  const dashes = (style.strokeDasharray.match(/[\d.]+/g) ?? []).map((dash) => Number(dash) * zoom);
  return paint && width ? { ...paint, width, dashes, round: style.strokeLinecap === "round" } : null;
}

function fontOf(style: CSSStyleDeclaration, paint: Paint, zoom: number): Font {
  const [bold, italic] = [Number(style.fontWeight) >= 600, style.fontStyle !== "normal"];
  return { ...paint, size: parseFloat(style.fontSize) * zoom, bold, italic };
}

function textNodes(root: Node): Text[] {
  if (root instanceof Text) return [root];
  return root instanceof SVGTitleElement ? [] : [...root.childNodes].flatMap(textNodes);
}

const styleOf = (node: Text): CSSStyleDeclaration => getComputedStyle(node.parentElement as Element);

function pathData(source: SVGGeometryElement): string {
  if (source instanceof SVGLineElement) {
    const [x1, y1, x2, y2] = [source.x1, source.y1, source.x2, source.y2].map(({ baseVal }) => baseVal.value);
    return `M${x1} ${y1}L${x2} ${y2}`;
  }
  const points = source.getAttribute("points");
  if (points) return `M${points}${source instanceof SVGPolygonElement ? "Z" : ""}`;
  return source.getAttribute("d") ?? "";
}

/** Whether the element holds text and nothing else, so that another typesetter could set it. */
function isRunningText(source: Element): boolean {
  const flows = (part: Element): boolean =>
    part instanceof HTMLElement && part.localName !== "br" && getComputedStyle(part).display === "inline";
  return source.textContent.trim() !== "" && [...source.querySelectorAll("*")].every(flows);
}

class Tracer {
  /** From the window's pixels to the picture's. */
  readonly #toPicture: DOMMatrix;

  constructor(root: Element, { x, y, width }: Box) {
    const box = root.getBoundingClientRect();
    this.#toPicture = new DOMMatrix()
      .translate(x, y)
      .scale(width / box.width)
      .translate(-box.x, -box.y);
  }

  #boxOf(source: Element | Range): Box {
    const { x, y, width, height } = source.getBoundingClientRect();
    const { a: zoom, e, f } = this.#toPicture;
    return { x: x * zoom + e, y: y * zoom + f, width: width * zoom, height: height * zoom };
  }

  #matrixOf(source: SVGGraphicsElement): DOMMatrix {
    const { a, b, c, d, e, f } = source.getScreenCTM() ?? new DOMMatrix();
    return this.#toPicture.multiply(new DOMMatrix([a, b, c, d, e, f]));
  }

  #shape(source: SVGGeometryElement, style: CSSStyleDeclaration, opacity: number): Shape[] {
    const { a, b, c, d, e, f } = this.#matrixOf(source);
    const zoom = Math.hypot(a, b);
    const fill = paintOf(style.fill, opacity * Number(style.fillOpacity));
    const steady = style.getPropertyValue("vector-effect") === "non-scaling-stroke";
    const stroke = strokeOf(style, opacity, steady ? this.#toPicture.a : zoom);
    if (!fill && !stroke) return [];
    const data = pathData(source);
    if (data) {
      const outline = svgpath(data).abs().unshort().unarc().matrix([a, b, c, d, e, f]).round(2).toString();
      return [{ kind: "shape", outline, fill, stroke }];
    }
    const own = source.getBBox();
    const [width, height] = [own.width * zoom, own.height * zoom];
    if (!width || !height) return [];
    const [across, down] = [own.x + own.width / 2, own.y + own.height / 2];
    const [x, y] = [a * across + c * down + e - width / 2, b * across + d * down + f - height / 2];
    const radius = source instanceof SVGRectElement ? source.rx.baseVal.value * zoom : Infinity;
    const outline = { x, y, width, height, radius: Math.min(radius, width / 2, height / 2) };
    return [{ kind: "shape", outline, fill, stroke }];
  }

  /** Text in a drawing. Each `tspan` is a piece of its own. */
  #label(source: SVGTextElement, opacity: number): Words[] {
    const { a, b } = this.#matrixOf(source);
    const [zoom, angle] = [Math.hypot(a, b), Math.round((Math.atan2(b, a) * 180) / Math.PI)];
    const pieces = textNodes(source).filter(({ data }) => data.trim());
    return pieces.flatMap((node): Words[] => {
      const style = styleOf(node);
      const paint = paintOf(style.fill, opacity * Number(style.fillOpacity));
      if (!paint) return [];
      const range = document.createRange();
      range.setStart(node, node.data.search(/\S/));
      range.setEnd(node, node.data.trimEnd().length);
      const box = this.#boxOf(range);
      const font = fontOf(style, paint, zoom);
      const anchor = angle ? "middle" : pieces.length > 1 ? "start" : (ANCHORS[style.textAnchor] ?? "start");
      const drop = (HALF_HEIGHT * font.size) / zoom;
      const x = box.x + SHARE[anchor] * box.width - b * drop;
      const y = box.y + box.height / 2 + a * drop;
      const width = anchor === "start" && pieces.length > 1 ? box.width : undefined;
      const rim = strokeOf(style, opacity, zoom);
      return [{ kind: "words", content: node.data.trim(), font, x, y, anchor, angle, width, rim }];
    });
  }

  /** One piece for each line that the browser made of it. */
  #words(node: Text, opacity: number): Words[] {
    const style = styleOf(node);
    const paint = paintOf(style.color, opacity);
    if (!paint) return [];
    const font = fontOf(style, paint, this.#toPicture.a);
    const range = document.createRange();
    const lines: { start: number; end: number; top: number }[] = [];
    // A line may break within a word, and then the word has several boxes.
    const take = (start: number, word: string): void => {
      range.setStart(node, start);
      range.setEnd(node, start + word.length);
      const boxes = [...range.getClientRects()].filter(({ width }) => width > 0);
      const top = boxes.at(-1)?.top;
      if (top === undefined) return;
      const letters = [...word.matchAll(/./gu)];
      const line = lines.at(-1);
      if (letters.length > 1 && boxes.some((box) => Math.abs(box.top - top) > 4))
        for (const { index, 0: letter } of letters) take(start + index, letter);
      else if (line && Math.abs(line.top - top) < 4) line.end = start + word.length;
      else lines.push({ start, end: start + word.length, top });
    };
    for (const { index, 0: word } of node.data.matchAll(/\S+/g)) take(index, word);
    return lines.map(({ start, end }) => {
      range.setStart(node, start);
      range.setEnd(node, end);
      const { x, y, width, height } = this.#boxOf(range);
      const baseline = y + height / 2 + HALF_HEIGHT * font.size;
      return { kind: "words", content: range.toString(), font, x, y: baseline, anchor: "start", width };
    });
  }

  #paragraph(source: Element, style: CSSStyleDeclaration, opacity: number): Mark[] {
    const nodes = textNodes(source);
    const marks = nodes.flatMap((node) => this.#words(node, opacity));
    const [first] = marks;
    if (!first) return [];
    const zoom = this.#toPicture.a;
    const font = fontOf(style, paintOf(style.color, opacity) ?? first.font, zoom);
    const spans = nodes.map((node): Span => {
      const own = styleOf(node);
      const script = node.parentElement?.closest("sub, sup")?.localName as Span["script"] | undefined;
      const paint = paintOf(own.color, 1) ?? font;
      return { content: node.data, font: fontOf(own, paint, zoom), script: script ?? null };
    });
    const left = Math.min(...marks.map(({ x }) => x));
    const right = Math.max(...marks.map(({ x, width = 0 }) => x + width));
    const wraps = marks.some(({ y }) => y > first.y + font.size);
    const leading = parseFloat(style.lineHeight) * zoom || 1.2 * font.size;
    const anchor = ANCHORS[style.textAlign] ?? "start";
    const lines = wraps ? { width: right - left, leading } : null;
    const x = left + SHARE[anchor] * (right - left);
    const struck = style.textDecorationLine === "line-through";
    const strike = { x: left, y: first.y - HALF_HEIGHT * font.size, width: right - left, height: zoom };
    return [
      { kind: "paragraph", spans, font, x, y: first.y, anchor, lines, marks },
      ...(struck ? [block(strike, font)] : []),
    ];
  }

  #box(source: Element, style: CSSStyleDeclaration, opacity: number): Shape[] {
    const box = this.#boxOf(source);
    if (!box.width || !box.height) return [];
    const zoom = this.#toPicture.a;
    const border = (side: string): Stroke | null => {
      const paint = paintOf(style.getPropertyValue(`border-${side}-color`), opacity);
      const width = parseFloat(style.getPropertyValue(`border-${side}-width`)) * zoom;
      return paint && width ? { ...paint, width, dashes: [], round: false } : null;
    };
    const [top, right, bottom, left] = ["top", "right", "bottom", "left"].map(border);
    const stroke = (right && bottom && left && top) ?? null;
    const fill = paintOf(style.backgroundColor, opacity);
    const corner = style.borderTopLeftRadius;
    const wanted = corner.endsWith("%") ? Infinity : parseFloat(corner) * zoom;
    const outline = { ...box, radius: Math.min(wanted, box.width / 2, box.height / 2) };
    const body: Shape[] = fill || stroke ? [{ kind: "shape", outline, fill, stroke }] : [];
    const sides = [
      top && block({ ...box, height: top.width }, top),
      bottom && block({ ...box, y: box.y + box.height - bottom.width, height: bottom.width }, bottom),
      left && block({ ...box, width: left.width }, left),
    ];
    return stroke ? body : [...body, ...sides.flatMap((side) => side ?? [])];
  }

  /** `within` is the part that is not clipped away. */
  trace(source: Element, inherited: number, within: Box | null): Mark[] {
    const style = getComputedStyle(source);
    const opacity = inherited * Number(style.opacity);
    const hidden =
      style.display === "none" || style.visibility === "hidden" || style.clipPath === "inset(50%)";
    if (hidden || opacity === 0 || source.matches("title, defs, clipPath, style")) return [];
    const box = this.#boxOf(source);
    if (within && style.display !== "contents" && !overlap(within, grown(box))) return [];
    if (source instanceof SVGTextElement) return this.#label(source, opacity);
    if (source instanceof SVGGeometryElement) return this.#shape(source, style, opacity);
    const own = source instanceof HTMLElement ? this.#box(source, style, opacity) : [];
    if (source instanceof HTMLElement && style.display !== "inline" && isRunningText(source))
      return [...own, ...this.#paragraph(source, style, opacity)];
    const clips = source.hasAttribute("data-clips");
    const marks = [...source.childNodes].flatMap((child) => {
      if (child instanceof Element) return this.trace(child, opacity, clips ? box : within);
      return child instanceof Text && source instanceof HTMLElement ? this.#words(child, opacity) : [];
    });
    return [...own, ...(clips ? [{ kind: "clip" as const, box, marks }] : marks)];
  }
}

/** A level line has a box of no height, and must still be found. */
function grown({ x, y, width, height }: Box): Box {
  return { x: x - 1, y: y - 1, width: width + 2, height: height + 2 };
}

function block(box: Box, { colour, opacity }: Paint): Shape {
  return { kind: "shape", outline: { ...box, radius: 0 }, fill: { colour, opacity }, stroke: null };
}

/** The element's marks, scaled to fill `place`. What has `data-clips` cuts off its content. */
export function trace(root: Element, place: Box): Mark[] {
  return new Tracer(root, place).trace(root, 1, null);
}
