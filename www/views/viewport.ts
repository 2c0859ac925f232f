/** `<bag-viewport>`: an SVG that fills its box, pans and zooms. The camera is the only state that a view holds. */
import { select } from "d3-selection";
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";
import { html, nothing, render, type TemplateResult } from "lit-html";
import { clamp, contains, type Box, type Point, type Size } from "../model/geometry";
import { text } from "../text";
import { icon } from "./icons";
import { button } from "./parts";
import { magnificationOf } from "./reveal";

export interface Camera extends Size {
  transform: ZoomTransform;
  /** The part of the world that is in view. */
  visible: Box;
  /** The pointer's place in the world. */
  locate: (event: MouseEvent) => Point;
  /** Set for an exported picture, which is drawn once and so may hold far more. */
  whole?: boolean;
}

export interface Drawing {
  /** Names the picture for screen readers. */
  label: string;
  /** The camera goes home when this changes. */
  subject: unknown;
  /** What there is to see. Without it, the world is the viewport's own box. */
  world?: Box;
  /** Without a world, the size that it takes in an exported picture. */
  exported?: Size;
  /** A point to keep in view. */
  focus?: Point;
  /** If the world does not fit at this scale, the camera stays at it and follows the focus. */
  readable?: number;
  /** The pixels at the right that the camera keeps the world out of, unless all of it fits. */
  gutter?: number;
  /** The SVG's content, in pixels: apply `camera.transform` to what is in the world. */
  draw: (camera: Camera) => unknown;
  onBackgroundClick?: (event: MouseEvent, camera: Camera) => void;
}

/** How many marks a drawing may make, if it allows itself `usual` on screen. */
export function maxMarks({ whole }: Camera, usual: number): number {
  return whole ? 8 * usual : usual;
}

/** How many times as large the letters are at a zoom. It lags behind, so that zooming also makes room for more. */
export function growthAt(zoom: number): number {
  return clamp(Math.sqrt(zoom), 1, LARGEST_GROWTH);
}

const LARGEST_GROWTH = 3;
const LARGEST_FIT = 1.3;
const READABLE_ON_PAPER = 0.45;

function fitScale(world: Box, { width, height }: Size): number {
  return Math.min(LARGEST_FIT, (width - 8) / world.width, height / world.height);
}

/** At scale `k`, with `focus` as near the middle as the world's edges allow. */
function framing(
  world: Box,
  size: Size,
  k: number,
  { focus = [world.x + world.width / 2, world.y], gutter = 0 }: Drawing,
): ZoomTransform {
  const [width, height] = [size.width - (k > fitScale(world, size) ? gutter : 0), size.height];
  const shift = (view: number, start: number, length: number, centre: number): number =>
    length * k <= view
      ? view / 2 - (start + length / 2) * k
      : clamp(view / 2 - centre * k, view - (start + length) * k, -start * k);
  return zoomIdentity
    .translate(shift(width, world.x, world.width, focus[0]), shift(height, world.y, world.height, focus[1]))
    .scale(k);
}

/** The camera of a viewport of this size that the user has not moved. */
export function homeOf(drawing: Drawing, size: Size): ZoomTransform {
  const { world, readable = 0 } = drawing;
  if (!world) return zoomIdentity;
  const fit = fitScale(world, size);
  const least = matchMedia("print").matches ? Math.min(readable, READABLE_ON_PAPER) : readable;
  return framing(world, size, fit >= least ? fit : Math.max(readable, 0.8), drawing);
}

/** The same camera, in pixels that are `factor` times as small. */
function inPixels({ k, x, y }: ZoomTransform, factor: number): ZoomTransform {
  return zoomIdentity.translate(x * factor, y * factor).scale(k);
}

function scrolls(element: Element | null): boolean {
  for (let box = element; box; box = box.parentElement) {
    const scroller = box === document.documentElement || getComputedStyle(box).overflowY === "auto";
    if (scroller && box.scrollHeight > box.clientHeight + 1) return true;
  }
  return false;
}

/** `touch-action` does not hold inside an SVG, and a scroll would cancel the drag. */
function holdStill(event: TouchEvent): void {
  if (event.cancelable && (event.target as Element).closest("[data-drags]")) event.preventDefault();
}

export class Viewport extends HTMLElement {
  #drawing: Drawing | undefined;
  #size: Size = { width: 0, height: 0 };
  #transform = zoomIdentity;
  /** The window's pixels in one of its own. d3 and the pointer count in the former. */
  #magnified = 1;
  /** Whether the user has taken the camera over. */
  #steered = false;
  #observer = new ResizeObserver(() => this.measure());
  #zoom = zoom<HTMLElement, unknown>()
    .scaleExtent([1e-5, 400])
    // Left to itself, d3 would measure the element, and force a layout in the middle of a render.
    .extent(() => [
      [0, 0],
      [this.#size.width * this.#magnified, this.#size.height * this.#magnified],
    ])
    .clickDistance(4)
    .filter((event: Event) => this.#accepts(event))
    .on("zoom", (event: D3ZoomEvent<HTMLElement, unknown>) => {
      if (event.sourceEvent) this.#steered = true;
      this.#transform = inPixels(event.transform, 1 / this.#magnified);
      this.#paint();
    });

  get drawing(): Drawing | undefined {
    return this.#drawing;
  }

  set drawing(drawing: Drawing) {
    const before = this.#drawing;
    this.#drawing = drawing;
    const fresh = before?.subject !== drawing.subject;
    if (fresh) this.#steered = false;
    this.#aim(fresh, String(before?.focus) !== String(drawing.focus));
  }

  /** Draws again at the size that it now has. */
  measure(): void {
    const before = this.#size;
    // One that is hidden keeps its picture for when it comes back.
    if (this.clientWidth === 0 || this.clientHeight === 0) return;
    this.#size = { width: this.clientWidth, height: this.clientHeight };
    this.#magnified = magnificationOf(this);
    if (!this.#steered || before.width === 0) return this.#aim(true, false);
    // A drawing without a world stretches with the box, and the camera keeps to the same part of it.
    const stretch = (side: keyof Size): number =>
      this.#drawing?.world ? 1 : this.#size[side] / before[side];
    const { k, x, y } = this.#transform;
    this.#moveTo(zoomIdentity.translate(x * stretch("width"), y * stretch("height")).scale(k));
  }

  connectedCallback(): void {
    this.#observer.observe(this);
    this.addEventListener("focusin", this.#followFocus);
    this.addEventListener("touchmove", holdStill, { passive: false });
    select<HTMLElement, unknown>(this).call(this.#zoom).on("dblclick.zoom", null);
  }

  /** Brings into view what the keyboard has reached. */
  #followFocus = ({ target }: Event): void => {
    if (!(target instanceof SVGElement) || !target.matches(":focus-visible")) return;
    const [inner, outer] = [target.getBoundingClientRect(), this.getBoundingClientRect()];
    const right = outer.right - (this.#drawing?.gutter ?? 0) * this.#magnified;
    const dx = Math.max(0, outer.left - inner.left) + Math.min(0, right - inner.right);
    const dy = Math.max(0, outer.top - inner.top) + Math.min(0, outer.bottom - inner.bottom);
    const scale = this.#transform.k * this.#magnified;
    if (dx || dy) this.#moveTo(this.#transform.translate(dx / scale, dy / scale));
  };

  disconnectedCallback(): void {
    this.#observer.disconnect();
  }

  /** Leaves to the page the gestures that scroll it, and to a vertex those that drag it. */
  #accepts(event: Event): boolean {
    if (event instanceof WheelEvent) return event.ctrlKey || !scrolls(this);
    if ((event.target as Element).closest("[data-drags], button")) return false;
    return event instanceof MouseEvent
      ? event.button === 0
      : (event as TouchEvent).touches.length > 1 || this.#steered;
  }

  #aim(home: boolean, focusMoved: boolean): void {
    if (!this.#drawing || this.#size.width === 0 || this.#size.height === 0) return;
    const { world, focus, gutter = 0 } = this.#drawing;
    const stage = { x: 0, y: 0, width: this.#size.width - gutter, height: this.#size.height };
    const margin = -Math.min(this.#size.width, this.#size.height) * 0.28;
    if (home) {
      this.#moveTo(homeOf(this.#drawing, this.#size));
    } else if (world && focus && focusMoved && !contains(stage, this.#transform.apply(focus), margin)) {
      this.#moveTo(framing(world, this.#size, this.#transform.k, this.#drawing));
    } else {
      this.#paint();
    }
  }

  #moveTo(transform: ZoomTransform): void {
    this.#zoom.transform(select<HTMLElement, unknown>(this), inPixels(transform, this.#magnified));
  }

  #scaleBy(factor: number): void {
    this.#steered = true;
    this.#zoom.scaleBy(select<HTMLElement, unknown>(this), factor);
  }

  /** Shows everything, or if that is on show already, goes home. */
  #fit(): void {
    const [drawing, world] = [this.#drawing, this.#drawing?.world];
    this.#steered = world !== undefined && this.#transform.k !== fitScale(world, this.#size);
    if (drawing && world && this.#steered)
      this.#moveTo(framing(world, this.#size, fitScale(world, this.#size), drawing));
    else this.#aim(true, false);
  }

  #paint(): void {
    if (!this.#drawing) return;
    const { label, draw, onBackgroundClick } = this.#drawing;
    const { width, height } = this.#size;
    const transform = this.#transform;
    const [x, y] = transform.invert([0, 0]);
    const locate = (event: MouseEvent): Point => {
      const box = this.getBoundingClientRect();
      return this.#transform.invert([
        (event.clientX - box.left) / this.#magnified,
        (event.clientY - box.top) / this.#magnified,
      ]);
    };
    const camera = {
      width,
      height,
      transform,
      locate,
      visible: { x, y, width: width / transform.k, height: height / transform.k },
    };
    const click = (event: MouseEvent): void => {
      if (event.target === event.currentTarget) onBackgroundClick?.(event, camera);
    };
    const tool = (name: string, glyph: unknown, action: () => void): TemplateResult =>
      button(glyph, action, { label: name, title: name });
    render(
      html`<svg
          class="drawing"
          role="group"
          aria-label=${label}
          viewBox="0 0 ${width} ${height}"
          @click=${click}
        >
          ${width > 0 ? draw(camera) : nothing}
        </svg>
        <div class="zoom">
          ${tool(text.shell.zoomIn, icon("plus"), () => this.#scaleBy(1.5))}
          ${tool(text.shell.zoomOut, icon("minus"), () => this.#scaleBy(1 / 1.5))}
          ${tool(text.shell.zoomFit, icon("fit"), () => this.#fit())}
        </div>`,
      this,
    );
  }
}

export function defineViewport(): void {
  customElements.define("bag-viewport", Viewport);
}

export function viewport(drawing: Drawing): TemplateResult {
  return html`<bag-viewport .drawing=${drawing}></bag-viewport>`;
}
