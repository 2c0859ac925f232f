/** Which edges stand out and which recede, in a network that has too many to treat alike. */
import type { Network } from "../../model/network";
import type { Scene } from "./scene";

/** With more edges than this, and more for each vertex than a planar drawing has, costs cannot be told apart. */
const MAX_UNCROWDED = 24;

export interface Emphasis {
  /** Edges that are ruled out. They have no label, and are left out if that spares an outline. */
  out: ReadonlySet<number>;
  /** While the other edges are crowded, the only ones that get a label. */
  marked: ReadonlySet<number> | null;
}

export function isCrowded({ edges, vertices }: Network, out = 0): boolean {
  // What narrowing leaves of such a network lies in a few knots, and stays crowded for longer.
  const left = edges.length - out;
  return edges.length > 3 * vertices.length && left > Math.max(MAX_UNCROWDED, 1.5 * vertices.length);
}

export function emphasisOf(network: Network, scene: Scene): Emphasis {
  const [out, marked] = [new Set<number>(), new Set<number>()];
  for (const [edge, { tone, cut }] of scene.edges) {
    if (tone === "out" || tone === "leaving") out.add(edge);
    else if (cut ?? (tone && tone !== "faded")) marked.add(edge);
  }
  return { out, marked: isCrowded(network, out.size) ? marked : null };
}

/** Equal for equal emphases. */
export function emphasisKey({ out, marked }: Emphasis): string {
  return `${[...out].join()} ${marked ? [...marked].join() : "all"}`;
}
