/** The tree of bags. Padding leaves hold nothing of interest, and are not drawn. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { at, lastResult, positionsOf } from "../model/collections";
import { textWidth, xy, type Point } from "../model/geometry";
import { edgeName, handleOf, networkOf, type Network } from "../model/network";
import { layOutTree, nodesWithin, type TreeLayout } from "../model/tree";
import { isNarrowing, type Snapshot } from "../solver/protocol";
import type { Stage, TreeBag } from "../solver/types";
import { select } from "../store/actions";
import type { State } from "../store/state";
import { update } from "../store/store";
import { text } from "../text";
import { card, iconButton, onActivate, remark } from "./parts";
import { sizesChart } from "./sizes";
import { links, MAP_GUTTER, miniMap } from "./tree-marks";
import { maxMarks, viewport, type Camera } from "./viewport";

const MAX_HANDLES = 10;
const LINE = 16;
const MAX_BOXES = 500;
/** Below this scale a bag is a box without words. */
const LEGIBLE = 0.42;

/** What travels along the tree in each stage, and whether it goes up. */
const FLOWS: Partial<Record<Stage, [symbol: string, up: boolean]>> = {
  inside: ["Γ", true],
  profiles: ["Δ", false],
  costs: ["", true],
  cuts: ["", true],
  traceback: ["", false],
};

interface Layout extends TreeLayout {
  widths: number[];
  boxHeight: number;
}

function title(network: Network, bag: TreeBag): string {
  const handles = bag.vertices.slice(0, MAX_HANDLES).map((vertex) => handleOf(network, vertex));
  return (
    handles.join(" ") + (bag.vertices.length > MAX_HANDLES ? ` +${bag.vertices.length - MAX_HANDLES}` : "") ||
    "∅"
  );
}

/** A long title takes two lines, which suits a tall panel. */
function titleLines(network: Network, bag: TreeBag): string[] {
  const words = title(network, bag).split(" ");
  if (textWidth(words.join(" "), 13.5) <= 92 || words.length < 3) return [words.join(" ")];
  const half = Math.ceil(words.length / 2);
  return [words.slice(0, half).join(" "), words.slice(half).join(" ")];
}

function edgesLine(network: Network, bag: TreeBag, width: number): string {
  if (bag.edges.length === 0) return bag.kind === "copy" ? text.tables.copy : text.tables.noEdges;
  const names = bag.edges
    .slice(0, 8)
    .map((edge) => edgeName(network, edge))
    .join(" ");
  return bag.edges.length <= 8 && textWidth(names, 11) <= width - 8
    ? names
    : text.tables.edges(bag.edges.length);
}

function status(bag: TreeBag): string {
  if (bag.phase === "unborn" || bag.phase === "waiting") return "";
  return bag.phase === "inside" ? text.tables.outcomes(bag.cells) : text.tables.liveCells(bag.cells);
}

const remembered = lastResult<Layout>();

function layoutOf(network: Network, { id, tree }: Snapshot): Layout {
  return remembered([id, tree.form, tree.bags.length], () => {
    const normal = tree.form === "normal";
    const titles = tree.bags.map((bag) => titleLines(network, bag));
    const widths = titles.map((lines) =>
      Math.max(normal ? 90 : 56, ...lines.map((line) => textWidth(line, 13.5) + 18)),
    );
    const boxHeight = (normal ? 60 : 34) + (titles.some((lines) => lines.length > 1) ? LINE : 0);
    const layout = layOutTree({
      parents: tree.bags.map((bag) => bag.parent),
      shown: (bag) => at(tree.bags, bag).kind !== "padding",
      width: (bag) => at(widths, bag) + 12,
      level: boxHeight + (normal ? 36 : 22),
    });
    return { ...layout, widths, boxHeight };
  });
}

/** The bag whose table is open: the one picked, or else the step's. */
function openBag(run: Snapshot): number | null {
  return run.selection.bag ?? run.frame.bag ?? (run.cell ? run.cell.bag : null);
}

function bagMark(
  network: Network,
  run: Snapshot,
  layout: Layout,
  id: number,
  legible: boolean,
): TemplateResult {
  const bag = at(run.tree.bags, id);
  const [width, height] = [at(layout.widths, id), layout.boxHeight];
  const born = bag.phase !== "unborn";
  const normal = run.tree.form === "normal";
  const pick = born ? () => select({ bag: id }) : undefined;
  const relative =
    run.cell?.children.find((child) => child.bag === id) ??
    (run.cell?.parent?.bag === id ? run.cell.parent : null);
  const witnessed = run.cell?.bag === id ? run.cell.row.cell : relative?.cell;
  const cell = (run.sample ? run.sample.rows[id] : witnessed) ?? null;
  const lines = titleLines(network, bag);
  const lineAt = (row: number): number => (row - (lines.length - 1) / 2) * LINE - (normal ? 15 : 0);
  const words = svg`${lines.map((line, row) => svg`<text class="members" y=${lineAt(row)}>${line}</text>`)}
    ${normal ? svg`<text y=${lineAt(lines.length) + 1}>${edgesLine(network, bag, width)}</text><text y=${lineAt(lines.length) + 16}>${status(bag)}</text>` : nothing}
    ${cell === null ? nothing : svg`<g class="tag" transform="translate(${width / 2 - 16} ${-height / 2 - 2})"><rect x="-18" y="-7" width="36" height="14" rx="7" /><text>#${cell + 1}</text></g>`}`;
  return svg`<g class="bag ${normal || !born ? bag.phase : ""} ${id === openBag(run) ? "open" : ""} ${id === run.frame.bag ? "stepped" : ""}"
    transform="translate(${xy(layout.points.get(id) ?? [0, 0])})" data-bag=${born ? id : nothing} role=${born ? "button" : nothing} tabindex=${born ? 0 : nothing}
    @click=${pick} @keydown=${pick && onActivate(pick)}>
    ${born ? svg`<title>${text.tables.describeBag(title(network, bag), status(bag))}</title>` : nothing}
    <rect class="box" x=${-width / 2} y=${-height / 2} width=${width} height=${height} rx="10" />${born && legible ? words : nothing}</g>`;
}

/** Arrows on the links along which the step's bag got its input. */
function flow(run: Snapshot, layout: Layout): unknown {
  const { bag, stage } = run.frame;
  const [symbol, up] = FLOWS[stage] ?? [];
  const here = layout.points.get(bag ?? -1);
  if (bag === null || !here || symbol === undefined) return nothing;
  const sources = up
    ? positionsOf(run.tree.bags, ({ parent }) => parent === bag)
    : [at(run.tree.bags, bag).parent ?? -1];
  const side = up ? 1 : -1;
  const to: Point = [here[0], here[1] + side * (layout.boxHeight / 2 + 2)];
  const froms = sources.flatMap((source): Point[] => {
    const point = layout.points.get(source);
    return point ? [[point[0], point[1] - (side * layout.boxHeight) / 2]] : [];
  });
  if (froms.length === 0) return nothing;
  const lines = froms.map((from) => `M${xy(from)}V${to[1] + side * 16}H${to[0]}V${to[1]}`).join("");
  return svg`<g class="flow"><path d="${lines}m-5 ${side * 6}l5 ${-side * 6}l5 ${side * 6}" /><text x=${to[0] - 15} y=${to[1] + side * 7}>${symbol}</text></g>`;
}

function draw(network: Network, run: Snapshot, layout: Layout, camera: Camera): unknown {
  const inView = nodesWithin(layout, camera.visible, 200);
  const boxes =
    inView.length <= maxMarks(camera, MAX_BOXES) ? inView : inView.filter((bag) => bag === openBag(run));
  const parentOf = (bag: number): number | null => at(run.tree.bags, bag).parent;
  return svg`<g class="tree" transform=${camera.transform.toString()}>
      <path class="branches" d=${links(layout, parentOf, camera)} />
      ${flow(run, layout)}
      ${repeat(
        boxes,
        (bag) => bag,
        (bag) => bagMark(network, run, layout, bag, camera.transform.k >= LEGIBLE),
      )}
    </g>
    ${miniMap(layout, parentOf, camera, layout.points.get(openBag(run) ?? -1))}
    ${boxes === inView ? nothing : remark(camera, text.tables.outline(inView.length))}`;
}

function treeDrawing(network: Network, run: Snapshot): unknown {
  if (isNarrowing(run.frame)) return html`<p class="empty">${text.narrowing.bagsAhead}</p>`;
  if (run.tree.bags.length === 0) return html`<p class="empty">${text.tables.noTree}</p>`;
  const layout = layoutOf(network, run);
  const unborn = run.tree.bags.every((bag) => bag.phase === "unborn");
  return html`${viewport({
    label: text.tables.decomposition,
    subject: unborn ? layout.points : layout,
    world: layout.bounds,
    focus: layout.points.get(openBag(run) ?? run.tree.bags.findIndex((bag) => bag.parent === null)),
    readable: unborn ? 0 : 0.74,
    gutter: MAP_GUTTER,
    draw: (camera) => draw(network, run, layout, camera),
  })}${unborn ? html`<p class="footnote">${run.frame.last ? text.tables.noTree : text.tables.toCome}</p>` : nothing}`;
}

export function decompositionView({ instance, run, sizes }: State): TemplateResult {
  const frame = { title: text.tables.decomposition, testId: "decomposition", class: "decomposition" };
  if (!run) return card({ ...frame, body: html`<p class="empty">${text.shell.starting}</p>` });
  const { tree } = run;
  const made = tree.bags.filter((bag) => bag.phase !== "unborn").length;
  const caption =
    made < tree.bags.length
      ? text.tables.growing(made, tree.bags.length)
      : text.tables.shape(tree.width, tree.height);
  const tabled = tree.bags.some((bag) => bag.cells > 0);
  const toggle = iconButton("chart", text.tables.sizes, () => update({ sizes: !sizes }), {
    title: text.tables.sizes,
    pressed: sizes,
  });
  return card({
    ...frame,
    caption: isNarrowing(run.frame) ? nothing : caption,
    tools: tabled ? toggle : nothing,
    body: sizes && tabled ? sizesChart(run, openBag(run)) : treeDrawing(networkOf(instance), run),
  });
}
