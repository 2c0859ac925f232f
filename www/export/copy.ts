/** A still copy of a part of the page, laid out off screen, without its controls. */
import type { ZoomTransform } from "d3-zoom";
import { html, render } from "lit-html";
import type { Size } from "../model/geometry";
import { exports as say } from "../text/export";
import type { Drawing, Viewport } from "../views/viewport";

export interface Copy {
  /** Holds the copy, and sets its size. */
  stage: HTMLElement;
  /** An empty box in place of each viewport. */
  frames: { box: HTMLElement; drawing: Drawing }[];
}

function inWords(control: Element): string {
  if (control instanceof HTMLSelectElement) return control.selectedOptions[0]?.text ?? "";
  const { type, checked, value } = control as HTMLInputElement;
  if (type === "checkbox" || type === "radio") return checked ? "●" : "○";
  return type === "range" ? "" : value;
}

function copyOf(source: Node, frames: Copy["frames"]): Node[] {
  if (!(source instanceof Element)) return source instanceof Text ? [source.cloneNode()] : [];
  // The rule that hides it may not reach the copy, and what is hidden may be a question's answer.
  if (!source.matches(".card") && getComputedStyle(source).display === "none") return [];
  if (source.matches("details:not([open], .card), .segmented label:not(:has(:checked))")) return [];
  if (source.matches("input, select, textarea"))
    return source.matches(".segmented *") ? [] : [new Text(inWords(source))];
  if (source.localName === "bag-viewport") {
    const box = Object.assign(document.createElement("div"), { className: "export-frame" });
    const { drawing } = source as Viewport;
    if (drawing) frames.push({ box, drawing });
    return [box];
  }
  const copy = source.cloneNode() as Element;
  copy.removeAttribute("data-lit");
  if (copy instanceof HTMLDetailsElement) copy.open = true;
  copy.append(...[...source.childNodes].flatMap((child) => copyOf(child, frames)));
  return [copy];
}

/** Lets `read` see a copy of the element, which is gone again before the page is next painted. */
export function withCopy<T>(source: Element, read: (copy: Copy) => T): T {
  const frames: Copy["frames"] = [];
  const stage = Object.assign(document.createElement("div"), { className: "export-stage" });
  stage.append(...copyOf(source, frames));
  // Its styles may depend on the classes of what it stands in.
  const context = source.closest(".deck")?.className ?? "";
  const outer = Object.assign(document.createElement("div"), { className: `export-context ${context}` });
  document.body.appendChild(outer).append(stage);
  try {
    return read({ stage, frames });
  } finally {
    outer.remove();
  }
}

/** Draws into a frame what a viewport of this size and camera would show. */
export function develop(
  { box, drawing }: Copy["frames"][number],
  size: Size,
  transform: ZoomTransform,
  whole = false,
): void {
  const { width, height } = size;
  const [x, y] = transform.invert([0, 0]);
  const visible = { x, y, width: width / transform.k, height: height / transform.k };
  const content = drawing.draw({ width, height, visible, transform, locate: () => [0, 0], whole });
  render(html`<svg width=${width} height=${height}>${content}</svg>`, box);
  // The page's remark says to zoom in, which a picture cannot do.
  box.querySelector(".remark p")?.replaceChildren(say.outline);
}
