/** Redraws a laid-out element as plain SVG: shapes and text, with no stylesheet, no HTML and no script. */

const SVG = "http://www.w3.org/2000/svg";
/** The inherited properties, with the value that a viewer assumes. */
const PAINT = {
  fill: "rgb(0, 0, 0)",
  "fill-opacity": "1",
  stroke: "none",
  "stroke-opacity": "1",
  "stroke-width": "1",
  "stroke-dasharray": "none",
  "stroke-linecap": "butt",
  "stroke-linejoin": "miter",
};
const GEOMETRY = /^(d|points|transform|[cdr]?[xy][12]?|r|width|height|viewBox)$/;
/** Not every editor knows `dominant-baseline`, so a centred line is lowered by this share of its size. */
const HALF_HEIGHT = 0.35;

type Attributes = Record<string, string | number | undefined>;

function add(parent: Element, name: string, attributes: Attributes = {}): SVGElement {
  const element = parent.appendChild(document.createElementNS(SVG, name));
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined)
      element.setAttribute(key, typeof value === "number" ? String(Math.round(value * 100) / 100) : value);
  return element;
}

/** Without the characters that XML forbids. */
function legal(content: string): string {
  return content.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

/** SVG 1.1 has no `rgba`. */
function splitColour(colour: string): [colour: string, opacity: number] {
  const [, channels, opacity] = /^rgba\((.*), ([\d.]+)\)$/.exec(colour) ?? [];
  if (channels === undefined) return [colour, 1];
  return [opacity === "0" ? "none" : `rgb(${channels})`, Number(opacity)];
}

function paintOf(style: CSSStyleDeclaration): Attributes {
  const paint: Attributes = {};
  for (const name of Object.keys(PAINT)) paint[name] = style.getPropertyValue(name).replaceAll("px", "");
  for (const name of ["fill", "stroke"]) {
    const [colour, opacity] = splitColour(style.getPropertyValue(name));
    paint[name] = colour;
    if (colour !== "none") paint[`${name}-opacity`] = String(opacity * Number(paint[`${name}-opacity`]));
  }
  const isUsed = (name: string): boolean => paint.stroke !== "none" || !name.startsWith("stroke");
  return Object.fromEntries(
    Object.entries(PAINT).flatMap(([name, usual]) =>
      paint[name] !== usual && isUsed(name) ? [[name, paint[name]]] : [],
    ),
  );
}

function fontOf(style: CSSStyleDeclaration): Attributes {
  return {
    "font-size": parseFloat(style.fontSize),
    "font-weight": Number(style.fontWeight) >= 600 ? "bold" : undefined,
    "font-style": style.fontStyle === "normal" ? undefined : "italic",
  };
}

function traceShape(source: SVGElement, style: CSSStyleDeclaration, parent: Element): void {
  if (source instanceof SVGTitleElement) return;
  const kept = [...source.attributes].filter(({ name }) => GEOMETRY.test(name));
  const own: Attributes = {
    ...Object.fromEntries(kept.map(({ name, value }) => [name, value])),
    opacity: style.opacity === "1" ? undefined : style.opacity,
  };
  if (source instanceof SVGTextElement) {
    const { stroke, ...paint } = paintOf(style);
    const dy = style.dominantBaseline === "central" ? HALF_HEIGHT * parseFloat(style.fontSize) : undefined;
    const words = { dy, ...own, ...fontOf(style), "text-anchor": style.textAnchor };
    // A rim is a copy beneath the text, as not every editor knows `paint-order`.
    if (stroke) add(parent, "text", { ...words, ...paint, stroke }).textContent = legal(source.textContent);
    add(parent, "text", { ...words, fill: paint.fill }).textContent = legal(source.textContent);
  } else if (source instanceof SVGGeometryElement) {
    const paint = paintOf(style);
    if (paint.fill !== "none" || paint.stroke) add(parent, source.localName, { ...own, ...paint });
  } else {
    const group = add(parent, "g", own);
    for (const child of source.children)
      if (child instanceof SVGElement && !(child instanceof SVGForeignObjectElement))
        traceShape(child, getComputedStyle(child), group);
    if (!group.firstChild) group.remove();
  }
}

class Tracer {
  readonly #origin: DOMRect;

  constructor(root: Element) {
    this.#origin = root.getBoundingClientRect();
  }

  #place({ left, top, width, height }: DOMRect): { x: number; y: number; width: number; height: number } {
    return { x: left - this.#origin.left, y: top - this.#origin.top, width, height };
  }

  /** One `<text>` for each line that the browser made of it. */
  #words(node: Text, style: CSSStyleDeclaration, parent: Element): void {
    const range = document.createRange();
    const lines: { start: number; end: number; top: number }[] = [];
    for (const { index, 0: word } of node.data.matchAll(/[^\s-]+-?|-/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const { top } = range.getBoundingClientRect();
      const line = lines.at(-1);
      if (line && Math.abs(line.top - top) < 4) line.end = index + word.length;
      else lines.push({ start: index, end: index + word.length, top });
    }
    for (const { start, end } of lines) {
      range.setStart(node, start);
      range.setEnd(node, end);
      const { x, y, width, height } = this.#place(range.getBoundingClientRect());
      const content = legal(range.toString().replace(/\s+/g, " "));
      add(parent, "text", {
        x,
        y: y + height / 2 + HALF_HEIGHT * parseFloat(style.fontSize),
        // The viewer may have other fonts, and the pieces of a line must still not run into each other.
        textLength: content.length > 1 ? width : undefined,
        lengthAdjust: content.length > 1 ? "spacingAndGlyphs" : undefined,
        fill: style.color,
        "text-decoration": style.textDecorationLine === "line-through" ? "line-through" : undefined,
        ...fontOf(style),
      }).textContent = content;
    }
  }

  #box(source: Element, style: CSSStyleDeclaration, parent: Element): void {
    const box = this.#place(source.getBoundingClientRect());
    const [fill, opacity] = splitColour(style.backgroundColor);
    const [top = 0, right = 0, bottom = 0, left = 0] = ["top", "right", "bottom", "left"].map((side) =>
      parseFloat(style.getPropertyValue(`border-${side}-width`)),
    );
    const framed = Math.min(top, right, bottom, left) > 0;
    const [stroke] = framed ? splitColour(style.borderTopColor) : ["none"];
    const radius = style.borderTopLeftRadius;
    const rx = radius.endsWith("%") ? (box.width * parseFloat(radius)) / 100 : parseFloat(radius);
    if (fill !== "none" || stroke !== "none")
      add(parent, "rect", { ...box, rx, fill, "fill-opacity": opacity, stroke, "stroke-width": top });
    if (framed) return;
    if (top) add(parent, "rect", { ...box, height: top, fill: style.borderTopColor });
    if (bottom)
      add(parent, "rect", {
        ...box,
        y: box.y + box.height - bottom,
        height: bottom,
        fill: style.borderBottomColor,
      });
  }

  trace(source: Element, parent: Element): void {
    if (!source.checkVisibility() || source.matches(".unseen")) return;
    const style = getComputedStyle(source);
    if (source instanceof SVGSVGElement) {
      const opacity = style.opacity === "1" ? undefined : style.opacity;
      const viewBox = source.getAttribute("viewBox") ?? undefined;
      const place = this.#place(source.getBoundingClientRect());
      const picture = add(parent, "svg", { ...place, viewBox, opacity, overflow: "visible" });
      for (const child of source.children)
        if (child instanceof SVGElement) traceShape(child, getComputedStyle(child), picture);
      for (const html of source.querySelectorAll("foreignObject > *")) this.trace(html, parent);
      return;
    }
    this.#box(source, style, parent);
    for (const child of source.childNodes) {
      if (child instanceof Element) this.trace(child, parent);
      else if (child instanceof Text) this.#words(child, style, parent);
    }
  }
}

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

export function trace(root: HTMLElement, title: string): Picture {
  const { offsetWidth: width, offsetHeight: height } = root;
  const picture = add(document.createElement("div"), "svg", {
    width,
    height,
    viewBox: `0 0 ${String(width)} ${String(height)}`,
    "font-family": getComputedStyle(root).fontFamily,
  });
  add(picture, "title").textContent = legal(title);
  new Tracer(root).trace(root, picture);
  const svg = new XMLSerializer().serializeToString(picture);
  return { svg: `<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n`, width, height };
}
