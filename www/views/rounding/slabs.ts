/** The marks of one bar: its frame, its cells and their options. Each says as much as it has room for. */
import { nothing, svg, type TemplateResult } from "lit-html";
import { optionsOf } from "../../model/bar-rows";
import { FOOT, FULL, MORE, UPRIGHT, type BarLayout, type PlacedBar } from "../../model/bars";
import { at, sum } from "../../model/collections";
import { clamp, textWidth, xy, type Box, type Point } from "../../model/geometry";
import { edgeName, handleOf } from "../../model/network";
import type { Slab } from "../../solver/types";
import { text } from "../../text";
import { briefShare } from "../../text/format";
import { arcsFigure } from "../arcs";
import { badge } from "../network/marks";
import { onActivate } from "../parts";
import { isOnOffer, showBar, showUnused, takeByHand, type Look } from "./look";

const say = text.rounding.tree;

const BADGE = 13;
/** How much wider bold letters are. */
const BOLD = 1.17;
const NAME_FONT = 11;
/** A profile is not drawn smaller than this. */
const LEAST_SCALE = 0.62;

/** The first wording that fits. */
function fitting(width: number, font: number, wordings: string[]): string {
  return wordings.find((words) => textWidth(words, font) <= width) ?? "";
}

/** The length that the options' names ask for: that of the longest edge's, within reason. */
export function wordLength({ names, tree }: Look): number {
  const options = tree.bars.flatMap((_, bar) => optionsOf(tree, bar));
  const words = options
    .flatMap(({ edges }) => edges.slice(0, 1))
    .map((edge) => edgeName(names.network, edge));
  const longest = Math.max(0, ...words.map((word) => textWidth(word, BOLD * NAME_FONT)));
  return Math.min(Math.ceil(longest) + 3, 80);
}

function turned(name: string, centre: Point, isUpright: boolean, words: string): TemplateResult {
  return svg`<text class=${name} transform="translate(${xy(centre)}) rotate(${isUpright ? -90 : 0})">${words}</text>`;
}

/** A slab's box, less the seam between it and its neighbours. */
function tile({ x, y, width, height }: Box, round: number): TemplateResult {
  const seam = Math.min(1, width / 8);
  return svg`<rect x=${x + seam} y=${y + 1} width=${width - 2 * seam} height=${height - 2} rx=${Math.min(round, width / 3)} />`;
}

function isBuying({ edges, vertices }: Slab): boolean {
  return edges.length + vertices.length > 0;
}

function isPicked({ run, tree }: Look, slab: Slab): boolean {
  return slab.isCell && slab.bar === tree.focus && slab.cell === run.selection.cell;
}

function cellMarks(look: Look, slab: Slab, box: Box): unknown {
  const { names, run, tree } = look;
  const { bag } = at(tree.bars, slab.bar);
  const name = fitting(box.width - 3, 10.5, [say.cellName(slab), say.cellName({ ...slab, copy: 0 })]);
  const label = (vertex: number): string => handleOf(names.network, vertex);
  const { vertices } = at(run.tree.bags, bag);
  // A cell that is picked shows the profile by which the network is coloured.
  const { profile } = (isPicked(look, slab) && run.cell?.bag === bag ? run.cell.row : null) ?? slab;
  const lanes =
    box.height < FULL.cell
      ? []
      : profile.map((lane, colour) => arcsFigure({ vertices, label, lane, colour, linked: false }));
  const [start, middle] = [textWidth(name, 10.5) + 9, box.y + box.height / 2];
  const wide = sum(lanes.map(({ width }) => width));
  const scale = Math.min(1, (box.width - start - 3) / wide, (box.height - 2) / (lanes[0]?.height ?? 1));
  const atStart = svg`<text class="name start" x=${box.x + 7} y=${middle}>${name}</text>`;
  // The middle of a cell is kept free for the die.
  const hasDie = run.frame.step.kind === "choice" && slab.bar === tree.focus && box.width > 2 * start;
  if (lanes.length === 0 || scale < LEAST_SCALE)
    return hasDie ? atStart : svg`<text class="name" x=${box.x + box.width / 2} y=${middle}>${name}</text>`;
  const left = box.x + Math.max(start, (box.width - wide * scale) / 2);
  return svg`${atStart}
    ${lanes.map(({ width, height, tint, marks }, colour) => svg`<g class="arcs ${tint}" transform="translate(${left + colour * width * scale} ${middle - (height * scale) / 2}) scale(${scale})">${marks}</g>`)}`;
}

/** The groups' marks in a row from `left`, numbered if `room` allows. With them comes the length that they take. */
function groupMarks(
  { tree, marks, tint, number }: Look,
  { covers }: Slab,
  room: number,
): [length: number, draw: (left: number, y: number) => unknown] {
  const groups = covers.filter((group) => marks === "all" || (marks === "one" && group === tree.requirement));
  const pitch = groups.length * BADGE <= room ? BADGE : clamp(room / groups.length, 2, 6);
  const draw = (left: number, y: number): unknown =>
    groups.map((group, rank) => {
      const x = left + (rank + 0.5) * pitch;
      return pitch === BADGE
        ? badge([x, y], number(group), tint(group), 6)
        : svg`<circle class="pip ${tint(group)}" cx=${x} cy=${y} r="2.6" />`;
    });
  return [groups.length * pitch, draw];
}

function optionMarks(look: Look, slab: Slab, box: Box): unknown {
  const { names, tree } = look;
  const [centre, middle] = [box.x + box.width / 2, box.y + box.height / 2];
  const wordings = say.optionNames(names.network, tree, slab);
  const values = tree.solved ? [say.x(slab.x), briefShare(slab.x)] : [];
  const withValue = wordings.flatMap((words) => values.map((value) => `${words} · ${value}`));
  const font = isBuying(slab) ? BOLD * NAME_FONT : NAME_FONT;
  const name = fitting(box.width - 3, font, wordings);
  const isUpright = box.height > FULL.option && box.width >= UPRIGHT - 1 && name === "";
  const title = name || fitting(box.width - 3, font, say.cutShort(names.network, slab));
  if (isUpright || !tree.solved) {
    const [length, marks] = groupMarks(look, slab, box.width + 1);
    const words = isUpright
      ? fitting(box.height - 6, font, [...withValue.filter((words) => !words.includes("=")), ...wordings])
      : title;
    return svg`${turned("buys", [centre, middle], isUpright, words)}
      ${marks(centre - length / 2, box.y + box.height + 3)}`;
  }
  // The marks stand beside x, which has a line of its own if the option is tall.
  const isTall = box.height >= FULL.option;
  const [length, marks] = groupMarks(look, slab, box.width - 24);
  const words = fitting(box.width - 5 - length, 10.5, isTall ? values : [...withValue, ...values]);
  const left = centre - (textWidth(words, 10.5) + length) / 2;
  const row = middle + (isTall ? 6.5 : 0);
  return svg`<text class="buys" x=${centre} y=${middle - 6}>${isTall ? title : ""}</text>
    <text class="value" x=${left + textWidth(words, 10.5) / 2} y=${row}>${words}</text>
    ${marks(left + textWidth(words, 10.5) + (words ? 2 : 0), row)}`;
}

/** Under a cell: how many of its options are not drawn, or why it has none. */
function cellRemark({ names, tree }: Look, slab: Slab, box: Box, { unit, tier }: PlacedBar): unknown {
  const y = box.y + box.height + tier.option / 2;
  if (slab.verdict.kind !== "alive") {
    const isUpright = tier.option > box.width;
    const room = (isUpright ? tier.option : box.width) - 2;
    const why = fitting(room, 10, say.whyPruned(names.network, slab.verdict));
    return turned("reason", [box.x + box.width / 2, y], isUpright, why);
  }
  return slab.omitted && !tree.solved
    ? svg`<text class="more" x=${box.x + box.width - 1} y=${y}>${fitting(MORE * unit + 1, 9.5, say.more(slab.omitted))}</text>`
    : nothing;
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
    buying: isBuying(slab),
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
    ${cellRemark(look, slab, box, layout.bars.get(slab.bar) as PlacedBar)}
  </g>`;
}

/** The flow through an option, on the scale of its x: it is tight if it runs the whole length. */
function flowStrip({ tree }: Look, layout: BarLayout, id: number, unit: number): unknown {
  const [width, box] = [at(tree.slabs, id).flow * unit, layout.slabs.get(id) as Box];
  return width < 0.01
    ? nothing
    : svg`<rect class="stream" x=${box.x} y=${box.y + box.height} width=${Math.max(1, width)} height=${FOOT} />`;
}

export function barMark(look: Look, layout: BarLayout, position: number): TemplateResult {
  const { names, run, tree } = look;
  const bar = at(tree.bars, position);
  const { x, y, width, height, tier, unit } = layout.bars.get(position) as PlacedBar;
  const handles = at(run.tree.bags, bar.bag).vertices.map((vertex) => handleOf(names.network, vertex));
  const room = width - 10;
  const title = fitting(room, BOLD * 12, say.barNames(handles, bar.inner));
  const below = bar.folded
    .flatMap((bag) => at(run.tree.bags, bag).forgotten)
    .map((vertex) => handleOf(names.network, vertex));
  const left = room - textWidth(title, BOLD * 12);
  const extra = fitting(left - 4, 11, say.folded(below));
  const note = fitting(left - textWidth(extra, 11) - 14, 10.5, say.barNotes(bar));
  const act = (): unknown => showBar(look, position);
  const options = bar.cells.flatMap((cell) => at(tree.slabs, cell).children);
  const isOpen =
    position === tree.focus &&
    (look.tab === "lp" || (run.selection.bar ?? run.selection.bag ?? run.frame.bag) !== null);
  return svg`<g class="bar ${isOpen ? "open" : ""}" data-bag=${bar.bag}>
    <rect class="frame" x=${x} y=${y} width=${width} height=${height} rx="8" role="button" tabindex="0" @click=${act} @keydown=${onActivate(act)}><title>${say.describeBar(handles, bar)}</title></rect>
    <text class="title" x=${x + 7} y=${y + tier.head / 2 + 1}>${title}<tspan>${extra}</tspan></text>
    <text class="note ${bar.unused ? "opens" : ""}" x=${x + width - 7} y=${y + tier.head / 2 + 1} @click=${() => showUnused(look, position)}>${note}</text>
    ${look.flow ? options.map((option) => flowStrip(look, layout, option, unit)) : nothing}
    ${[...bar.cells, ...options].map((slab) => slabMark(look, layout, slab))}
  </g>`;
}
