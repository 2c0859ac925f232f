/** Where the bars of the DP tree go: a level to a row, as wide as the room allows, the focus never cramped. */
import type { DpTree, Slab } from "../solver/types";
import { at, range } from "./collections";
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

export interface BarLayout {
  bars: PlacedBar[];
  /** By slab; the unused ones have no place. */
  slabs: Map<number, Box>;
}

export const FULL: Tier = { head: 20, cell: 36, option: 34 };
/** For cells that have no picture to show. */
const PLAIN: Tier = { ...FULL, cell: 20 };
const COMPACT: Tier = { head: 18, cell: 15, option: 18 };
export const SLIVER: Tier = { head: 1, cell: 7, option: 18 };

/** The width of the word on a cell's other options, in options. */
const MORE = 0.45;

/** Below the options runs the flow. */
export const FOOT = 8;
const MARGIN = 10;
const MAX_ENLARGEMENT = 1.6;
/** An enlarged bar keeps this many times its least width, for its marks. */
const ROOMY = 1.6;
/** Room for the word on what lies above or below the bars. */
const STUB = 22;
const GAP = { least: 30, most: 72 };
const WIDTH = { lettered: 46, pictured: 76, least: 120, most: 460, option: 58 };

function heightOf({ head, cell, option }: Tier): number {
  return head + cell + option + FOOT;
}

/** What a slab takes of its bar: x, or before there is an x, a share for each option. */
function weightOf({ solved }: DpTree, slab: Slab): number {
  return solved ? slab.x : Math.max(1, slab.isCell ? slab.children.length + (slab.omitted ? MORE : 0) : 1);
}

function lengthOf(tree: DpTree, bar: number): number {
  return tree.solved
    ? 1
    : at(tree.bars, bar).cells.reduce((sum, cell) => sum + weightOf(tree, at(tree.slabs, cell)), 0);
}

/** The width at which a bar's options can be read. */
function wantedWidth(tree: DpTree, bar: number): number {
  const cells = at(tree.bars, bar).cells.map((cell) => at(tree.slabs, cell));
  const weights = cells.flatMap((cell) =>
    cell.children.map((option) => weightOf(tree, at(tree.slabs, option))),
  );
  const most = tree.solved ? WIDTH.most : Infinity;
  return clamp((WIDTH.option * lengthOf(tree, bar)) / Math.min(1, ...weights), WIDTH.least, most);
}

/** Each bar's part of the width, as [start, length]: children divide their parent's by what they need. */
function slots({ bars }: DpTree, wanted: number[], width: number): [number, number][] {
  const [needs, below] = [[...wanted], bars.map(() => 0)];
  for (const bar of range(bars.length).reverse()) {
    needs[bar] = Math.max(at(wanted, bar), at(below, bar));
    const { parent } = at(bars, bar);
    if (parent !== null) below[parent] = at(below, parent) + at(needs, bar);
  }
  const found: [number, number][] = [];
  const given = bars.map(() => 0);
  bars.forEach(({ parent }, bar) => {
    if (parent === null) return void found.push([0, width]);
    const [start, length] = at(found, parent);
    const own = (length * at(needs, bar)) / at(below, parent);
    found.push([start + at(given, parent), own]);
    given[parent] = at(given, parent) + own;
  });
  return found;
}

/** The bars of one level, as [start, length]. If they do not fit, the focus gives way last. */
function placeRow(
  row: number[],
  focus: number,
  wanted: number[],
  slot: [number, number][],
  width: number,
): [number, number][] {
  const gap = clamp(width / row.length / 8, 1.5, 14);
  const room = width - gap * (row.length - 1);
  const sum = (lengths: number[]): number => lengths.reduce((all, length) => all + length, 0);
  let lengths = row.map((bar) => Math.max(at(wanted, bar), Math.min(at(slot, bar)[1] - gap, WIDTH.most)));
  if (sum(lengths) > room) {
    lengths = row.map((bar) => at(wanted, bar));
    const fair = lengths.map((length) => (length * room) / sum(lengths));
    const kept = row.indexOf(focus);
    const own = kept < 0 ? 0 : Math.max(at(fair, kept), Math.min(at(lengths, kept), 0.56 * room));
    const squeeze = (room - own) / (room - (fair[kept] ?? 0)) || 1;
    lengths = fair.map((length, rank) => (rank === kept ? own : length * squeeze));
  }
  const starts = row.map((bar, rank) => at(slot, bar)[0] + (at(slot, bar)[1] - at(lengths, rank)) / 2);
  let edge = 0;
  starts.forEach((start, rank) => (edge = (starts[rank] = Math.max(start, edge)) + at(lengths, rank) + gap));
  edge = width;
  for (const rank of range(row.length).reverse())
    edge = (starts[rank] = Math.min(at(starts, rank), edge - at(lengths, rank))) - gap;
  return starts.map((start, rank) => [start, at(lengths, rank)]);
}

/** Every level starts as low as it can be. Then the focus's grows if there is room, and the others from the top. */
function tiers(tree: DpTree, rows: number[][], widths: number[], height: number): Tier[] {
  const cellsOf = (row: number[]): Slab[] =>
    row.flatMap((bar) => at(tree.bars, bar).cells.map((cell) => at(tree.slabs, cell)));
  const isLettered = (row: number[]): boolean => row.some((bar) => at(widths, bar) >= WIDTH.lettered);
  const found = rows.map((row) => (isLettered(row) ? COMPACT : SLIVER));
  let spare = height - GAP.least * (rows.length - 1) - found.reduce((sum, tier) => sum + heightOf(tier), 0);
  const grow = (level: number, tier: Tier): void => {
    // Without an x, an option has one line of words.
    const own = tree.solved ? tier : { ...tier, option: 24 };
    const more = heightOf(own) - heightOf(at(found, level));
    if (more > spare) return;
    found[level] = own;
    spare -= more;
  };
  const focus = rows.findIndex((row) => row.includes(tree.focus));
  const says = (cell: Slab): boolean =>
    cell.children.length !== 1 || at(tree.slabs, at(cell.children, 0)).edges.length > 0;
  const levels = [...new Set([focus, ...rows.keys()])].filter(
    (level) =>
      isLettered(at(rows, level)) &&
      (level === focus ||
        level > 0 ||
        cellsOf(at(rows, level)).length > 1 ||
        cellsOf(at(rows, level)).some(says)),
  );
  const isPictured = (cell: Slab): boolean =>
    (at(widths, cell.bar) * weightOf(tree, cell)) / lengthOf(tree, cell.bar) >= WIDTH.pictured &&
    cell.profile.some(({ gamma, delta }) => gamma.length + (delta?.length ?? 0) > 0);
  const full = (level: number): Tier => (cellsOf(at(rows, level)).some(isPictured) ? FULL : PLAIN);
  grow(focus, full(focus));
  for (const level of levels) if (level !== focus) grow(level, PLAIN);
  for (const level of levels) grow(level, full(level));
  return found;
}

function placeSlabs(tree: DpTree, bar: number, frame: Box, tier: Tier, slabs: Map<number, Box>): number {
  const { cells } = at(tree.bars, bar);
  const inset = clamp(frame.width / 24, 0.5, 5);
  const unit = (frame.width - 2 * inset) / lengthOf(tree, bar);
  const line = (ids: number[], x: number, y: number, height: number): void => {
    for (const id of ids) {
      const slab = at(tree.slabs, id);
      const width = unit * weightOf(tree, slab);
      slabs.set(id, { x, y, width, height });
      if (slab.isCell) line(slab.children, x, y + height, tier.option);
      x += width;
    }
  };
  line(cells, frame.x + inset, frame.y + tier.head, tier.cell);
  return unit;
}

/** The bars of each level, and the level of each bar. */
function levelsOf({ bars }: DpTree): { rows: number[][]; levels: number[] } {
  const [rows, levels]: [number[][], number[]] = [[], []];
  bars.forEach(({ parent }, bar) =>
    (rows[(levels[bar] = parent === null ? 0 : at(levels, parent) + 1)] ??= []).push(bar),
  );
  return { rows, levels };
}

/** How much larger than usual a small tree can be drawn, letters and all. */
export function enlargement(tree: DpTree, { width, height }: Size): number {
  const { rows } = levelsOf(tree);
  const widths = rows.map((row) => row.reduce((sum, bar) => sum + ROOMY * wantedWidth(tree, bar), 0));
  const room = Math.min(width / Math.max(...widths), height / (rows.length * (heightOf(FULL) + GAP.least)));
  return clamp(room, 1, MAX_ENLARGEMENT);
}

export function layOutBars(tree: DpTree, size: Size): BarLayout {
  const width = size.width - 2 * MARGIN;
  const top = tree.above === null ? 4 : STUB;
  const height = size.height - top - (tree.bars.some((bar) => bar.beyond.length) ? STUB : 6);
  const { rows, levels } = levelsOf(tree);
  const wanted = tree.bars.map((_, bar) => wantedWidth(tree, bar));
  const slot = slots(tree, wanted, width);
  const spans: [number, number][] = [];
  for (const row of rows)
    placeRow(row, tree.focus, wanted, slot, width).forEach((span, rank) => (spans[at(row, rank)] = span));

  const tier = tiers(
    tree,
    rows,
    spans.map(([, length]) => length),
    height,
  );
  const filled = tier.reduce((sum, one) => sum + heightOf(one), 0);
  const gap = clamp((height - filled) / Math.max(1, rows.length - 1), GAP.least / 2, GAP.most);
  const tops = [top + Math.max(0, (height - filled - gap * (rows.length - 1)) / 2)];
  for (const one of tier) tops.push(at(tops, tops.length - 1) + heightOf(one) + gap);
  const slabs = new Map<number, Box>();
  const bars = spans.map(([start, length], bar): PlacedBar => {
    const own = length < WIDTH.lettered ? SLIVER : at(tier, at(levels, bar));
    const frame = { x: MARGIN + start, y: at(tops, at(levels, bar)), width: length, height: heightOf(own) };
    return { ...frame, tier: own, unit: placeSlabs(tree, bar, frame, own, slabs) };
  });
  return { bars, slabs };
}
