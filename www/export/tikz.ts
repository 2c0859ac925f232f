/** The network and the decomposition as TikZ. Each file is a whole document, on a page cut to its picture. */
import { at, range } from "../model/collections";
import { boundsOf, textWidth, type Box, type Point, type Size } from "../model/geometry";
import { shorten } from "../model/handles";
import { handleOf, type Network } from "../model/network";
import { place } from "../model/placement";
import { layOutTree } from "../model/tree";
import type { Tree } from "../solver/types";
import { text } from "../text";
import { brief } from "../text/format";
import { groupTint, pathTint } from "../text/markup";
import { makeFigure, type Curve } from "../views/network/figure";
import type { Scene } from "../views/network/scene";
import { comment, tex } from "./tex";

/** A node takes up to 800 words of TeX's memory, of which some three million are free. */
const MOST_PARTS = 3500;
/** In points. TeX's lengths end at 16,383 pt, and PDF's pages at 14,400. */
const LONGEST_SIDE = 12_000;
const POINTS_PER_PIXEL = 0.62;
const HANDLES_PER_LINE = 6;

export interface Source {
  title: string;
  network: Network;
  /** The hex code of one of the theme's colours. */
  colour: (name: string) => string;
}

function checkSize(parts: number): void {
  if (parts > MOST_PARTS) throw new Error(text.export.tooLargeForTex(MOST_PARTS));
}

/** In centimetres, with y up. A drawing too large for TeX is drawn closer together. */
function projection({ x, y, width, height }: Box): (point: Point) => string {
  const scale = Math.min(POINTS_PER_PIXEL, LONGEST_SIDE / Math.max(width, height)) / 28.45;
  return (point) =>
    `(${((point[0] - x) * scale).toFixed(2)},${((y + height - point[1]) * scale).toFixed(2)})`;
}

function handle(network: Network, vertex: number): string {
  return tex(handleOf(network, vertex)) ?? `$v_{${String(vertex + 1)}}$`;
}

function document({ title, colour }: Source, styles: string[], body: string[]): string {
  checkSize(body.filter((line) => !line.startsWith("%")).length);
  const used = styles.filter((style) => {
    const name = /^([a-z ]+)\/\.style/.exec(style)?.[1];
    return name === undefined || body.some((line) => line.includes(name));
  });
  const tints = new Set([...used, ...body].join().match(/(?<=bw-)[a-z]+(-\d|-halo|-soft)?/g));
  return [
    comment(title),
    comment(text.export.tex.usage),
    comment(text.export.tex.names),
    String.raw`\documentclass{article}`,
    String.raw`\usepackage{tikz}`,
    String.raw`\newsavebox\drawing`,
    String.raw`\begin{document}`,
    String.raw`\begin{lrbox}{\drawing}`,
    String.raw`\begin{tikzpicture}[`,
    ...[String.raw`font=\sffamily\small`, "line cap=round", ...used].map((style) => `  ${style},`),
    "]",
    ...[...tints].map((name) => `  \\definecolor{bw-${name}}{HTML}{${colour(name)}}`),
    ...body.map((line) => `  ${line}`),
    String.raw`\end{tikzpicture}`,
    String.raw`\end{lrbox}`,
    String.raw`\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi`,
    String.raw`\pdfpagewidth=\dimexpr\wd\drawing+12pt\relax`,
    String.raw`\pdfpageheight=\dimexpr\ht\drawing+\dp\drawing+12pt\relax`,
    String.raw`\hoffset=\dimexpr6pt-1in\relax \voffset=\hoffset`,
    String.raw`\shipout\hbox{\usebox\drawing}`,
    String.raw`\end{document}`,
  ]
    .join("\n")
    .concat("\n");
}

function networkStyles(radius: number): string[] {
  const size = (2 * radius * POINTS_PER_PIXEL).toFixed(1);
  return [
    `vertex/.style={circle, draw=bw-muted, fill=white, minimum size=${size}pt, inner sep=0pt}`,
    "terminal/.style={draw=bw-ink, very thick}",
    "root/.style={rectangle, rounded corners=2pt, draw=bw-ink, fill=bw-ink, text=white}",
    "in bag/.style={preaction={draw=bw-bag-halo, line width=10pt}}",
    "ring/.style={draw=#1, line width=2.4pt}",
    "side/.style={draw=bw-danger, fill=bw-danger-soft}",
    String.raw`badge/.style={circle, fill=#1, text=white, inner sep=1pt, font=\sffamily\tiny}`,
    String.raw`caption/.style={text=bw-muted, align=center, inner sep=0pt, font=\sffamily\scriptsize}`,
    String.raw`cost/.style={text=bw-ink, fill=white, inner sep=1.5pt, font=\sffamily\footnotesize}`,
    String.raw`path number/.style={circle, draw=#1, text=#1, fill=white, inner sep=1pt, font=\sffamily\tiny}`,
    "wire/.style={draw=bw-wire, thick}",
    "own/.style={draw=bw-bag, very thick}",
    "bought/.style={draw=#1, line width=2.8pt}",
    "spare/.style={line width=1.4pt}",
    "above bag/.style={dash pattern=on 0.5pt off 6pt}",
    "dropped/.style={draw=bw-danger, very thick, dashed}",
    "fill in/.style={draw=bw-bag, very thick, dashed}",
    "faded/.style={opacity=0.3}",
    String.raw`cut/.style={text=bw-danger, font=\Large\boldmath}`,
  ];
}

function listed(...styles: (string | false | undefined)[]): string {
  return styles.filter(Boolean).join(", ");
}

function edgeStyle({ edges }: Scene, edge: number): string {
  const { tone = "wire", colour, dotted, thin } = edges.get(edge) ?? {};
  const ink = tone === "current" ? "accent" : typeof colour === "number" ? pathTint(colour) : "ink";
  const base = tone === "bought" || tone === "current" ? `bought=bw-${ink}` : tone;
  return listed(tone === "faded" && "wire", base, thin && "spare", dotted && "above bag");
}

function vertexLines(
  network: Network,
  scene: Scene,
  vertex: number,
  spot: string,
  lettered: boolean,
): string[] {
  const { name, root, needs, groups } = at(network.vertices, vertex);
  const { halo, faded, colour, side, cut } = scene.vertices.get(vertex) ?? {};
  const id = `v${String(vertex + 1)}`;
  const style = listed(
    "vertex",
    root ? "root" : needs > 0 && "terminal",
    halo && "in bag",
    side && !root && "side",
    colour !== undefined && `ring=bw-${pathTint(colour)}`,
    faded && "faded",
  );
  const badges = [
    ...(needs ? [["ink", needs]] : []),
    ...groups.map((group) => [groupTint(group), group + 1]),
  ];
  return [
    `\\node[${style}] (${id}) at ${spot} {${lettered ? handle(network, vertex) : ""}}; ${comment(name)}`,
    ...(lettered ? badges.slice(0, 8) : []).map(
      ([tint = "", label = ""], rank) => `\\node[badge=bw-${tint}] at (${id}.${45 - 45 * rank}) {${label}};`,
    ),
    ...(cut ? [`\\node[cut] at (${id}.135) {$\\times$};`] : []),
  ];
}

export function networkTikz(source: Source, scene: Scene, moved: Record<number, Point>, size: Size): string {
  const { network } = source;
  checkSize(network.vertices.length + network.edges.length);
  const placement = place(network, size);
  const points = placement.points.map((point, vertex) =>
    moved[vertex] ? placement.toPixels(moved[vertex]) : point,
  );
  const screen = boundsOf([[0, 0], [size.width, size.height], ...points]);
  const { detail, lettered, radius } = makeFigure(network, points, placement.radius, screen);
  const xy = projection(screen);
  const join = (ends: [number, number], between = "--"): string =>
    ends.map((end) => `(v${String(end + 1)})`).join(` ${between} `);
  const curves = new Map(detail?.curves.map((curve): [number, Curve] => [curve.edge, curve]));
  const edges = network.edges.map(({ ends, cost, parallel }, edge) => {
    const curve = curves.get(edge);
    const [a, b] = ends.map((end) => at(points, end)) as [Point, Point];
    const middle = curve?.along(0.5) ?? [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    // A cubic curve whose two controls lie here passes through the middle.
    const control = (axis: 0 | 1): number => (8 * middle[axis] - a[axis] - b[axis]) / 6;
    const bend = curve && parallel > 1 ? `.. controls ${xy([control(0), control(1)])} ..` : undefined;
    const { cut, colour } = scene.edges.get(edge) ?? {};
    const spot = xy(curve?.along(0.3) ?? middle);
    const numbered = scene.numbered && lettered && !cut && typeof colour === "number";
    return [
      `\\draw[${edgeStyle(scene, edge)}] ${join(ends, ends[0] === ends[1] ? "to[out=60, in=120, looseness=7]" : bend)};`,
      ...(curve?.label ? [`\\node[cost] at ${xy(curve.label)} {${tex(brief(cost)) ?? ""}};`] : []),
      ...(cut ? [`\\node[cut] at ${spot} {$\\times$};`] : []),
      ...(numbered ? [`\\node[path number=bw-${pathTint(colour)}] at ${spot} {${colour + 1}};`] : []),
    ];
  });
  const captions = (detail?.labels ?? []).flatMap(({ at: point, lines }) => {
    // The braces keep a line that starts with "[" or "*" from being read as an argument.
    const set = lines.flatMap((line) => tex(line) ?? []).map((line) => `{${line}}`);
    return set.length ? [`\\node[caption] at ${xy(point)} {${set.join("\\\\")}};`] : [];
  });
  const vertices = points.map((point, vertex) => vertexLines(network, scene, vertex, xy(point), lettered));
  // Each part's first line draws it, and the rest is written on it, above all the lines.
  const parts = [...vertices, ...edges];
  return document(source, networkStyles(radius), [
    ...parts.map((lines) => at(lines, 0)),
    ...scene.links.map((link) => `\\draw[fill in] ${join(link)};`),
    ...parts.flatMap((lines) => lines.slice(1)),
    ...captions,
  ]);
}

function inLines<T>(items: readonly T[]): T[][] {
  const count = Math.ceil(items.length / HANDLES_PER_LINE);
  const each = Math.ceil(items.length / count);
  return range(count).map((line) => items.slice(line * each, (line + 1) * each));
}

/** The bags that exist at this step, each with all its vertices. Padding leaves are left out, as on the page. */
export function decompositionTikz(source: Source, { bags }: Tree, open: number | null): string {
  const { network } = source;
  const lines = bags.map((bag) => inLines(bag.vertices));
  const tallest = lines.reduce((most, { length }) => Math.max(most, length), 1);
  const width = (line: number[]): number =>
    textWidth(line.map((vertex) => handleOf(network, vertex)).join(", "), 15);
  const { points, bounds } = layOutTree({
    parents: bags.map((bag) => bag.parent),
    shown: (bag) => at(bags, bag).kind !== "padding",
    width: (bag) => Math.max(16, ...at(lines, bag).map(width)) + 36,
    level: 18 * tallest + 44,
  });
  const born = new Map([...points].filter(([bag]) => at(bags, bag).phase !== "unborn"));
  checkSize(2 * born.size * tallest);
  const xy = projection(bounds);
  const nodes = [...born].map(([bag, point]) => {
    const content = at(lines, bag).map(
      (line) => `{${line.map((vertex) => handle(network, vertex)).join(", ")}}`,
    );
    const style = listed("bag", bag === open && "current");
    return `\\node[${style}] (t${String(bag)}) at ${xy(point)} {${content.join("\\\\") || "$\\emptyset$"}};`;
  });
  const links = [...born.keys()].flatMap((bag) => {
    const parent = at(bags, bag).parent ?? -1;
    return born.has(parent) ? [`\\draw[wire] (t${String(parent)}.south) -- (t${String(bag)}.north);`] : [];
  });
  const key = network.vertices.flatMap(({ name, handle: short }, vertex) =>
    name === short && tex(short) !== null
      ? []
      : [comment(`${handle(network, vertex)}: ${shorten(name, 80)}`)],
  );
  const styles = [
    "bag/.style={draw=bw-muted, rounded corners=5pt, align=center, inner sep=5pt}",
    "current/.style={draw=bw-bag, fill=bw-bag-soft, very thick}",
    "wire/.style={draw=bw-wire, thick}",
  ];
  return document(source, styles, [...key, ...nodes, ...links]);
}
