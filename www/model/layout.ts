/** Where the vertices go, in the instance's coordinates (y points up). The same graph always gets the same layout. */
import { at, perObject, positionsOf, sum } from "./collections";
import { boundsOf, type Point } from "./geometry";
import type { Network } from "./network";

/** Stress takes time quadratic in the vertices; above this many, the first guess has to do. */
const MAX_FOR_STRESS = 300;
const STRESS_ROUNDS = 80;
const JUNCTION_ROUNDS = 4;
/** With fewer vertices, even a complete graph reads well when they are spread evenly. */
const MIN_FOR_MAP = 7;
/** Keeps the ends of a cheap edge apart on a map, where the dearest edge adds 2. */
const ELBOW_ROOM = 0.3;

function neighboursOf(network: Network): number[][] {
  const neighbours = network.vertices.map((): number[] => []);
  for (const { ends, rank } of network.edges) {
    const [a, b] = ends;
    if (a === b || rank > 0) continue;
    at(neighbours, a).push(b);
    at(neighbours, b).push(a);
  }
  return neighbours;
}

/** Hops from `start`. Other components count as lying just beyond the farthest vertex. */
function hops(neighbours: number[][], start: number): Float64Array {
  const distance = new Float64Array(neighbours.length).fill(-1);
  distance[start] = 0;
  const queue = [start];
  for (const vertex of queue) {
    for (const next of at(neighbours, vertex)) {
      if (at(distance, next) >= 0) continue;
      distance[next] = at(distance, vertex) + 1;
      queue.push(next);
    }
  }
  const beyond = Math.max(at(distance, at(queue, queue.length - 1)) + 1, Math.sqrt(neighbours.length) / 2);
  return distance.map((value) => (value < 0 ? beyond : value));
}

function largestAt(values: Float64Array): number {
  return values.reduce((best, value, position) => (value > at(values, best) ? position : best), 0);
}

/** A point of a sunflower spiral: spread evenly, and never the same twice. */
function spiral(position: number, spacing: number): Point {
  const [radius, angle] = [spacing * Math.sqrt(position + 0.5), position * 2.399963];
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** In linear time: each axis is the difference of the distances to two vertices that lie far apart. */
function firstGuess(neighbours: number[][]): Point[] {
  const top = hops(neighbours, largestAt(hops(neighbours, 0)));
  const bottom = hops(neighbours, largestAt(top));
  const middle = top.map((value, vertex) => Math.min(value, at(bottom, vertex)));
  const left = hops(neighbours, largestAt(middle));
  const right = hops(neighbours, largestAt(left.map((value, vertex) => value + at(middle, vertex))));
  const crowd = new Map<string, number>();
  const down = top.map((value, vertex) => (value - at(bottom, vertex)) / 2);
  const across = left.map((value, vertex) => (value - at(right, vertex)) / 2);
  // In a long, thin graph both axes measure its length, and the second is of no use.
  const thin = at(top, largestAt(top)) > 4 * Math.sqrt(neighbours.length);
  return neighbours.map((_, vertex) => {
    const [x, y] = [thin ? 0 : at(across, vertex), thin ? at(top, vertex) : at(down, vertex)];
    const key = `${String(x)} ${String(y)}`;
    const earlier = crowd.get(key) ?? 0;
    crowd.set(key, earlier + 1);
    const [dx, dy] = thin ? [earlier, 0] : spiral(earlier, 0.2);
    return [x + dx, y + dy];
  });
}

/** Hops, unless most pairs are one hop apart. Then the costs tell more, and a table of distances becomes a map. */
function distancesOf({ edges }: Network, neighbours: number[][]): Float64Array[] {
  const distances = neighbours.map((_, vertex) => hops(neighbours, vertex));
  const count = neighbours.length;
  const dearest = edges.reduce((most, { cost }) => Math.max(most, cost), 0);
  if (count < MIN_FOR_MAP || neighbours.flat().length < 0.6 * count * (count - 1) || dearest === 0)
    return distances;
  for (const { ends, cost } of edges) {
    const [a, b] = ends;
    at(distances, a)[b] = at(distances, b)[a] = ELBOW_ROOM + (2 * cost) / dearest;
  }
  return distances;
}

/** Moves each pair of vertices towards its distance, by steps that shrink. */
function reduceStress(points: Point[], distances: Float64Array[]): void {
  const longest = Math.max(1, ...distances.map((row) => at(row, largestAt(row))));
  for (let round = 0; round < STRESS_ROUNDS; round++) {
    const rate = longest ** 2 * (0.02 / longest ** 2) ** (round / (STRESS_ROUNDS - 1));
    points.forEach((p, a) => {
      const row = at(distances, a);
      for (let b = 0; b < a; b++) {
        const [q, wanted] = [at(points, b), at(row, b)];
        const dx = p[0] - q[0];
        const dy = p[1] - q[1];
        const length = Math.sqrt(dx * dx + dy * dy) || 1e-6;
        const pull = (Math.min(1, rate / wanted ** 2) * (length - wanted)) / (2 * length);
        p[0] -= pull * dx;
        p[1] -= pull * dy;
        q[0] += pull * dx;
        q[1] += pull * dy;
      }
    });
  }
}

function centreOf(points: Point[]): Point {
  return [sum(points.map(([x]) => x)) / points.length, sum(points.map(([, y]) => y)) / points.length];
}

/** Turns the drawing so that `top` is straight above its centre. */
function turnUp(points: Point[], top: number): Point[] {
  const [cx, cy] = centreOf(points);
  const [tx, ty] = at(points, top);
  if (Math.hypot(tx - cx, ty - cy) < 0.3) return points;
  const angle = Math.PI / 2 - Math.atan2(ty - cy, tx - cx);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [(x - cx) * cos - (y - cy) * sin, (x - cx) * sin + (y - cy) * cos]);
}

/** Winds a long, thin drawing into a spiral, so that it fills a panel. Its length must run along y. */
function coiled(points: Point[]): Point[] {
  const box = boundsOf(points);
  if (box.height < 12 * (box.width + 1)) return points;
  const pitch = (2 * box.width + 2) / (2 * Math.PI);
  return points.map(([x, y]) => {
    // On the spiral r = pitch · angle, the way from the centre is about pitch · angle² / 2.
    const angle = Math.sqrt((2 * (y - box.y)) / pitch + 25);
    const radius = pitch * angle + x - box.x;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

function computed(network: Network, neighbours: number[][]): Point[] {
  const points = firstGuess(neighbours);
  if (points.length > MAX_FOR_STRESS) return coiled(points);
  const far = largestAt(hops(neighbours, 0));
  reduceStress(points, distancesOf(network, neighbours));
  const upright = turnUp(points, far);
  const wound = coiled(upright);
  return wound === upright ? turnUp(points, 0) : wound;
}

/** Puts each vertex without a position beside a neighbour that has one, and the rest below the drawing. */
function completed(given: (Point | null)[], neighbours: number[][]): Point[] {
  const points = [...given];
  const box = boundsOf(given.filter((point) => point !== null));
  const step = Math.max(box.width, box.height) / (2 * Math.sqrt(given.length));
  const placedAround = (vertex: number): Point[] =>
    at(neighbours, vertex).flatMap((other) => (points[other] ? [points[other]] : []));
  const queue = positionsOf(points, Boolean);
  for (const vertex of queue) {
    for (const next of at(neighbours, vertex)) {
      if (points[next]) continue;
      const around = boundsOf(placedAround(next));
      points[next] = [
        around.x + around.width / 2 + step * Math.cos(next * 2.4),
        around.y + around.height / 2 + step * Math.sin(next * 2.4),
      ];
      queue.push(next);
    }
  }
  // A junction then moves in between its neighbours, of which it may have seen only one.
  const junctions = queue.filter((vertex) => !given[vertex] && at(neighbours, vertex).length > 2);
  for (let round = 0; round < JUNCTION_ROUNDS; round++)
    for (const vertex of junctions) points[vertex] = centreOf(placedAround(vertex));
  return points.map((point, vertex) => point ?? [box.x + (box.width * vertex) / points.length, box.y - step]);
}

/** Pulls in points that lie far outside the rest, and keeps their order. */
function tamed(points: Point[]): Point[] {
  if (points.length < 8) return points;
  const spans = ([0, 1] as const).map((axis): Point => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    const outer = Math.ceil(points.length * 0.12);
    return [at(sorted, outer), at(sorted, points.length - 1 - outer)];
  });
  const reach = Math.max(...spans.map(([low, high]) => high - low)) * 0.4;
  if (reach === 0) return points;
  const soften = (excess: number): number =>
    excess <= reach ? excess : reach * (1.25 - (0.25 * reach) / excess);
  const pull = (value: number, [low, high]: Point): number =>
    value < low ? low - soften(low - value) : value > high ? high + soften(value - high) : value;
  return points.map(([x, y]) => [pull(x, at(spans, 0)), pull(y, at(spans, 1))]);
}

const byEdges = new WeakMap<object, { nodes: object; points: Point[] }>();

export const layoutOf = perObject((network: Network): Point[] => {
  // Instances that differ only in their demands share their arrays, and so their layout.
  const { nodes, edges } = network.instance;
  const known = byEdges.get(edges);
  if (known?.nodes === nodes) return known.points;
  if (nodes.length === 0) return [];
  const given = network.vertices.map((vertex) => vertex.position);
  const placed = given.filter((point) => point !== null);
  const box = boundsOf(placed);
  const usable =
    placed.length * 2 >= given.length &&
    box.width + box.height > 0 &&
    Number.isFinite(box.width + box.height);
  const neighbours = neighboursOf(network);
  const points = usable ? tamed(completed(given, neighbours)) : computed(network, neighbours);
  byEdges.set(edges, { nodes, points });
  return points;
});
