/** Where the editor draws things. Nothing on the sheet moves unless it is moved. */
import { at, lastResult, perObject, range } from "../../model/collections";
import { boundsOf, type Box, type Point, type Size } from "../../model/geometry";
import { networkOf } from "../../model/network";
import { place } from "../../model/placement";
import type { InstanceJson } from "../../solver/types";
import type { State } from "../../store/state";

/** The room around the drawing, for new vertices, as a share of its longer side. */
const MARGIN = 0.05;
const USUAL_PANEL: Size = { width: 600, height: 460 };
const SPOTS_ACROSS = 9;

type Nodes = InstanceJson["nodes"];

/** For the vertices of an edited instance, the same with their places on the sheet. */
const carried = new WeakMap<Nodes, Nodes>();
const sheets = new WeakMap<Nodes, Box>();
const memories = perObject<InstanceJson, ReturnType<typeof lastResult<InstanceJson>>>(lastResult);

/** As the run draws them, which keeps vertices off each other and off the edges. */
function laidOut(instance: InstanceJson, moved: State["moved"]): Nodes {
  const drawn = place(networkOf(instance), USUAL_PANEL);
  return instance.nodes.map((node, vertex) => {
    const dragged = moved[vertex];
    const [left, top] = dragged ? drawn.toPixels(dragged) : at(drawn.points, vertex);
    const [x, y] = tidy([left, USUAL_PANEL.height - top], USUAL_PANEL);
    return { ...node, x, y };
  });
}

/** The instance with each vertex's place on the sheet as its position. */
export function pinned({ instance, moved }: State): InstanceJson {
  const dragged = Object.keys(moved).length > 0 ? moved : null;
  return memories(instance)([dragged], () => ({
    ...instance,
    nodes: (dragged ? undefined : carried.get(instance.nodes)) ?? laidOut(instance, moved),
  }));
}

/**
 * Makes a change, and keeps the drawing still. An instance keeps its own positions, such as those of a map,
 * until a vertex is moved or added; from then on it has those of the sheet.
 */
export function changedOnSheet(state: State, change: (instance: InstanceJson) => InstanceJson): InstanceJson {
  const before = pinned(state);
  const after = change(before);
  const stays = ({ x, y }: Nodes[number], vertex: number): boolean =>
    x === before.nodes[vertex]?.x && y === before.nodes[vertex]?.y;
  const keepsPositions =
    Object.keys(state.moved).length === 0 &&
    networkOf(state.instance).vertices.every(({ position }) => position !== null) &&
    (after.nodes.length < before.nodes.length || after.nodes.every(stays));
  const instance = keepsPositions ? change(state.instance) : after;
  carried.set(instance.nodes, after.nodes);
  sheets.set(after.nodes, sheetOf(before));
  return instance;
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
  // A lone vertex is the root of a blank sheet, and stands at its top.
  if (side === 0) {
    const { width, height } = USUAL_PANEL;
    return { x: box.x - width / 2, y: box.y - height * 0.95, width, height };
  }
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
