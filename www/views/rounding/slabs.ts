/** The marks of one bar: its frame, its cells and their options. Each says as much as it has room for. */
import { nothing, svg, type TemplateResult } from "lit-html";
import { FOOT, FULL, SLIVER, type BarLayout } from "../../model/bars";
import { at } from "../../model/collections";
import { textWidth, type Box } from "../../model/geometry";
import { handleOf } from "../../model/network";
import type { Slab } from "../../solver/types";
import { text } from "../../text";
import { fraction } from "../../text/format";
import { arcsFigure } from "../arcs";
import { badge } from "../network/marks";
import { onActivate } from "../parts";
import { isOnOffer, showBar, showUnused, takeByHand, type Look } from "./look";

const say = text.rounding.tree;

const BADGE = 13;
/** How much wider bold letters are. */
const BOLD = 1.1;
/** A profile is not drawn smaller than this. */
const LEAST_SCALE = 0.62;

/** The first wording that fits. */
function fitting(width: number, font: number, wordings: string[]): string {
  return wordings.find((words) => textWidth(words, font) <= width) ?? "";
}

/** A slab's box, less the seam between it and its neighbours. */
function tile({ x, y, width, height }: Box, round: number): TemplateResult {
  const seam = Math.min(1, width / 8);
  return svg`<rect x=${x + seam} y=${y + 1} width=${width - 2 * seam} height=${height - 2} rx=${Math.min(round, width / 3)} />`;
}

function isPicked({ run, tree }: Look, slab: Slab): boolean {
  return slab.isCell && slab.bar === tree.focus && slab.cell === run.selection.cell;
}

function cellMarks(look: Look, slab: Slab, box: Box): unknown {
  const { names, run, tree } = look;
  if (box.height < 14) return nothing;
  const { bag, inner } = at(tree.bars, slab.bar);
  const name = fitting(box.width - 3, 10.5, [say.cellName(slab, inner), say.cellName(slab, false)]);
  const label = (vertex: number): string => handleOf(names.network, vertex);
  const { vertices } = at(run.tree.bags, bag);
  // A cell that is picked shows the profile by which the network is coloured.
  const { profile } = (isPicked(look, slab) && run.cell?.bag === bag ? run.cell.row : null) ?? slab;
  const lanes =
    box.height < FULL.cell
      ? []
      : profile.map((lane, colour) => arcsFigure({ vertices, label, lane, colour, linked: false }));
  const [start, middle] = [textWidth(name, 10.5) + 9, box.y + box.height / 2];
  const wide = lanes.reduce((sum, lane) => sum + lane.width, 0);
  const scale = Math.min(1, (box.width - start - 3) / wide, (box.height - 2) / (lanes[0]?.height ?? 1));
  if (lanes.length === 0 || scale < LEAST_SCALE)
    return svg`<text class="name" x=${box.x + box.width / 2} y=${middle}>${name}</text>`;
  const left = box.x + Math.max(start, (box.width - wide * scale) / 2);
  return svg`<text class="name start" x=${box.x + 7} y=${middle}>${name}</text>
    ${lanes.map(({ width, height, tint, marks }, colour) => svg`<g class="arcs ${tint}" transform="translate(${left + colour * width * scale} ${middle - (height * scale) / 2}) scale(${scale})">${marks}</g>`)}`;
}

function optionMarks({ names, tree, marks, tint, number }: Look, slab: Slab, box: Box): unknown {
  const centre = box.x + box.width / 2;
  const groups =
    marks === "none" ? [] : slab.covers.filter((group) => marks === "all" || group === tree.requirement);
  const wordings = say.optionNames(names.network, tree, slab);
  const tall = box.height >= FULL.option;
  // The marks stand beside x. Until there is an x, they sit on the lower edge.
  const row = tree.solved ? box.y + (tall ? box.height - 10.5 : box.height / 2) : box.y + box.height + 1;
  const numbered = groups.length * BADGE + (tree.solved ? 20 : 0) <= box.width - 4;
  const pitch = numbered ? BADGE : Math.min(6, (box.width - 2) / Math.max(1, groups.length));
  const values = tree.solved ? [say.x(slab.x), fraction(slab.x)] : [];
  const both = wordings.flatMap((words) => values.map((value) => `${words} · ${value}`));
  const words = fitting(box.width - 5 - groups.length * pitch, 10.5, tall ? values : [...both, ...values]);
  const length = words ? textWidth(words, 10.5) + (groups.length ? 3 : 0) : 0;
  const left = centre - (length + groups.length * pitch) / 2;
  const mark = (group: number, rank: number): unknown => {
    const x = left + length + (rank + 0.5) * pitch;
    return numbered
      ? badge([x, row], number(group), tint(group), 6)
      : svg`<circle class="pip ${tint(group)}" cx=${x} cy=${row} r="2.6" />`;
  };
  const title = tall || !tree.solved ? fitting(box.width - 4, BOLD * 11.5, wordings) : "";
  return svg`<text class="buys" x=${centre} y=${box.y + (tall ? 11 : box.height / 2)}>${title}</text>
    <text class="value" x=${left + textWidth(words, 10.5) / 2} y=${row}>${words}</text>${groups.map(mark)}`;
}

function slabMark(look: Look, layout: BarLayout, id: number): TemplateResult {
  const { run, tree, names } = look;
  const [slab, box] = [at(tree.slabs, id), layout.slabs.get(id) as Box];
  const { step } = run.frame;
  const offered = isOnOffer(look, slab);
  const act = (): unknown => (offered ? takeByHand(look, slab) : showBar(look, slab.bar, slab.cell));
  const taken = look.takes(slab);
  const looks = {
    [slab.isCell ? "cell" : "option"]: true,
    buying: slab.edges.length + slab.vertices.length > 0,
    taken,
    waiting:
      taken &&
      slab.isCell &&
      slab.omitted === 0 &&
      !slab.children.some((option) => look.takes(at(tree.slabs, option))),
    pruned: slab.verdict.kind !== "alive",
    struck: slab.verdict.kind !== "alive" && step.kind === "prune",
    copied: slab.isCell && slab.copy > 0 && step.kind === "unfold",
    picked: isPicked(look, slab),
  };
  const classes = Object.keys(looks).filter((name) => looks[name]);
  return svg`<g class="slab ${classes.join(" ")}" data-slab=${id} role="button" tabindex=${slab.bar === tree.focus ? 0 : -1} @click=${act} @keydown=${onActivate(act)}>
    <title>${say.describe(names.network, tree, slab, slab.covers.map(look.number), offered)}</title>
    ${tile(box, slab.isCell ? 9 : 2.5)}${slab.isCell ? cellMarks(look, slab, box) : optionMarks(look, slab, box)}
    ${looks.struck ? svg`<path class="strike" d="M${box.x + 4} ${box.y + box.height - 3}L${box.x + box.width - 4} ${box.y + 3}" />` : nothing}
    ${slab.omitted && !tree.solved && box.height > 14 ? svg`<text class="more" x=${box.x + box.width - 1} y=${box.y + box.height + 12}>${fitting(0.45 * at(layout.bars, slab.bar).unit + 1, 9.5, say.more(slab.omitted))}</text>` : nothing}
    ${slab.isCell && slab.children.length === 0 && box.height > 14 ? svg`<text class="reason" x=${box.x + box.width / 2} y=${box.y + box.height + 10}>${fitting(box.width - 2, 10, say.whyPruned(names.network, slab.verdict))}</text>` : nothing}
  </g>`;
}

/** The flow through an option, on the scale of its x: it is tight if it runs the whole length. */
function flowStrip({ tree }: Look, layout: BarLayout, id: number): unknown {
  const [{ flow, bar }, box] = [at(tree.slabs, id), layout.slabs.get(id) as Box];
  const width = flow * at(layout.bars, bar).unit;
  return width < 0.01
    ? nothing
    : svg`<rect class="stream" x=${box.x} y=${box.y + box.height} width=${Math.max(1, width)} height=${FOOT} />`;
}

export function barMark(look: Look, layout: BarLayout, position: number): TemplateResult {
  const { names, run, tree } = look;
  const [bar, { x, y, width, height, tier }] = [at(tree.bars, position), at(layout.bars, position)];
  const handles = at(run.tree.bags, bar.bag).vertices.map((vertex) => handleOf(names.network, vertex));
  const room = tier.head > 10 ? width - 12 : 0;
  const title = fitting(room, BOLD * 12, say.barNames(handles, bar.inner));
  const below = bar.folded
    .flatMap((bag) => at(run.tree.bags, bag).forgotten)
    .map((vertex) => handleOf(names.network, vertex));
  const left = room - textWidth(title, BOLD * 12);
  const extra = fitting(left, 11, say.folded(below));
  const note = fitting(left - textWidth(extra, 11) - 8, 10.5, say.barNotes(bar));
  const act = (): unknown => showBar(look, position);
  const options = bar.cells.flatMap((cell) => at(tree.slabs, cell).children);
  const isOpen =
    position === tree.focus &&
    (look.tab === "lp" || (run.selection.bar ?? run.selection.bag ?? run.frame.bag) !== null);
  return svg`<g class="bar ${tier === SLIVER ? "sliver" : ""} ${isOpen ? "open" : ""}" data-bag=${bar.bag}>
    <rect class="frame" x=${x} y=${y} width=${width} height=${height} rx=${Math.min(8, width / 5)} role="button" tabindex="0" @click=${act} @keydown=${onActivate(act)}><title>${say.describeBar(handles, bar)}</title></rect>
    <text class="title" x=${x + 7} y=${y + tier.head / 2 + 1}>${title}<tspan>${extra}</tspan></text>
    <text class="note ${bar.unused ? "opens" : ""}" x=${x + width - 7} y=${y + tier.head / 2 + 1} @click=${() => showUnused(look, position)}>${note}</text>
    ${look.flow ? options.map((option) => flowStrip(look, layout, option)) : nothing}
    ${[...bar.cells, ...options].map((slab) => slabMark(look, layout, slab))}
  </g>`;
}
