/** The DP tree over its bags: a bar for each, and a ribbon from each option to the cells that it fixes. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { barsBelow, leadingBar } from "../../model/bar-rows";
import { enlargement, layOutBars, type BarLayout, type PlacedBar } from "../../model/bars";
import { at } from "../../model/collections";
import { textWidth, xy } from "../../model/geometry";
import type { DpTree } from "../../solver/types";
import { refine, select } from "../../store/actions";
import { text } from "../../text";
import { legend } from "../network/legend";
import { badge } from "../network/marks";
import { button, card, onActivate } from "../parts";
import { growthAt, viewport, type Camera } from "../viewport";
import type { Look } from "./look";
import { barMark, wordLength } from "./slabs";

const say = text.rounding.tree;

/** The room that an exported picture gets. */
const EXPORTED = { width: 760, height: 560 };

type Span = [start: number, length: number];
type Layer = "plain" | "shared" | "taken" | "stream";

function band([from, fromLength]: Span, top: number, [to, toLength]: Span, bottom: number): string {
  const middle = (top + bottom) / 2;
  const curve = (start: number, end: number, y: number): string =>
    `C${xy([start, middle])} ${xy([end, middle])} ${xy([end, y])}`;
  const there = `M${xy([from, top])}${curve(from, to, bottom)}`;
  return fromLength + toLength === 0
    ? there
    : `${there}h${toLength.toFixed(1)}${curve(to + toLength, from + fromLength, top)}Z`;
}

function hasFolds({ bars }: DpTree): boolean {
  return bars.some(({ folded }) => folded.length > 0);
}

/** Whether some cell on show has several ways in. */
function isShared({ slabs }: DpTree): boolean {
  const ends = slabs.flatMap(({ children }) => children);
  return new Set(ends).size < ends.length;
}

/** Before the LP a link is a line. After it, a ribbon as wide as x, and within that the flow, which divides. */
function ribbons(look: Look, layout: BarLayout): unknown {
  const { tree } = look;
  // In each bar, the ways to one cell stand out: the one that has most, with its copies.
  const ways = tree.bars.map(() => new Map<number | null, number>());
  for (const { isCell, children } of tree.slabs)
    for (const { bar, cell } of isCell ? [] : children.map((child) => at(tree.slabs, child)))
      at(ways, bar).set(cell, 1 + (at(ways, bar).get(cell) ?? 0));
  const busiest = ways.map(
    (counts) => [...counts].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1])[0]?.[0],
  );
  const layers: Record<Layer, string[]> = { plain: [], shared: [], taken: [], stream: [] };
  for (const [id, box] of layout.slabs) {
    const option = at(tree.slabs, id);
    const above = layout.bars.get(option.bar) as PlacedBar;
    let sent = 0;
    for (const child of option.isCell ? [] : option.children) {
      const cell = at(tree.slabs, child);
      const start = box.x + sent * above.unit;
      const [end, below] = [layout.slabs.get(child), layout.bars.get(cell.bar)];
      sent += cell.flow;
      if (!end || !below) continue;
      const link = (from: Span, to: Span): string => band(from, above.y + above.height, to, below.y);
      if (!tree.solved) {
        const line = link([box.x + box.width / 2, 0], [end.x + end.width / 2, 0]);
        layers[busiest[cell.bar] === cell.cell ? "shared" : "plain"].push(line);
        continue;
      }
      const seam = Math.min(1, end.width / 8);
      layers[look.takes(option) ? "taken" : "plain"].push(
        link([box.x + seam, box.width - 2 * seam], [end.x + seam, end.width - 2 * seam]),
      );
      if (!look.flow || cell.flow <= 0) continue;
      // The flow lands above the first option that carries it on.
      const width = Math.max(1, cell.flow * below.unit);
      const onward =
        layout.slabs.get(cell.children.find((next) => at(tree.slabs, next).flow > 0) ?? child) ?? end;
      layers.stream.push(
        link([start, cell.flow * above.unit], [Math.min(onward.x, end.x + end.width - width), width]),
      );
    }
  }
  return Object.entries(layers).map(
    ([name, paths]) =>
      svg`<g class="${tree.solved ? "ribbons" : "links"} ${name}">${paths.map((path) => svg`<path d=${path} />`)}</g>`,
  );
}

/** The die of the current choice, as a pin on the cell whose length its options share. */
function die({ run, tree }: Look, layout: BarLayout): unknown {
  const { step } = run.frame;
  const isPicked = (run.selection.hand ?? run.selection.sample) !== undefined;
  if (step.kind !== "choice" || step.draw === null || isPicked) return nothing;
  const decides = (option: number): boolean => at(tree.slabs, option).node === step.taken;
  const box = layout.slabs.get(
    tree.slabs.findIndex((slab) => slab.isCell && slab.children.length > 1 && slab.children.some(decides)),
  );
  if (!box) return nothing;
  return svg`<g class="die" transform="translate(${xy([box.x + step.draw * box.width, box.y + box.height - 4])})"><title>${say.die(step.draw)}</title>
    <path d="M0 8l-4 -5h-2.5v-11h13v11h-2.5z" /><circle cx="-2.6" cy="-5" r="1.15" /><circle cy="-2.5" r="1.15" /><circle cx="2.6" r="1.15" /></g>`;
}

/** The ids of the bars right below one that are not shown. Going to the first, again and again, visits them all. */
function hiddenBelow(tree: DpTree, { bars }: BarLayout, position: number): number[] {
  const below = barsBelow(tree, position);
  const last = below.filter((bar) => bars.has(bar)).at(-1);
  const next = last === undefined ? (leadingBar(tree, below) ?? 0) : last + 1;
  const ids = (test: (bar: number) => boolean): number[] =>
    below.filter((bar) => !bars.has(bar) && test(bar)).map((bar) => at(tree.bars, bar).id);
  return [...ids((bar) => bar >= next), ...at(tree.bars, position).beyond, ...ids((bar) => bar < next)];
}

/** Where the tree goes on beyond the bars on show. */
function stubs({ tree }: Look, layout: BarLayout): unknown {
  const stub = (bar: number, x: number, y: number, words: string, name: string): TemplateResult => {
    const act = (): unknown => select({ bar });
    const width = textWidth(words, 10.5) + 10;
    return svg`<g class="stub" transform="translate(${xy([x, y])})" role="button" tabindex="0" @click=${act} @keydown=${onActivate(act)}><title>${name}</title>
      <rect x=${-width / 2} y="-7.5" width=${width} height="15" rx="7.5" /><text>${words}</text></g>`;
  };
  return [...layout.bars].map(([position, { x, y, width, height }], rank) => {
    const { parent } = at(tree.bars, position);
    const above = parent === null ? tree.above : at(tree.bars, parent).id;
    const below = hiddenBelow(tree, layout, position);
    const words = say.below(below.length);
    return [
      rank === 0 && above !== null
        ? stub(above, x + width / 2, y - 10, `▴ ${say.above}`, say.above)
        : nothing,
      below.length
        ? stub(at(below, 0), x + width / 2, y + height + 10, `▾ ${width > 110 ? words : below.length}`, words)
        : nothing,
    ];
  });
}

/** Zooming in gives the bars more room, and so more words and more bars. */
function draw(look: Look, camera: Camera): TemplateResult {
  const { k, x, y } = camera.transform;
  const { width, height } = camera;
  const word = wordLength(look);
  const scale = Math.max(1, k) / growthAt(k) / enlargement(look.tree, { width, height, word });
  const layout = layOutBars(look.tree, { width: width * scale, height: height * scale, word });
  const { requirement } = look.tree;
  return svg`<g class="dp-tree ${requirement === null ? "" : look.tint(requirement)}" transform="translate(${x} ${y}) scale(${k / scale})">
    ${ribbons(look, layout)}${[...layout.bars.keys()].map((bar) => barMark(look, layout, bar))}${die(look, layout)}${stubs(look, layout)}
  </g>`;
}

function key(look: Look): TemplateResult {
  const { run, tree } = look;
  const slab = (name: string, round: number): unknown =>
    svg`<g class="slab ${name}"><rect x="2" y="2" width="22" height="12" rx=${round} /></g>`;
  const entries: [unknown, unknown][] = [
    [slab("cell", 6), say.legend.cell],
    [slab("option", 2), tree.solved ? say.legend.withX : say.legend.option],
    [slab("option buying", 2), say.legend.buying],
  ];
  if (isShared(tree))
    entries.push([svg`<g class="links shared"><path d="M3 2L13 14L23 2" /></g>`, say.legend.shared]);
  if (tree.slabs.some(({ isCell, copy }) => isCell && copy > 0))
    entries.push([svg`<text class="plus" x="13" y="8">#2′</text>`, say.legend.copy]);
  if (hasFolds(tree)) entries.push([svg`<text class="plus" x="13" y="8">+ v</text>`, say.legend.folded]);
  if (run.sample)
    entries.push([
      slab("option buying taken", 2),
      run.selection.hand ? say.legend.yours : text.network.sample(run.sample.number + 1),
    ]);
  if (tree.requirement !== null && look.marks !== "none") {
    const [tint, number] = [look.tint(tree.requirement), look.number(tree.requirement)];
    entries.push([badge([13, 8], number, tint, 6), say.legend.mark(number)]);
    if (look.flow)
      entries.push([svg`<rect class="stream ${tint}" x="2" y="5" width="22" height="6" />`, say.legend.flow]);
  }
  return legend(entries);
}

export function treeView(look: Look, tools: unknown = nothing): TemplateResult {
  const { run, tree } = look;
  const { everyBag = false } = run.selection;
  const drawing = viewport({
    label: say.title,
    subject: run.id,
    exported: EXPORTED,
    draw: (camera) => draw(look, camera),
  });
  const folding = button(everyBag ? say.fold : say.everyBag, () => refine({ everyBag: !everyBag }), {
    class: "small",
    pressed: everyBag,
    title: say.everyBagHint,
  });
  return card({
    title: say.title,
    caption: say.caption(tree.solved, isShared(tree)),
    class: "tree-card",
    tools: [everyBag || hasFolds(tree) ? folding : nothing, tools],
    body: tree.bars.length ? html`${drawing}${key(look)}` : html`<p class="empty">${say.empty}</p>`,
  });
}
