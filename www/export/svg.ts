/** A picture as plain SVG, with no stylesheet, HTML or script, and as a PNG. */
import { exports as say } from "../text/export";
import type { Mark, Paint, Picture, Stroke, Words } from "./picture";

const SVG = "http://www.w3.org/2000/svg";
/** Every browser can make a canvas of this side, and iOS none of a larger area. */
const MAX_SIDE = 16_000;
const MAX_PIXELS = 2 ** 24;

type Attributes = Record<string, string | number | false | undefined>;

function add(parent: Element, name: string, attributes: Attributes = {}): SVGElement {
  const element = parent.appendChild(document.createElementNS(SVG, name));
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined && value !== false)
      element.setAttribute(key, typeof value === "number" ? String(Math.round(value * 100) / 100) : value);
  return element;
}

/** Without the characters that XML forbids. */
function legal(content: string): string {
  return content.replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " ");
}

function painted(property: string, paint: Paint | null): Attributes {
  if (!paint) return { [property]: "none" };
  return { [property]: `#${paint.colour}`, [`${property}-opacity`]: paint.opacity < 1 && paint.opacity };
}

function stroked(stroke: Stroke | null): Attributes {
  if (!stroke) return {};
  return {
    ...painted("stroke", stroke),
    "stroke-width": stroke.width,
    "stroke-dasharray": stroke.dashes.length > 0 && stroke.dashes.map((dash) => dash.toFixed(2)).join(" "),
    "stroke-linecap": stroke.round && "round",
  };
}

function addWords(parent: Element, { content, font, x, y, anchor, angle, width, rim }: Words): void {
  const fitted = width !== undefined && content.length > 1;
  const attributes: Attributes = {
    x,
    y,
    transform: Boolean(angle) && `rotate(${angle} ${x} ${y})`,
    "text-anchor": anchor !== "start" && anchor,
    // The viewer may have other fonts.
    textLength: fitted && width,
    lengthAdjust: fitted && "spacingAndGlyphs",
    "font-size": font.size,
    "font-weight": font.bold && "bold",
    "font-style": font.italic && "italic",
    ...painted("fill", font),
  };
  // A rim is a copy beneath the text, as not every editor knows `paint-order`.
  if (rim) add(parent, "text", { ...attributes, ...stroked(rim) }).textContent = legal(content);
  add(parent, "text", attributes).textContent = legal(content);
}

function addMark(parent: Element, mark: Mark): void {
  if (mark.kind === "words") addWords(parent, mark);
  else if (mark.kind === "shape") {
    const paint = { ...painted("fill", mark.fill), ...stroked(mark.stroke) };
    if (typeof mark.outline === "string") add(parent, "path", { d: mark.outline, ...paint });
    else {
      const { radius, ...box } = mark.outline;
      add(parent, "rect", { ...box, rx: radius > 0 && radius, ...paint });
    }
  } else if (mark.kind === "paragraph") {
    for (const words of mark.marks) addWords(parent, words);
  } else {
    // An inner `svg` clips what it holds.
    const { x, y, width, height } = mark.box;
    const frame = add(parent, "svg", { ...mark.box, viewBox: [x, y, width, height].join(" ") });
    for (const inner of mark.marks) addMark(frame, inner);
  }
}

export function svgFile({ width, height, title, marks }: Picture): Blob {
  const root = add(document.createElement("div"), "svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": getComputedStyle(document.body).fontFamily,
    "stroke-linejoin": "round",
  });
  add(root, "title").textContent = legal(title);
  for (const mark of marks) addMark(root, mark);
  const svg = new XMLSerializer().serializeToString(root);
  return new Blob([`<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n`], { type: "image/svg+xml" });
}

/** At twice the size, for slides and print, or as large as a canvas can be. */
export async function pngFile(picture: Picture): Promise<Blob> {
  const { width, height } = picture;
  const scale = Math.min(2, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  const image = new Image();
  image.src = URL.createObjectURL(svgFile(picture));
  const canvas = document.createElement("canvas");
  try {
    await image.decode();
    [canvas.width, canvas.height] = [Math.floor(width * scale), Math.floor(height * scale)];
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await new Promise<Blob>((resolve, reject) => {
      canvas.toBlob((file) => (file ? resolve(file) : reject(new Error(say.noPicture))));
    });
  } catch (cause) {
    throw new Error(say.noPicture, { cause });
  } finally {
    URL.revokeObjectURL(image.src);
    // Safari counts a canvas against its limit for as long as it has an area.
    canvas.width = 0;
  }
}
