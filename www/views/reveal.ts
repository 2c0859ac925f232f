import { nothing } from "lit-html";
import { directive, Directive, type ElementPart } from "lit-html/directive.js";

class Reveal extends Directive {
  #key: unknown;

  render(...[,]: [key: unknown]): unknown {
    return nothing;
  }

  override update({ element }: ElementPart, [key]: [unknown]): unknown {
    if (key !== null && key !== this.#key)
      requestAnimationFrame(() => {
        scrollTo(element);
      });
    this.#key = key;
    return nothing;
  }
}

/** Scrolls the nearest `.scroll` alone: `scrollIntoView` would move the whole page too. */
function scrollTo(element: Element): void {
  const pane = element.closest(".scroll");
  if (!pane) return;
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
  const top = outer.top + (pane.querySelector("thead")?.clientHeight ?? 0);
  if (inner.top < top) pane.scrollTop -= top - inner.top;
  else if (inner.bottom > outer.bottom) pane.scrollTop += inner.bottom - outer.bottom;
  if (inner.left < outer.left || inner.right > outer.right)
    pane.scrollLeft +=
      inner.width < outer.width ? inner.left - outer.left - (outer.width - inner.width) / 2 : 0;
}

/** On an element: brings it into view whenever `key` changes to something other than null. */
export const reveal = directive(Reveal);
