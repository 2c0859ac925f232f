/** Where the bars of the DP tree go: a level to a row. A bar is wide enough to be read, or is left out. */
import type { DpTree, Slab } from "../solver/types";
import { around, barsBelow, cellsOf, leadingBar, optionsOf, wayToFocus } from "./bar-rows";
import { at, range, sum } from "./collections";
import { clamp, type Box, type Size } from "./geometry";

/** The heights of a bar's three strips: its heading, its cells, and their options. */
export interface Tier {
  head: number;
  cell: number;
  option: number;
}

export interface PlacedBar extends Box {
  tier: Tier;
  /** The length of x = 1. */
  unit: number;
}

/** By their positions in the tree. What is not shown has no place. */
export interface BarLayout {
  bars: Map<number, PlacedBar>;
  slabs: Map<number, Box>;
}

/** `word` is the length of the longest edge's name. */
export interface Room extends Size {
  word: number;
}

/** In an `upright` row, the options are narrow and tall, and their names run upwards. */
interface Row {
  bars: number[];
  upright: boolean;
}

export const FULL: Tier = { head: 20, cell: 36, option: 34 };
/** For cells that have no picture to show. */
const PLAIN: Tier = { ...FULL, cell: 20 };
const COMPACT: Tier = { head: 18, cell: 15, option: 18 };

/** The width of the word on a cell's other options, in options. */
export const MORE = 0.45;
/** The lengths of the names "nothing" and "3 edges". */
const WORD = { nothing: 44, counted: 54 };
/** The width that an upright name takes. */
export const UPRIGHT = 13;
/** Below the options runs the flow. */
export const FOOT = 8;
const [MARGIN, INSET, BESIDE] = [8, 4, 6];
const MAX_ENLARGEMENT = 1.6;
/** An enlarged bar keeps this many times its least width, for its marks. */
const ROOMY = 1.35;
/** Room for the word on what lies above or below the bars. */
const STUB = 20;
const GAP = { least: 24, most: 72 };
/** However small an x is, its bar asks for no more than `solved`, or as the focus, `focus`. */
const WIDTH = { least: 58, option: 64, pictured: 76, solved: 150, focus: 330, most: 460 };

function heightOf({ head, cell, option }: Tier): number {
  return head + cell + option + FOOT;
}

/** What a slab takes of its bar: x, or before there is an x, a share for each option. */
function weightOf({ solved }: DpTree, slab: Slab): number {
  return solved ? slab.x : Math.max(1, slab.isCell ? slab.children.length + (slab.omitted ? MORE : 0) : 1);
}

function lengthOf(tree: DpTree, bar: number): number {
  return tree.solved ? 1 : sum(cellsOf(tree, bar).map((cell) => weightOf(tree, cell)));
}

/** The width of a bar at which its narrowest option has this one. */
function widthFor(tree: DpTree, bar: number, option: number): number {
  const narrowest = Math.min(1, ...optionsOf(tree, bar).map((slab) => weightOf(tree, slab)));
  return (option * lengthOf(tree, bar)) / narrowest + 2 * INSET;
}

function leastWidth(tree: DpTree, { word }: Room, bar: number, upright: boolean): number {
  if (upright) return Math.max(WIDTH.least, widthFor(tree, bar, UPRIGHT));
  const most = !tree.solved ? Infinity : bar === tree.focus ? WIDTH.focus : WIDTH.solved;
  return clamp(widthFor(tree, bar, Math.max(word, WORD.nothing)), 2 * WIDTH.least, most);
}

function uprightTier({ solved }: DpTree, { word }: Room): Tier {
  return { ...COMPACT, option: Math.max(word, WORD.counted) + (solved ? 38 : 6) };
}

function leastTier(tree: DpTree, room: Room, { upright }: Row): Tier {
  return upright ? uprightTier(tree, room) : COMPACT;
}

/** The rows from one bar down. Where a level does not fit, it stands upright if it `may`, or loses bars. */
function rowsFrom(tree: DpTree, room: Room, first: number, may: boolean): Row[] {
  const way = wayToFocus(tree);
  const fits = (upright: boolean) => (row: number[]) =>
    sum(row.map((bar) => leastWidth(tree, room, bar, upright) + BESIDE)) - BESIDE <= room.width;
  const rows: Row[] = [];
  let [families, anchor]: [number[][], number | undefined] = [[[first]], first];
  while (anchor !== undefined) {
    const stands = may && !fits(false)(families.flat()) && fits(true)(families.flat());
    const upright = stands || (!tree.solved && !fits(false)([anchor]));
    const bars = around(families, anchor, fits(upright));
    rows.push({ bars, upright });
    families = bars.map((bar) => barsBelow(tree, bar)).filter((family) => family.length > 0);
    const next = families.flat();
    anchor =
      next.find((bar) => way.includes(bar)) ??
      leadingBar(tree, barsBelow(tree, anchor)) ??
      leadingBar(tree, next);
  }
  return rows;
}

/** What the rows leave free above and below, for the stubs. */
function ends(tree: DpTree, rows: Row[]): [top: number, bottom: number] {
  const goesOn = (bar: number): boolean => at(tree.bars, bar).beyond.length + barsBelow(tree, bar).length > 0;
  const isTop = tree.above === null && at(rows, 0).bars.includes(0);
  return [isTop ? 2 : STUB, at(rows, rows.length - 1).bars.some(goesOn) ? STUB : 4];
}

function spareHeight(tree: DpTree, room: Room, rows: Row[]): number {
  const heights = rows.map((row) => heightOf(leastTier(tree, room, row)) + GAP.least);
  return room.height - sum([...heights, ...ends(tree, rows)]) + GAP.least;
}

/** All the bars, if standing upright lets them fit. Otherwise, if the levels are too many, the lowest go, and once the focus would lose its children, the highest. */
function chooseRows(tree: DpTree, room: Room): Row[] {
  let rows = rowsFrom(tree, room, 0, true);
  const isWhole = rows.flatMap(({ bars }) => bars).length === tree.bars.length;
  if (isWhole && spareHeight(tree, room, rows) >= 0) return rows;
  for (const first of wayToFocus(tree)) {
    rows = rowsFrom(tree, room, first, false);
    const needed = Math.min(rows.length, rows.findIndex(({ bars }) => bars.includes(tree.focus)) + 2);
    while (rows.length > 1 && spareHeight(tree, room, rows) < 0) rows.pop();
    if (rows.length >= needed) break;
  }
  return rows;
}

type Span = [start: number, length: number];

/** Each bar's part of the width: children divide their parent's by what they need. */
function slots(tree: DpTree, least: Map<number, number>, width: number): Map<number, Span> {
  const shownBelow = (bar: number): number[] => barsBelow(tree, bar).filter((other) => least.has(other));
  const need = (bar: number): number => Math.max(least.get(bar) ?? 0, sum(shownBelow(bar).map(need)));
  const found = new Map<number, Span>();
  const divide = (bars: number[], [start, length]: Span): void => {
    const all = sum(bars.map(need));
    for (const bar of bars) {
      const own: Span = [start, (length * need(bar)) / all];
      found.set(bar, own);
      divide(shownBelow(bar), own);
      start += own[1];
    }
  };
  divide([...least.keys()].slice(0, 1), [0, width]);
  return found;
}

/** Bars of these least and wished widths, each as near the middle of its slot as the others allow. */
function placeRow(bars: { least: number; wish: number; slot: Span }[], width: number): Span[] {
  const spare = width - BESIDE * (bars.length - 1) - sum(bars.map(({ least }) => least));
  const granted = Math.min(1, spare / (sum(bars.map(({ least, wish }) => wish - least)) || 1));
  const lengths = bars.map(({ least, wish }) => least + granted * (wish - least));
  const starts = bars.map(({ slot: [start, length] }, rank) => start + (length - at(lengths, rank)) / 2);
  let edge = 0;
  starts.forEach(
    (start, rank) => (edge = (starts[rank] = Math.max(start, edge)) + at(lengths, rank) + BESIDE),
  );
  edge = width;
  for (const rank of range(bars.length).reverse())
    edge = (starts[rank] = Math.min(at(starts, rank), edge - at(lengths, rank))) - BESIDE;
  return starts.map((start, rank) => [start, at(lengths, rank)]);
}

function placeRows(tree: DpTree, room: Room, rows: Row[]): Span[][] {
  const least = new Map(
    rows.flatMap(({ bars, upright }) =>
      bars.map((bar) => [bar, Math.min(room.width, leastWidth(tree, room, bar, upright))] as const),
    ),
  );
  const slotOf = slots(tree, least, room.width);
  const asked = (bar: number): Parameters<typeof placeRow>[0][number] => {
    const [own, slot] = [least.get(bar) as number, slotOf.get(bar) as Span];
    const wish = Math.max(slot[1] - 2 * BESIDE, widthFor(tree, bar, WIDTH.option));
    return { least: own, wish: Math.max(own, Math.min(wish, WIDTH.most)), slot };
  };
  return rows.map(({ bars }) => placeRow(bars.map(asked), room.width));
}

/** Every level starts as low as it can be. Then the focus's grows if there is room, and the others from the top. */
function tiers(tree: DpTree, room: Room, rows: Row[], spans: Span[][]): Tier[] {
  const found = rows.map((row) => leastTier(tree, room, row));
  let spare = spareHeight(tree, room, rows);
  const grow = (level: number, tier: Tier): void => {
    const now = at(found, level);
    const [head, cell] = [Math.max(now.head, tier.head), Math.max(now.cell, tier.cell)];
    // Without an x, a level option has one line of words.
    const option = Math.max(now.option, tree.solved || tier.option > FULL.option ? tier.option : 24);
    const more = heightOf({ head, cell, option }) - heightOf(now);
    if (more > spare) return;
    found[level] = { head, cell, option };
    spare -= more;
  };
  const has = (
    level: number,
    slabsOf: typeof cellsOf,
    test: (slab: Slab, width: number) => boolean,
  ): boolean =>
    at(rows, level).bars.some((bar, rank) => {
      const unit = (at(at(spans, level), rank)[1] - 2 * INSET) / lengthOf(tree, bar);
      return slabsOf(tree, bar).some((slab) => test(slab, unit * weightOf(tree, slab)));
    });
  const isPictured = ({ profile }: Slab, width: number): boolean =>
    width >= WIDTH.pictured && profile.some(({ gamma, delta }) => gamma.length + (delta?.length ?? 0) > 0);
  const isCramped = ({ edges }: Slab, width: number): boolean =>
    edges.length > 0 && width >= UPRIGHT - 1 && width < room.word - 1;
  const full = (level: number): Tier => (has(level, cellsOf, isPictured) ? FULL : PLAIN);
  const focus = rows.findIndex(({ bars }) => bars.includes(tree.focus));
  // A top bar that only goes on stays low.
  const isIdle = (level: number): boolean =>
    level === 0 && !has(level, optionsOf, ({ edges, x }) => edges.length > 0 || x < 1);
  const levels = [focus, ...range(rows.length).filter((level) => !isIdle(level))];
  grow(focus, full(focus));
  for (const level of levels) if (has(level, optionsOf, isCramped)) grow(level, uprightTier(tree, room));
  for (const level of levels) grow(level, PLAIN);
  for (const level of levels) grow(level, full(level));
  return found;
}

function placeSlabs(tree: DpTree, bar: number, frame: Box, tier: Tier, slabs: Map<number, Box>): number {
  const unit = (frame.width - 2 * INSET) / lengthOf(tree, bar);
  const line = (ids: number[], x: number, y: number, height: number): void => {
    for (const id of ids) {
      const slab = at(tree.slabs, id);
      const width = unit * weightOf(tree, slab);
      slabs.set(id, { x, y, width, height });
      if (slab.isCell) line(slab.children, x, y + height, tier.option);
      x += width;
    }
  };
  line(at(tree.bars, bar).cells, frame.x + INSET, frame.y + tier.head, tier.cell);
  return unit;
}

/** How much larger than usual a small tree can be drawn, letters and all. */
export function enlargement(tree: DpTree, room: Room): number {
  const rows = rowsFrom(tree, { ...room, width: Infinity }, 0, false);
  const widths = rows.map(({ bars }) => ROOMY * sum(bars.map((bar) => widthFor(tree, bar, WIDTH.option))));
  const height = rows.length * (heightOf(FULL) + GAP.least);
  return clamp(Math.min(room.width / Math.max(...widths), room.height / height), 1, MAX_ENLARGEMENT);
}

export function layOutBars(tree: DpTree, whole: Room): BarLayout {
  const room = { ...whole, width: whole.width - 2 * MARGIN };
  const rows = chooseRows(tree, room);
  const spans = placeRows(tree, room, rows);
  const heights = tiers(tree, room, rows, spans);
  const [top, bottom] = ends(tree, rows);
  const free = room.height - top - bottom - sum(heights.map(heightOf));
  const gap = clamp(free / Math.max(1, rows.length - 1), GAP.least, GAP.most);
  let y = top + Math.max(0, free - gap * (rows.length - 1)) / 2;
  const layout: BarLayout = { bars: new Map(), slabs: new Map() };
  heights.forEach((tier, level) => {
    at(rows, level).bars.forEach((bar, rank) => {
      const [start, width] = at(at(spans, level), rank);
      const frame = { x: MARGIN + start, y, width, height: heightOf(tier) };
      layout.bars.set(bar, { ...frame, tier, unit: placeSlabs(tree, bar, frame, tier, layout.slabs) });
    });
    y += heightOf(tier) + gap;
  });
  return layout;
}
