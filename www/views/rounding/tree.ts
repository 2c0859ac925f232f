/** The part of the DP tree that the LP uses, with a sample walking down it. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { at, lastResult } from "../../model/collections";
import { textWidth, xy, type Point } from "../../model/geometry";
import { edgeName, handleOf, type Network } from "../../model/network";
import { shortened, type Shortened } from "../../model/support";
import { layOutTree, nodesWithin, type TreeLayout } from "../../model/tree";
import type { Snapshot } from "../../solver/protocol";
import type { Node, Support } from "../../solver/types";
import { select } from "../../store/actions";
import { text } from "../../text";
import { chance } from "../../text/format";
import { groupOf, groupTint } from "../../text/markup";
import { legend } from "../network/legend";
import { badge } from "../network/marks";
import { card, onActivate } from "../parts";
import { links, miniMap } from "../tree-marks";
import { mostMarks, viewport, type Camera } from "../viewport";

const LEVEL = 58;
const MOST_NODES = 600;
const MOST_COVERS = 4;

interface Layout extends TreeLayout, Shortened {
  labels: string[];
  widths: number[];
}

function label(network: Network, run: Snapshot, node: Node, children: number): string {
  if (node.isCell) {
    const vertices = run.tree.bags[node.bag ?? -1]?.vertices;
    return vertices
      ? vertices
          .slice(0, 6)
          .map((vertex) => handleOf(network, vertex))
          .join(" ") + (vertices.length > 6 ? " …" : "")
      : text.rounding.top;
  }
  const bought = [
    ...node.edges.map((edge) => edgeName(network, edge)),
    ...node.vertices.map((vertex) => handleOf(network, vertex)),
  ];
  if (bought.length)
    return bought.length > 3 ? text.rounding.buyMany(bought.length) : text.rounding.buy(bought.join(" "));
  return children > 1 ? text.rounding.both : children ? text.rounding.onward : text.rounding.skip;
}

const remembered = lastResult<Layout>();

function layoutOf(network: Network, run: Snapshot, { nodes }: Support): Layout {
  return remembered([run.id], () => {
    const short = shortened(nodes);
    const { parents, children, standIns } = short;
    const labels = nodes.map((node, id) => label(network, run, node, at(children, id).length));
    const widths = labels.map((words) => Math.max(32, textWidth(words, 12.5) + 18));
    const shown = (node: number): boolean => standIns[node] === node;
    return {
      ...layOutTree({ parents, shown, width: (node) => at(widths, node) + 14, level: LEVEL }),
      ...short,
      labels,
      widths,
    };
  });
}

/** The sample on show: the one picked, or the one being drawn. */
function takenNodes({ samples, selection, frame: { step } }: Snapshot): number[] {
  const number = selection.sample ?? (step.kind === "choice" || step.kind === "sample" ? step.sample : -1);
  return samples.find((sample) => sample.number === number)?.nodes ?? [];
}

function draw(network: Network, run: Snapshot, { nodes }: Support, layout: Layout, camera: Camera): unknown {
  const taken = new Set(takenNodes(run).map((node) => at(layout.standIns, node)));
  const now = run.frame.step.kind === "choice" ? at(layout.standIns, run.frame.step.taken) : -1;
  const place = (node: number): Point => layout.points.get(node) ?? [0, 0];
  const parentOf = (node: number): number | null => at(layout.parents, node);
  const inView = nodesWithin(layout, camera.visible, 400);
  const shown = inView.length > mostMarks(camera, MOST_NODES) ? [] : inView;
  const branch = (id: number): unknown => {
    const node = at(nodes, id);
    const [parent, weight] = [parentOf(id), at(layout.odds, id)];
    if (parent === null) return nothing;
    const [from, to] = [place(parent), place(id)];
    const middle = (from[1] + to[1]) / 2;
    const odds =
      weight !== null
        ? svg`<text class="odds" x=${to[0] + (to[0] < from[0] ? -9 : 9)} y=${to[1] - 24}>${chance(weight)}</text>`
        : nothing;
    return svg`<path class="branch ${taken.has(id) ? "taken" : ""}" stroke-width=${1 + 5.5 * node.x} d="M${xy(from)}C${xy([from[0], middle])} ${xy([to[0], middle])} ${xy(to)}" />${odds}`;
  };
  const mark = (id: number): TemplateResult => {
    const node = at(nodes, id);
    const width = at(layout.widths, id);
    const { bag, cell } = node;
    const pick = node.isCell && bag !== null ? () => select({ bag, cell: cell ?? undefined }) : undefined;
    const covers = node.covers
      .slice(0, MOST_COVERS)
      .map((requirement) => groupOf(network, at(run.overview.requirements, requirement)));
    const badges: [string | number, string][] = covers.map((group) => [group + 1, groupTint(group)]);
    if (node.covers.length > MOST_COVERS) badges.push(["+", ""]);
    return svg`<g class="node ${node.isCell ? "cell" : "transition"} ${taken.has(id) ? "taken" : ""} ${id === now ? "now" : ""}" transform="translate(${xy(place(id))})" data-node=${id}
      role=${pick ? "button" : "img"} tabindex=${pick ? 0 : nothing} @click=${pick} @keydown=${pick && onActivate(pick)}>
      <title>${text.rounding.describeNode(at(layout.labels, id), node.x)}</title>
      <rect class="glow" x=${-width / 2 - 5} y="-18" width=${width + 10} height="36" rx=${node.isCell ? 18 : 8} />
      <rect class="box" x=${-width / 2} y="-13" width=${width} height="26" rx=${node.isCell ? 13 : 4} />
      <text class="words">${at(layout.labels, id)}</text>
      ${badges.map(([words, tint], position) => badge([(position - (badges.length - 1) / 2) * 15, 18], words, tint))}
    </g>`;
  };
  return svg`<g class="tree" transform=${camera.transform.toString()}>
      ${shown === inView ? shown.map(branch) : svg`<path class="branches" d=${links(layout, parentOf, camera)} />`}
      ${repeat(shown, (node) => node, mark)}
    </g>
    ${miniMap(layout, parentOf, camera, layout.points.get(now))}`;
}

export function supportView(network: Network, run: Snapshot, support: Support): TemplateResult {
  const layout = layoutOf(network, run, support);
  const { step } = run.frame;
  const swatch = (round: number): unknown =>
    svg`<g class="node"><rect class="box" x="3" y="2" width="20" height="12" rx=${round} /></g>`;
  return card({
    title: text.rounding.tree,
    caption: text.rounding.treeCaption(support.treeSize),
    class: "support",
    body: html`${viewport({
      label: text.rounding.tree,
      subject: step.kind === "choice" ? layout : layout.points,
      world: layout.bounds,
      focus: layout.points.get(step.kind === "choice" ? at(layout.standIns, step.taken) : 0),
      readable: step.kind === "choice" ? 0.66 : 0.5,
      draw: (camera) => draw(network, run, support, layout, camera),
    })}${legend([
      [swatch(6), text.rounding.legendCell],
      [swatch(1), text.rounding.legendTransition],
      [svg`<path class="branch" stroke-width="5" d="M3 8H23" />`, text.rounding.legendWeight],
    ])}`,
  });
}
