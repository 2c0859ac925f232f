/** A network with too much in view to draw in full. */
import { svg } from "lit-html";
import { at, perObject } from "../../model/collections";
import type { Point } from "../../model/geometry";
import type { Network } from "../../model/network";
import { text } from "../../text";
import { remark } from "../parts";
import type { Camera } from "../viewport";
import type { Figure } from "./figure";
import { edgeClass, type Canvas } from "./marks";
import type { EdgeLook } from "./scene";

/** The total length of the lines, in pixels; more would be a blot, and slow to paint. */
const MAX_INK = 300_000;
/** More terminals than this would blot it out too. */
const MAX_SPECKS = 1500;

interface Sketch {
  /** One edge in this many is drawn. */
  step: number;
  lines: [edge: number, path: string][];
  specks: string;
}

function pixel([x, y]: Point): string {
  return `${Math.round(x)} ${Math.round(y)}`;
}

function sketch(network: Network, { edges, vertices, points, emphasis }: Figure): Sketch {
  const end = (edge: number, which: 0 | 1): Point => at(points, at(network.edges, edge).ends[which]);
  const length = (edge: number): number =>
    Math.hypot(end(edge, 0)[0] - end(edge, 1)[0], end(edge, 0)[1] - end(edge, 1)[1]);
  const step = Math.max(
    1,
    Math.ceil(edges.reduce((ink, edge) => ink + 8 + Math.min(600, length(edge)), 0) / MAX_INK),
  );
  // Picked by a hash: every third edge of a ladder would be its rungs alone.
  const kept = edges.filter(
    (edge) =>
      emphasis.marked?.has(edge) === true ||
      (Math.imul(Math.imul(edge, 0x9e3779b1) >>> 7, edge | 1) >>> 12) % step === 0,
  );
  const terminals = vertices.filter((vertex) => at(network.vertices, vertex).needs > 0);
  return {
    step,
    lines: kept.map((edge) => [edge, `M${pixel(end(edge, 0))}L${pixel(end(edge, 1))}`]),
    specks:
      terminals.length > MAX_SPECKS
        ? ""
        : terminals.map((vertex) => `M${pixel(at(points, vertex))}h0`).join(""),
  };
}

const sketches = perObject<Figure, { known?: Sketch }>(() => ({}));

function sketchOf({ network, figure }: Canvas): Sketch {
  return (sketches(figure).known ??= sketch(network, figure));
}

/** One path for each look. */
export function outline(canvas: Canvas): unknown {
  const { lines, specks } = sketchOf(canvas);
  const classOf = perObject<EdgeLook, string>(edgeClass);
  const plain: EdgeLook = {};
  const paths = new Map([[classOf(plain), ""]]);
  for (const [edge, path] of lines) {
    const name = classOf(canvas.scene.edges.get(edge) ?? plain);
    paths.set(name, (paths.get(name) ?? "") + path);
  }
  return svg`${[...paths].map(([name, path]) => svg`<g class=${name}><path class="line" d=${path} /></g>`)}<path class="specks" d=${specks} />`;
}

export function outlineRemark(canvas: Canvas, camera: Camera): unknown {
  const { step } = sketchOf(canvas);
  return remark(
    camera,
    text.network.summarised(canvas.figure.vertices.length) + (step > 1 ? text.network.thinned(step) : ""),
  );
}
