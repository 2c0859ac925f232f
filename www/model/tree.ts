/** Tidy drawings of rooted trees that are given by each node's parent. */
import { hierarchy, tree } from "d3-hierarchy";
import type { Tree } from "../solver/types";
import { at, range, sum } from "./collections";
import { boundsOf, contains, type Box, type Point } from "./geometry";

export function childrenOf(parents: readonly (number | null)[]): number[][] {
  const children = parents.map((): number[] => []);
  parents.forEach((parent, node) => {
    if (parent !== null) at(children, parent).push(node);
  });
  return children;
}

/** A node and all below it, each after its parent. */
export function subtree(children: readonly number[][], top: number): number[] {
  const found = [top];
  for (const node of found) for (const child of at(children, node)) found.push(child);
  return found;
}

/** A bag of the solver's tree, and all below it. */
export function bagsBelow({ bags }: Tree, top: number): number[] {
  return subtree(childrenOf(bags.map(({ parent }) => parent)), top);
}

/** The edges that are decided at or below a bag. */
export function edgesBelow(tree: Tree, top: number): number[] {
  return bagsBelow(tree, top).flatMap((bag) => at(tree.bags, bag).edges);
}

export interface TreeLayout {
  /** The centre of each node that is shown. */
  points: Map<number, Point>;
  /** Those nodes, level by level from the top. */
  order: number[];
  bounds: Box;
}

export interface TreeShape {
  parents: readonly (number | null)[];
  /** A node that is not shown hides its subtree. The top is always shown. */
  shown: (node: number) => boolean;
  width: (node: number) => number;
  /** The distance from one level to the next. */
  level: number;
}

/** d3's hierarchy takes time quadratic in the height, so taller trees get a plainer drawing. */
const TALLEST_TIDY = 600;

/** Leaves side by side, and each parent above the middle of its children. */
function stacked(
  order: number[],
  children: number[][],
  depths: number[],
  shape: TreeShape,
): Map<number, Point> {
  const spans = children.map(() => 0);
  const below = (node: number): number => sum(at(children, node).map((child) => at(spans, child)));
  for (const node of [...order].reverse()) spans[node] = Math.max(shape.width(node), below(node));
  const points = new Map<number, Point>();
  for (const node of order) {
    const centre = points.get(node) ?? [0, 0];
    points.set(node, centre);
    let left = centre[0] - below(node) / 2;
    for (const child of at(children, node)) {
      points.set(child, [left + at(spans, child) / 2, at(depths, child) * shape.level]);
      left += at(spans, child);
    }
  }
  return points;
}

export function layOutTree(shape: TreeShape): TreeLayout {
  const top = shape.parents.indexOf(null);
  if (top < 0) return { points: new Map(), order: [], bounds: boundsOf([]) };
  const children = childrenOf(shape.parents).map((nodes) => nodes.filter(shape.shown));
  const order = subtree(children, top);
  const depths = range(children.length).fill(0);
  for (const node of order) for (const child of at(children, node)) depths[child] = at(depths, node) + 1;
  let points: Map<number, Point>;
  if (at(depths, at(order, order.length - 1)) > TALLEST_TIDY) {
    points = stacked(order, children, depths, shape);
  } else {
    const tidy = tree<number>()
      .nodeSize([1, shape.level])
      .separation((a, b) => (shape.width(a.data) + shape.width(b.data)) / 2);
    points = new Map(
      tidy(hierarchy(top, (node) => at(children, node)))
        .descendants()
        .map((node) => [node.data, [node.x, node.y]]),
    );
  }
  const corners = [...points].flatMap(([node, [x, y]]): Point[] => [
    [x - shape.width(node) / 2, y - shape.level / 2],
    [x + shape.width(node) / 2, y + shape.level / 2],
  ]);
  return { points, order, bounds: boundsOf(corners) };
}

/** The nodes of the levels that lie between two heights. */
export function nodesBetween({ points, order }: TreeLayout, top: number, bottom: number): number[] {
  const firstBelow = (y: number): number => {
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((points.get(at(order, middle))?.[1] ?? 0) < y) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return order.slice(firstBelow(top), firstBelow(bottom));
}

export function nodesWithin(layout: TreeLayout, box: Box, margin: number): number[] {
  const levels = nodesBetween(layout, box.y - margin, box.y + box.height + margin);
  return levels.filter((node) => contains(box, layout.points.get(node) ?? [0, 0], margin));
}
