/** The geometry of a network on screen: what is in view, each edge's curve, and the labels that fit. */
import { at, positionsOf, range } from "../../model/collections";
import {
  boundsOf,
  boxAround,
  contains,
  overlap,
  textWidth,
  xy,
  type Box,
  type Point,
} from "../../model/geometry";
import { shorten } from "../../model/handles";
import type { Edge, Network } from "../../model/network";
import { text } from "../../text";
import { brief } from "../../text/format";
import { hasManyGroups } from "../../text/markup";
import type { Emphasis } from "./emphasis";

/** With more in view than this, only an outline is drawn. */
const MAX_VERTICES = 450;
const MAX_EDGES = 1200;
/** The least radius at which a handle fits inside its vertex. */
export const LETTERED = 9;
const LABEL_FONT = 11;
/** Of groups, on one vertex. */
export const MAX_BADGES = 4;

export interface Curve {
  edge: number;
  path: string;
  /** The point at a share of the way along. */
  along: (share: number) => Point;
  /** Where its cost goes, if there is room. */
  label?: Point;
  /** Where the number of its path would go, if there is room. */
  spot?: Point;
}

export interface Label {
  vertex: number;
  at: Point;
  lines: string[];
}

export interface Figure {
  points: Point[];
  radius: number;
  lettered: boolean;
  vertices: number[];
  edges: number[];
  emphasis: Emphasis;
  /** Null if there is too much in view to draw in full. */
  detail: { curves: Curve[]; labels: Label[] } | null;
}

function curve(edge: number, { ends, rank, parallel }: Edge, points: Point[], radius: number): Curve {
  const [a, b] = [at(points, Math.min(...ends)), at(points, Math.max(...ends))];
  if (ends[0] === ends[1]) {
    const size = radius * (0.8 + 0.4 * rank);
    const path = `M${xy(a)}a${size} ${size * 1.2} 0 1 1 0.1 0`;
    return { edge, path, along: () => [a[0], a[1] - 2.4 * size] };
  }
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]) || 1;
  const bend = ((rank - (parallel - 1) / 2) * Math.min(56, length / 2, 200 / parallel)) / length;
  const control: Point = [(a[0] + b[0]) / 2 - (b[1] - a[1]) * bend, (a[1] + b[1]) / 2 + (b[0] - a[0]) * bend];
  const mix = (t: number, axis: 0 | 1): number =>
    (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * b[axis];
  return { edge, path: `M${xy(a)}Q${xy(control)} ${xy(b)}`, along: (t) => [mix(t, 0), mix(t, 1)] };
}

/** Where a vertex's badges go, from its centre: over its top, clear of its handle, and ending at the upper right. */
export function badgeSpots(count: number, radius: number): Point[] {
  const reach = radius + (count > 3 ? 6.5 : 4.5);
  const pitch = 13 / reach;
  const last = Math.max(-0.85, (pitch * (count - 1) - Math.PI) / 2);
  return range(count)
    .map((rank) => last - (count - 1 - rank) * pitch)
    .map((angle) => [Math.cos(angle) * reach, Math.sin(angle) * reach]);
}

/** Hands out room on the screen, first come first served. */
class Room {
  readonly #taken: Box[] = [];
  readonly #screen: Box;

  constructor(screen: Box) {
    this.#screen = screen;
  }

  /** A wide bar and a tall one, which leave the disc's corners free. */
  takeDisc(centre: Point, radius: number): void {
    this.#taken.push(
      boxAround(centre, 2 * radius, 1.4 * radius),
      boxAround(centre, 1.4 * radius, 2 * radius),
    );
  }

  /** Takes the first of the places where a box of this size is free. */
  find(places: Point[], width: number, height: number): Point | undefined {
    const place = places.find((centre) => {
      const box = boxAround(centre, width, height);
      return (
        contains(this.#screen, [box.x, box.y]) &&
        contains(this.#screen, [box.x + width, box.y + height]) &&
        !this.#taken.some((other) => overlap(box, other))
      );
    });
    if (place) this.#taken.push(boxAround(place, width, height));
    return place;
  }
}

/** Directions around a vertex, those farthest from its edges first. */
function openDirections(angles: number[]): number[] {
  const clearance = (direction: number): number =>
    Math.min(1.2, ...angles.map((angle) => Math.acos(Math.cos(angle - direction)))) -
    0.25 * Math.abs(Math.sin(2 * direction));
  return [2, 6, 0, 4, 1, 3, 5, 7]
    .map((eighth) => (eighth * Math.PI) / 4)
    .sort((a, b) => clearance(b) - clearance(a));
}

function placeNames(network: Network, figure: Figure, room: Room): Label[] {
  const { points, radius, lettered } = figure;
  const angles = new Map(figure.vertices.map((vertex): [number, number[]] => [vertex, []]));
  for (const edge of figure.edges) {
    const [a, b] = at(network.edges, edge).ends;
    const angle = Math.atan2(at(points, b)[1] - at(points, a)[1], at(points, b)[0] - at(points, a)[0]);
    angles.get(a)?.push(angle);
    angles.get(b)?.push(angle + Math.PI);
  }
  const rank = (vertex: number): number =>
    at(network.vertices, vertex).root ? 2 : Number(at(network.vertices, vertex).needs > 0);
  const fewTerminals = network.vertices.length <= 9;
  return [...figure.vertices]
    .sort((a, b) => rank(b) - rank(a))
    .flatMap((vertex): Label[] => {
      const { name, handle, cost, needs } = at(network.vertices, vertex);
      const lines = lettered
        ? [
            name === handle ? "" : shorten(name, 14),
            fewTerminals && needs ? text.network.needs(needs) : "",
            cost > 0 ? text.network.cost(cost) : "",
          ].filter(Boolean)
        : [handle];
      if (lines.length === 0) return [];
      const width = Math.max(...lines.map((line) => textWidth(line, LABEL_FONT))) + 2;
      const height = lines.length * 13;
      const [x, y] = at(points, vertex);
      const reach = radius + (lettered ? 4.5 : 2.5);
      const places = openDirections(angles.get(vertex) ?? []).map((angle): Point => [
        x + Math.cos(angle) * reach + (Math.round(Math.cos(angle)) * width) / 2,
        y + Math.sin(angle) * reach + (Math.round(Math.sin(angle)) * height) / 2,
      ]);
      const place = room.find(places, width, height);
      return place ? [{ vertex, at: place, lines }] : [];
    });
}

export function makeFigure(
  network: Network,
  points: Point[],
  radius: number,
  screen: Box,
  emphasis: Emphasis,
): Figure {
  const { out, marked } = emphasis;
  const vertices = positionsOf(points, (point) => contains(screen, point, 2 * radius));
  const inView = positionsOf(network.edges, ({ ends }) =>
    overlap(screen, boundsOf(ends.map((end) => at(points, end)))),
  );
  const left = inView.filter((edge) => !out.has(edge));
  const rank = (edge: number): number => (out.has(edge) ? 0 : marked?.has(edge) ? 2 : 1);
  const edges = (inView.length > MAX_EDGES ? left : inView).sort((a, b) => rank(a) - rank(b));
  const lettered = radius >= LETTERED;
  const figure: Figure = { points, radius, lettered, vertices, edges, emphasis, detail: null };
  if (vertices.length > MAX_VERTICES || edges.length > MAX_EDGES) return figure;
  const room = new Room(screen);
  for (const vertex of vertices) {
    const [x, y] = at(points, vertex);
    const { needs, groups } = at(network.vertices, vertex);
    room.takeDisc([x, y], radius + 2);
    // Of many groups, a run marks one at a time.
    const badges = Math.sign(needs) + Math.min(groups.length, hasManyGroups(network) ? 1 : MAX_BADGES);
    for (const [dx, dy] of lettered ? badgeSpots(badges, radius) : []) room.takeDisc([x + dx, y + dy], 7);
  }
  const curves = edges.map((edge) => curve(edge, at(network.edges, edge), points, radius));
  const labelled = curves.filter(({ edge }) => lettered && (marked?.has(edge) ?? !out.has(edge)));
  for (const line of labelled) {
    const cost = 1.1 * textWidth(brief(at(network.edges, line.edge).cost), LABEL_FONT);
    // With groups, the LP's fraction may stand in the cost's place.
    const width = Math.max(cost, network.groups.length ? textWidth("1/8", LABEL_FONT) : 0) + 4;
    line.label = room.find([0.5, 0.42, 0.58, 0.34, 0.66].map(line.along), width, 13);
  }
  const labels = placeNames(network, { ...figure, edges: left }, room);
  for (const line of labelled) line.spot = room.find([0.3, 0.7, 0.24, 0.76, 0.5].map(line.along), 13, 13);
  return { ...figure, detail: { curves, labels } };
}
