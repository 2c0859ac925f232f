/** Where the editor draws things. Nothing on the sheet moves unless it is moved. */
import { at, lastResult, range } from "../../model/collections";
import { boundsOf, type Box, type Point, type Size } from "../../model/geometry";
import { layoutOf } from "../../model/layout";
import { networkOf } from "../../model/network";
import { place } from "../../model/placement";
import type { InstanceJson } from "../../solver/types";
import type { State } from "../../store/state";

/** The room around the drawing, for new vertices, as a share of its longer side. */
const MARGIN = 0.05;
const USUAL_PANEL: Size = { width: 600, height: 460 };
const EMPTY_SIDE = 10;
const SPOTS_ACROSS = 9;

const lastPinned = lastResult<InstanceJson>();
const sheets = new WeakMap<InstanceJson["nodes"], Box>();

function pin(instance: InstanceJson, moved: State["moved"]): InstanceJson {
  const network = networkOf(instance);
  const given = network.vertices.map(({ position }) => position);
  const placed = given.filter((point) => point !== null);
  const { width, height } = boundsOf(placed);
  // Positions that say too little are no part of the layout, and would not fit in with it.
  const usable = placed.length * 2 >= given.length && (width + height > 0 || given.length === 1);
  if (usable && placed.length === given.length && Object.keys(moved).length === 0) return instance;
  const drawn = usable ? null : place(network, USUAL_PANEL);
  const spot = (vertex: number): Point => {
    const dragged = moved[vertex];
    if (!drawn) return dragged ?? given[vertex] ?? at(layoutOf(network), vertex);
    // As the run draws it, since that keeps vertices off each other and off the edges.
    const [x, y] = dragged ? drawn.toPixels(dragged) : at(drawn.points, vertex);
    return tidy([x, USUAL_PANEL.height - y], USUAL_PANEL);
  };
  const nodes = instance.nodes.map((node, vertex) => {
    const [x, y] = spot(vertex);
    return { ...node, x, y };
  });
  return { ...instance, nodes };
}

/** The instance with each vertex's place written in, so that an edit lays nothing out anew. */
export function pinned({ instance, moved }: State): InstanceJson {
  return lastPinned([instance, moved], () => pin(instance, moved));
}

export function positionOf({ nodes }: InstanceJson, vertex: number): Point {
  return [at(nodes, vertex).x ?? 0, at(nodes, vertex).y ?? 0];
}

function positions(instance: InstanceJson): Point[] {
  return instance.nodes.map((_, vertex) => positionOf(instance, vertex));
}

function sheetAround(points: Point[]): Box {
  const box = boundsOf(points);
  const side = Math.max(box.width, box.height);
  if (side === 0)
    return { x: box.x - EMPTY_SIDE / 2, y: box.y - EMPTY_SIDE * 0.9, width: EMPTY_SIDE, height: EMPTY_SIDE };
  const margin = side * MARGIN;
  return {
    x: box.x - margin,
    y: box.y - margin,
    width: box.width + 2 * margin,
    height: box.height + 2 * margin,
  };
}

/** The box of a pinned instance's coordinates that fills the view. */
export function sheetOf(instance: InstanceJson): Box {
  const sheet = sheets.get(instance.nodes) ?? sheetAround(positions(instance));
  sheets.set(instance.nodes, sheet);
  return sheet;
}

/** An edited instance stays on the sheet that it came from. */
export function keepSheet(from: InstanceJson, to: InstanceJson): void {
  sheets.set(to.nodes, sheetOf(from));
}

/** A point in few enough digits for a short link, yet finer than a pixel at any usual zoom. */
export function tidy(point: Point, sheet: Size): Point {
  const digits = Math.min(20, Math.max(0, 4 - Math.floor(Math.log10(Math.max(sheet.width, sheet.height)))));
  return [Number(point[0].toFixed(digits)), Number(point[1].toFixed(digits))];
}

/** The place on the sheet that is farthest from every vertex, with a liking for the middle. */
export function freeSpot(instance: InstanceJson): Point {
  const [{ x, y, width, height }, taken] = [sheetOf(instance), positions(instance)];
  const share = (step: number): number => (step + 0.5) / SPOTS_ACROSS;
  const spots = range(SPOTS_ACROSS ** 2).map((spot) => {
    const point: Point = [
      x + width * share(spot % SPOTS_ACROSS),
      y + height * share(Math.floor(spot / SPOTS_ACROSS)),
    ];
    const from = ([a, b]: Point): number => Math.hypot(a - point[0], b - point[1]);
    const room = taken.reduce((least, other) => Math.min(least, from(other)), Infinity);
    return { point, score: room - 0.6 * from([x + width / 2, y + height / 2]) };
  });
  return spots.reduce((best, spot) => (spot.score > best.score ? spot : best)).point;
}
