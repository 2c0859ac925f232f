/** Pictures as TikZ: one as a document on a page of its size, and several as a Beamer document with overlays. */
import svgpath from "svgpath";
import { clamp, type Box } from "../model/geometry";
import type { Network } from "../model/network";
import { exports as say } from "../text/export";
import type { Font, Mark, Paragraph, Picture, Shape, Span, Words } from "./picture";
import { canSet, comment, tex } from "./tex";

/** Lines of one picture, or of one frame, that TeX's memory safely holds. */
const MAX_LINES = 8000;
/** TikZ takes quadratic time over a path, so a long one is cut between its parts. */
const MAX_SEGMENTS = 40;
/** In points. TeX's lengths end at 16,383 pt, and PDF's pages at 14,400. */
const MAX_SIDE = 7000;
const POINTS_PER_PIXEL = 0.75;
/** TeX's own fonts come in few sizes, so text is set at this one and scaled. */
const TYPE_SIZE = 10;

const SIDES = { start: "left,", middle: "", end: "right," };
const RAGGED = { start: "\\raggedright", middle: "\\centering", end: "\\raggedleft" };

const PREAMBLE = String.raw`% ${say.tex.macro}
\providecommand\bwtext[6][]{\begin{pgfscope}\pgftransformshift{\pgfpointxy{#2}{#3}}\pgftransformscale{#4}%
  \pgftext[base,#1]{\fontsize{10}{12}\sffamily\color{#5}#6}\end{pgfscope}}`;

function short(value: number, digits = 1): string {
  return String(Number(value.toFixed(digits)));
}

/** Writes pictures of one network. Coordinates are the picture's pixels. */
class Writer {
  readonly #colours = new Set<string>();
  /** What stands for each name and handle that pdflatex cannot set. */
  readonly #aliases: [name: string, alias: string][];
  #unit = POINTS_PER_PIXEL;

  constructor({ vertices }: Network) {
    this.#aliases = vertices
      .flatMap(({ name, handle }, vertex) =>
        [...new Set([name, handle])].map((word): [string, string] => [word, `v${vertex + 1}`]),
      )
      .filter(([word]) => !canSet(word))
      .sort(([a], [b]) => b.length - a.length);
  }

  /** What a document needs before the pictures that have been written. */
  get preamble(): string[] {
    return [
      ...(this.#aliases.length ? [comment(say.tex.names)] : []),
      ...this.#aliases.map(([name, alias]) => comment(`${alias}: ${name}`)),
      ...[...this.#colours].map((colour) => `\\definecolor{bw${colour}}{HTML}{${colour}}`),
      PREAMBLE,
    ];
  }

  #colour({ colour }: { colour: string }): string {
    this.#colours.add(colour);
    return `bw${colour}`;
  }

  #tex(content: string): string {
    if (canSet(content)) return tex(content);
    return tex(this.#aliases.reduce((words, [name, alias]) => words.replaceAll(name, alias), content));
  }

  #point(x: number, y: number): string {
    // A line may run far out of a clipped drawing.
    const reach = (1.1 * MAX_SIDE) / this.#unit;
    return `(${short(clamp(x, -reach, reach))},${short(clamp(y, -reach, reach))})`;
  }

  #length(pixels: number): string {
    return `${short(pixels * this.#unit, 2)}pt`;
  }

  #rectangle({ x, y, width, height }: Box): string {
    return `${this.#point(x, y)} rectangle ${this.#point(x + width, y + height)}`;
  }

  #paths(data: string, divisible: boolean): string[] {
    const paths: string[][] = [[]];
    svgpath(data).iterate(([command, ...values], _, x, y) => {
      const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = values;
      if (command === "M" && divisible && (paths.at(-1)?.length ?? 0) >= MAX_SEGMENTS) paths.push([]);
      const curve = (...ends: [number, number][]): string => {
        const [first, second, last] = ends.map((end) => this.#point(...end));
        return `.. controls ${first} and ${second} .. ${last}`;
      };
      const segments: Record<string, () => string> = {
        M: () => this.#point(a, b),
        L: () => `-- ${this.#point(a, b)}`,
        H: () => `-- ${this.#point(a, y)}`,
        V: () => `-- ${this.#point(x, a)}`,
        C: () => curve([a, b], [c, d], [e, f]),
        Q: () => curve([(x + 2 * a) / 3, (y + 2 * b) / 3], [(c + 2 * a) / 3, (d + 2 * b) / 3], [c, d]),
      };
      paths.at(-1)?.push(segments[command]?.() ?? "-- cycle");
    });
    return paths.map((segments) => segments.join(" "));
  }

  #shape({ outline, fill, stroke }: Shape): string[] {
    const dashes =
      stroke?.dashes.length === 1 ? [...stroke.dashes, ...stroke.dashes] : (stroke?.dashes ?? []);
    const pattern = dashes.map((dash, rank) => `${rank % 2 ? "off" : "on"} ${this.#length(dash)}`);
    const draw = (path: string, corners = 0): string => {
      const options = [
        fill && `fill=${this.#colour(fill)}`,
        fill && fill.opacity < 1 && `fill opacity=${short(fill.opacity, 2)}`,
        stroke && `draw=${this.#colour(stroke)}, line width=${this.#length(stroke.width)}`,
        stroke && stroke.opacity < 1 && `draw opacity=${short(stroke.opacity, 2)}`,
        stroke?.round && "line cap=round",
        pattern.length && `dash pattern=${pattern.join(" ")}`,
        corners && `rounded corners=${this.#length(corners)}`,
      ];
      return `\\path[${options.filter(Boolean).join(", ")}] ${path};`;
    };
    if (typeof outline === "string") return this.#paths(outline, !fill).map((path) => draw(path));
    const { x, y, width, height, radius } = outline;
    return Math.max(width, height) < 2 * radius + 0.1
      ? [draw(`${this.#point(x + radius, y + radius)} circle (${this.#length(radius)})`)]
      : [draw(this.#rectangle(outline), radius)];
  }

  #text({ x, y, anchor, font }: Words | Paragraph, content: string, angle = 0): string {
    const options = `${SIDES[anchor]}${angle ? `rotate=${-angle}` : ""}`.replace(/,$/, "");
    const place = [short(x), short(y), short((font.size * this.#unit) / TYPE_SIZE, 3), this.#colour(font)];
    const faint = font.opacity < 1 ? `\\pgfsetfillopacity{${short(font.opacity, 2)}}` : "";
    const line = `\\bwtext[${options}]{${place.join("}{")}}{${content}}`;
    return faint ? `\\begin{pgfscope}${faint}${line}\\end{pgfscope}` : line;
  }

  #styled(content: string, { bold, italic }: Font): string {
    const set = this.#tex(content);
    const slanted = italic ? `\\textsl{${set}}` : set;
    return bold ? `\\textbf{${slanted}}` : slanted;
  }

  #words(words: Words): string {
    const set = this.#styled(words.content, words.font);
    const rimmed = words.rim ? `\\fboxsep=0.5pt\\colorbox{${this.#colour(words.rim)}}{${set}}` : set;
    return this.#text(words, rimmed, words.angle);
  }

  /** TeX sets the lines anew, so the text can be edited. Its font is narrower than a browser's, and fits. */
  #paragraph(paragraph: Paragraph): string {
    const { font, lines, anchor } = paragraph;
    const span = ({ content, font: own, script }: Span): string => {
      if (!content.trim()) return content && " ";
      const styled = this.#styled(content, own);
      const tinted = own.colour === font.colour ? styled : `\\textcolor{${this.#colour(own)}}{${styled}}`;
      return script ? `\\text${script === "sup" ? "super" : "sub"}script{${tinted}}` : tinted;
    };
    const set = paragraph.spans.map(span).join("").replace(/ +/g, " ").trim();
    if (!lines) return this.#text(paragraph, set);
    const inType = (pixels: number): string => `${short((pixels * TYPE_SIZE) / font.size)}pt`;
    const shape = `${RAGGED[anchor]}\\baselineskip=${inType(lines.leading)}\\relax`;
    return this.#text(paragraph, `\\parbox[t]{${inType(lines.width)}}{${shape} ${set}\\par}`);
  }

  #mark(mark: Mark): string[] {
    if (mark.kind === "shape") return this.#shape(mark);
    if (mark.kind === "words") return [this.#words(mark)];
    if (mark.kind === "paragraph") return [this.#paragraph(mark)];
    const inner = mark.marks.flatMap((part) => this.#mark(part));
    return ["\\begin{scope}", `\\clip ${this.#rectangle(mark.box)};`, ...inner, "\\end{scope}"];
  }

  picture({ width, height, marks }: Picture): string[] {
    this.#unit = Math.min(POINTS_PER_PIXEL, Math.floor((1000 * MAX_SIDE) / Math.max(width, height)) / 1000);
    const lines = marks.flatMap((mark) => this.#mark(mark));
    // TeX's own limit on a number is the same as on a length.
    if (lines.length > MAX_LINES || Math.max(width, height) > 16_000) throw new Error(say.tooLargeForTex);
    return [
      `\\begin{tikzpicture}[x=${this.#unit}pt, y=-${this.#unit}pt, line join=round]`,
      `\\useasboundingbox ${this.#rectangle({ x: 0, y: 0, width, height })};`,
      ...lines,
      "\\end{tikzpicture}%",
    ];
  }
}

export function tikzSource(picture: Picture, network: Network): string {
  const writer = new Writer(network);
  const body = writer.picture(picture);
  return String.raw`${comment(picture.title)}
${comment(say.tex.picture)}
\documentclass{article}
\usepackage{tikz}
${writer.preamble.join("\n")}
\newsavebox\drawing
\begin{document}
\begin{lrbox}{\drawing}
${body.join("\n")}
\end{lrbox}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\wd\drawing \pdfpageheight=\dimexpr\ht\drawing+\dp\drawing\relax
\hoffset=-1in \voffset=-1in
\shipout\hbox{\usebox\drawing}
\end{document}
`;
}

export interface Slide {
  /** The slides of one section are overlays of one frame, as far as TeX's memory allows. */
  section: string;
  picture: Picture;
}

export function beamerSource(title: string, slides: readonly Slide[], network: Network): string {
  const writer = new Writer(network);
  const frames: { section: string; overlays: number; lines: string[] }[] = [];
  for (const { section, picture } of slides) {
    const body = writer.picture(picture);
    let frame = frames.at(-1);
    if (frame?.section !== section || frame.lines.length + body.length > MAX_LINES / 2)
      frames.push((frame = { section, overlays: 0, lines: [] }));
    frame.lines.push(`\\only<${++frame.overlays}>{\\bwslide{${comment(picture.title)}`, ...body, "}}%");
  }
  const body = frames.flatMap(({ lines }) => ["\\begin{frame}[plain]", ...lines, "\\end{frame}"]);
  return String.raw`${comment(title)}
${comment(say.tex.slides)}
\documentclass[aspectratio=169]{beamer}
\usepackage{tikz}
\setbeamertemplate{navigation symbols}{}
${writer.preamble.join("\n")}
\providecommand\bwslide[1]{\makebox[\linewidth]{\resizebox{0.96\paperwidth}{!}{#1}}}
\begin{document}
${body.join("\n")}
\end{document}
`;
}
