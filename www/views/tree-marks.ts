/** What the drawings of trees share. */
import { nothing, svg } from "lit-html";
import { boundsOf, clamp, overlap, xy, type Point } from "../model/geometry";
import { nodesBetween, type TreeLayout } from "../model/tree";
import { text } from "../text";
import type { Camera } from "./viewport";

type ParentOf = (node: number) => number | null;

const LONGEST_LINK = 150;
/** The strip at the right that holds the map, below the zoom buttons. */
export const MAP_GUTTER = 52;
const MAP = { width: MAP_GUTTER - 10, height: 96 };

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

/** The whole tree beside the drawing, when only a part of it is in view. */
export function miniMap(
  layout: TreeLayout,
  parentOf: ParentOf,
  { visible, width, height, transform }: Camera,
  mark: Point | undefined,
): unknown {
  const { bounds } = layout;
  if (visible.width + 1 >= bounds.width && visible.height + 1 >= bounds.height) return nothing;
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
    map([visible.x + visible.width - MAP_GUTTER / transform.k, visible.y + visible.height]),
  ]);
  const top = Math.max(4, height - MAP.height - 8);
  return svg`<g class="map" role="img" aria-label=${text.tables.map} transform="translate(${width - MAP_GUTTER + 5} ${top})">
    <rect class="ground" x="-5" y=${-top - 1} width=${MAP_GUTTER + 1} height=${height + 2} />
    <rect class="window" x=${window.x} y=${window.y} width=${Math.max(2, window.width)} height=${Math.max(2, window.height)} rx="2" />
    <path d=${outlines.get(layout) ?? ""} />
    ${mark ? svg`<circle cx=${map(mark)[0]} cy=${map(mark)[1]} r="3" />` : nothing}
  </g>`;
}
