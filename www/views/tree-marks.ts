/** What the drawings of trees share. */
import { nothing, svg } from "lit-html";
import { boundsOf, clamp, overlap, xy, type Point } from "../model/geometry";
import { nodesBetween, type TreeLayout } from "../model/tree";
import { text } from "../text";
import type { Camera } from "./viewport";

type ParentOf = (node: number) => number | null;

const LONGEST_LINK = 150;
const MAP = { width: 64, height: 88, margin: 8 };

/** Links as one path. Where a `pixel` holds both ends of a link, or of an earlier one, it is left out. */
function eachLink(
  layout: TreeLayout,
  nodes: number[],
  parentOf: ParentOf,
  pixel: (point: Point) => Point,
  path: (parent: Point, child: Point) => string,
): string {
  const pieces = new Set<string>();
  for (const node of nodes) {
    const [parent, child] = [layout.points.get(parentOf(node) ?? -1), layout.points.get(node)];
    if (!parent || !child) continue;
    const [from, to] = [pixel(parent), pixel(child)];
    if (from[0] !== to[0] || from[1] !== to[1]) pieces.add(path(from, to));
  }
  return [...pieces].join("");
}

/** The links in view, as one path of right angles. */
export function links(layout: TreeLayout, parentOf: ParentOf, { visible, transform: { k } }: Camera): string {
  const nodes = nodesBetween(layout, visible.y, visible.y + visible.height + LONGEST_LINK);
  const pixel = (point: Point): Point =>
    k > 0.1 ? point : [Math.round(point[0] * k) / k, Math.round(point[1] * k) / k];
  return eachLink(layout, nodes, parentOf, pixel, (parent, child) =>
    overlap(visible, boundsOf([parent, child]))
      ? `M${xy(parent)}V${(parent[1] + child[1]) / 2}H${child[0].toFixed(1)}V${child[1]}`
      : "",
  );
}

const outlines = new WeakMap<TreeLayout, string>();

/** The whole tree in a corner, when only a part of it is in view. */
export function miniMap(
  layout: TreeLayout,
  parentOf: ParentOf,
  { visible, height, transform }: Camera,
  mark: Point | undefined,
): unknown {
  const { bounds } = layout;
  if (visible.width * 1.15 >= bounds.width && visible.height * 1.15 >= bounds.height) return nothing;
  const map = ([x, y]: Point): Point => [
    Math.round(clamp((x - bounds.x) / bounds.width, 0, 1) * MAP.width),
    Math.round(clamp((y - bounds.y) / bounds.height, 0, 1) * MAP.height),
  ];
  if (!outlines.has(layout))
    outlines.set(
      layout,
      eachLink(layout, layout.order, parentOf, map, (parent, child) => `M${xy(parent)}L${xy(child)}`),
    );
  const window = boundsOf([
    map([visible.x, visible.y]),
    map([visible.x + visible.width, visible.y + visible.height]),
  ]);
  const low =
    !mark || transform.applyY(mark[1]) < height * 0.65 || transform.applyX(mark[0]) > 2.2 * MAP.width;
  return svg`<g class="map" role="img" aria-label=${text.tables.map} transform="translate(${MAP.margin + 4} ${low ? height - MAP.height - MAP.margin - 4 : MAP.margin})">
    <rect class="ground" x="-4" y="-4" width=${MAP.width + 8} height=${MAP.height + 8} rx="6" />
    <rect class="window" x=${window.x} y=${window.y} width=${Math.max(2, window.width)} height=${Math.max(2, window.height)} rx="2" />
    <path d=${outlines.get(layout) ?? ""} />
    ${mark ? svg`<circle cx=${map(mark)[0]} cy=${map(mark)[1]} r="3" />` : nothing}
  </g>`;
}
