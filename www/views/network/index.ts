/** The network view. It draws any network with any scene, and reports clicks and drags. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { at, lastResult, perObject } from "../../model/collections";
import type { Box, Point } from "../../model/geometry";
import type { Network } from "../../model/network";
import { LARGEST_RADIUS, place, type Placement } from "../../model/placement";
import { text } from "../../text";
import { card } from "../parts";
import { growthAt, viewport, type Camera } from "../viewport";
import { emphasisKey, emphasisOf } from "./emphasis";
import { LETTERED, makeFigure, type Figure } from "./figure";
import { networkLegend } from "./legend";
import {
  cutSide,
  edgeMark,
  edgeNotes,
  groupBands,
  labelMark,
  line,
  radiusOf,
  vertexMark,
  type Canvas,
} from "./marks";
import { outline, outlineRemark } from "./outline";
import type { Scene } from "./scene";

const DRAG_STARTS_AT = 4;
const MAX_IN_OUTLINE = 40;

/** Points are in the instance's coordinates. */
export interface NetworkView {
  network: Network;
  scene: Scene;
  /** Vertices that go here, whatever the layout says. */
  moved?: Record<number, Point>;
  /** For editing: this box fills the view, and each vertex is drawn exactly at its own position. Keep the object the same. */
  sheet?: Box;
  onVertexClick?: (vertex: number) => unknown;
  onEdgeClick?: (edge: number) => unknown;
  /** `clicks` is 2 for the second click of a double click. */
  onBackgroundClick?: (point: Point, clicks: number) => unknown;
  /** Called as the pointer moves, and once more with `done` when it is released. `over` is another vertex under it. */
  onVertexDrag?: (vertex: number, to: Point, done: boolean, over: number | null) => unknown;
  /** More SVG, drawn on top, given each vertex's place on screen. */
  overlay?: (points: Point[], radius: number, toScreen: (point: Point) => Point) => unknown;
}

const placements = perObject<Network, ReturnType<typeof lastResult<Placement>>>(lastResult);
const figures = perObject<Network, ReturnType<typeof lastResult<Figure>>>(lastResult);

function placementOf({ network, sheet }: NetworkView, { width, height }: Camera): Placement {
  return placements(network)([width, height, sheet], () => place(network, { width, height }, sheet));
}

/** The figure is laid out this many times too small, and then scaled. Dots first grow into lettered vertices. */
function growthOf(view: NetworkView, camera: Camera): number {
  return growthAt(camera.transform.k * Math.min(1, placementOf(view, camera).radius / LETTERED));
}

/** From the placement's pixels to the figure's. */
function inFigure(view: NetworkView, camera: Camera): (point: Point) => Point {
  const { k, x, y } = camera.transform;
  const growth = growthOf(view, camera);
  return (point) => [(point[0] * k + x) / growth, (point[1] * k + y) / growth];
}

function figureOf(view: NetworkView, camera: Camera): Figure {
  const placement = placementOf(view, camera);
  const { transform, width, height } = camera;
  const emphasis = emphasisOf(view.network, view.scene);
  return figures(view.network)([placement, view.moved, transform, emphasisKey(emphasis)], () => {
    const points = placement.points.map((point, vertex) => {
      const moved = view.moved?.[vertex];
      return moved ? placement.toPixels(moved) : point;
    });
    const growth = growthOf(view, camera);
    const radius = Math.min(LARGEST_RADIUS, (placement.radius * transform.k) / growth);
    const screen = { x: 0, y: 0, width: width / growth, height: height / growth };
    return makeFigure(view.network, points.map(inFigure(view, camera)), radius, screen, emphasis);
  });
}

function vertexAt({ vertices, points, radius }: Figure, [x, y]: Point): number | null {
  const distance = (vertex: number): number =>
    Math.hypot(at(points, vertex)[0] - x, at(points, vertex)[1] - y);
  const near = vertices.filter((vertex) => distance(vertex) <= radius * 1.2 + 3);
  return near.sort((a, b) => distance(a) - distance(b))[0] ?? null;
}

function drag(press: PointerEvent, report: (event: PointerEvent, done: boolean) => void): void {
  if (press.button !== 0) return;
  const watch = new AbortController();
  let dragging = false;
  const move = (event: PointerEvent): void => {
    dragging ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > DRAG_STARTS_AT;
    if (dragging) report(event, false);
  };
  const release = (event: PointerEvent): void => {
    watch.abort();
    if (!dragging || event.type === "pointercancel") return;
    report(event, true);
    // The click that ends a drag is no click on the vertex.
    const swallow = (click: Event): void => click.stopPropagation();
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
  };
  addEventListener("pointermove", move, { signal: watch.signal });
  addEventListener("pointerup", release, { signal: watch.signal });
  addEventListener("pointercancel", release, { signal: watch.signal });
}

function draw(view: NetworkView, camera: Camera): unknown {
  const { network, scene, onVertexClick, onEdgeClick, onVertexDrag } = view;
  const figure = figureOf(view, camera);
  const { detail, points } = figure;
  const [placement, toFigure] = [placementOf(view, camera), inFigure(view, camera)];
  const onVertexPress =
    onVertexDrag &&
    ((vertex: number, press: PointerEvent): void => {
      drag(press, (event, done) => {
        const spot = camera.locate(event);
        const over = vertexAt(figure, toFigure(spot));
        onVertexDrag(vertex, placement.fromPixels(spot), done, over === vertex ? null : over);
      });
    });
  const canvas: Canvas = { network, figure, scene, onVertexClick, onEdgeClick, onVertexPress };
  const haloed = figure.vertices.filter((vertex) => scene.vertices.get(vertex)?.halo);
  const roots = (): number[] => figure.vertices.filter((vertex) => at(network.vertices, vertex).root);
  const marked = detail ? figure.vertices : roots().slice(0, MAX_IN_OUTLINE);
  // Among dots, the bag's larger vertices go on top.
  const order =
    figure.lettered || !detail
      ? marked
      : [...marked.filter((vertex) => !scene.vertices.get(vertex)?.halo), ...haloed];
  const halo = (vertex: number): unknown =>
    svg`<circle class="halo" cx=${at(points, vertex)[0]} cy=${at(points, vertex)[1]} r=${radiusOf(figure, { halo: true }) * 1.45 + 3} />`;
  return svg`<g class="network ${figure.lettered ? "" : detail ? "fine" : "fine outline"} ${figure.emphasis.marked ? "crowded" : ""}" transform="scale(${growthOf(view, camera)})">
    ${groupBands(canvas)}${cutSide(canvas)}
    ${haloed.slice(0, detail ? undefined : MAX_IN_OUTLINE).map(halo)}
    ${detail ? svg`<path class="fill-in" d=${scene.links.map((link) => line(points, link)).join("")} />` : nothing}
    ${
      detail
        ? repeat(
            detail.curves,
            (curve) => curve.edge,
            (curve) => edgeMark(canvas, curve),
          )
        : outline(canvas)
    }
    <g class="annotations" aria-hidden="true">${detail?.curves.map((curve) => edgeNotes(canvas, curve))}${detail?.labels.map((label) => labelMark(canvas, label, haloed))}</g>
    ${repeat(
      order,
      (vertex) => vertex,
      (vertex) => vertexMark(canvas, vertex),
    )}
    ${view.overlay?.(points, figure.radius, (point) => toFigure(placement.toPixels(point)))}
  </g>${detail ? nothing : outlineRemark(canvas, camera)}`;
}

/** The drawing alone. It fills a box that has a height. */
export function networkDrawing(view: NetworkView): TemplateResult {
  return viewport({
    label: text.network.title,
    subject: view.sheet ?? view.network.instance.nodes,
    draw: (camera) => draw(view, camera),
    onBackgroundClick: (event, camera) =>
      view.onBackgroundClick?.(placementOf(view, camera).fromPixels(camera.locate(event)), event.detail),
  });
}

/** The drawing as the page's first panel, with its caption and legend. */
export function networkPanel(view: NetworkView, tools?: unknown): TemplateResult {
  return card({
    title: text.network.title,
    caption: view.scene.caption,
    tools,
    testId: "graph",
    class: "graph",
    body: html`${networkDrawing(view)}${networkLegend(view.scene)}`,
  });
}
