/** The picture of one colour of a profile: the bag's vertices in a row, Γ as arcs below, Δ as arcs above, Z as rings. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { textWidth, type Size } from "../model/geometry";
import { handleOf, type Network } from "../model/network";
import type { Lane } from "../solver/types";
import { text } from "../text";
import { pathTint } from "../text/markup";

const FONT = 12;

export interface Arcs {
  vertices: readonly number[];
  label: (vertex: number) => string;
  lane: Lane;
  /** The path that the lane is for, from 0. */
  colour: number;
  /** Drawn this many times the usual size. */
  scale?: number;
  /** False if the vertices are not the open network's, so that pointing at them lights nothing. */
  linked?: boolean;
}

/** Under tc a chain of arcs says all. Under tc* being joined is not transitive, so each pair gets its arc. */
function spans(
  blocks: readonly number[][],
  vertices: readonly number[],
  allPairs: boolean,
): [number, number][] {
  return blocks.flatMap((block) => {
    const places = block
      .map((vertex) => vertices.indexOf(vertex))
      .filter((place) => place >= 0)
      .sort((a, b) => a - b);
    return places.flatMap((from, rank) =>
      places.slice(rank + 1, allPairs ? undefined : rank + 2).map((to): [number, number] => [from, to]),
    );
  });
}

/** The picture's content, for use inside another drawing. */
export function arcsFigure({
  vertices,
  label,
  lane,
  colour,
  linked = true,
}: Arcs): Size & { tint: string; marks: unknown } {
  const pitch = Math.ceil(
    Math.max(24, ...vertices.map((vertex) => textWidth(label(vertex), FONT) + (lane.z ? 11 : 6))),
  );
  const rise = (span: number): number => 3 + 6 * span ** 0.75;
  const gap = lane.z ? 10 : 8;
  const reach = gap + rise(Math.max(1, vertices.length - 1)) + 2;
  const top = lane.delta ? reach : gap + 1;
  const [width, height] = [Math.max(1, vertices.length) * pitch, top + reach];
  const x = (place: number): number => (place + 0.5) * pitch;
  const isIdle = (ends: [number, number]): boolean =>
    lane.idle?.some((pair) => ends.every((place) => pair.includes(vertices[place] ?? -1))) ?? false;
  const draw = (blocks: readonly number[][], side: 1 | -1, idle = false): string =>
    spans(blocks, vertices, lane.z !== null)
      .filter((ends) => isIdle(ends) === idle)
      .map(
        ([from, to]) =>
          `M${x(from) + 1} ${top + side * gap}q${(x(to) - x(from)) / 2 - 1} ${side * 2 * rise(to - from)} ${x(to) - x(from) - 2} 0`,
      )
      .join("");
  const mark = (
    vertex: number,
    place: number,
  ): TemplateResult => svg`<g data-vertex=${linked ? vertex : nothing}>
    <rect class=${lane.z?.includes(vertex) ? "ring" : "seat"} x=${x(place) - pitch / 2 + 2} y=${top - 9} width=${pitch - 4} height="18" rx="9" />
    <text x=${x(place)} y=${top}>${label(vertex)}</text></g>`;
  const both = (idle: boolean): TemplateResult =>
    svg`<path class="gamma" d=${draw(lane.gamma, 1, idle)} /><path class="delta" d=${draw(lane.delta ?? [], -1, idle)} />`;
  const marks = svg`${vertices.map(mark)}${both(false)}${lane.idle?.length ? svg`<g opacity="0.3">${both(true)}</g>` : nothing}`;
  return { width, height, tint: pathTint(colour), marks };
}

export function arcs(picture: Arcs): TemplateResult {
  const { label, lane, scale = 1 } = picture;
  const { width, height, tint, marks } = arcsFigure(picture);
  const spoken = (blocks: readonly number[][]): string =>
    blocks.map((block) => block.map(label).join(" ")).join(", ");
  const description = text.tables.describeProfile(
    spoken(lane.gamma),
    lane.delta && spoken(lane.delta),
    lane.z && spoken([lane.z]),
  );
  return html`<svg
    class="arcs ${tint}"
    role="img"
    aria-label=${description}
    viewBox="0 0 ${width} ${height}"
    width=${width * scale}
    height=${height * scale}
  >
    ${marks}
  </svg>`;
}

/** A picture for each colour of a profile over some vertices of a network. */
export function profileArcs(
  network: Network,
  vertices: readonly number[],
  profile: readonly Lane[],
  scale?: number,
): TemplateResult[] {
  const label = (vertex: number): string => handleOf(network, vertex);
  return profile.map((lane, colour) => arcs({ vertices, label, lane, colour, scale }));
}
