/**
 * Makes the views one view. Any element with `data-vertex`, `data-edge`, `data-bag`, `data-cell`,
 * `data-slab`, `data-sample` or `data-requirement` can be pointed at, and gets `data-lit` when
 * something that concerns it is.
 */
import { positionsOf } from "../model/collections";
import { networkOf } from "../model/network";
import { hover } from "../store/actions";
import { currentMode } from "../store/feature";
import { TARGET_KINDS, type State, type Target } from "../store/state";

const SELECTOR = TARGET_KINDS.map((kind) => `[data-${kind}]`).join(",");

type Related = Partial<Record<Target["kind"], readonly (number | null | undefined)[]>>;

function related({ kind, id }: Target, { run, instance }: State): Related {
  const bags = run?.tree.bags;
  const [slabs, bars] = [run?.dpTree?.slabs, run?.dpTree?.bars];
  const rows = run?.table?.rows ?? [];
  switch (kind) {
    case "vertex":
      return { bag: positionsOf(bags, (bag) => bag.phase !== "unborn" && bag.vertices.includes(id)) };
    case "edge":
      return {
        vertex: networkOf(instance).edges[id]?.ends,
        bag: positionsOf(bags, (bag) => bag.edges.includes(id)),
        cell: rows.filter((row) => row.buys.includes(id)).map((row) => row.cell),
        slab: positionsOf(slabs, (slab) => slab.edges.includes(id)),
        sample: run?.samples.filter((sample) => sample.edges.includes(id)).map((sample) => sample.number),
      };
    case "bag":
      return { vertex: bags?.[id]?.vertices, edge: bags?.[id]?.edges };
    case "cell":
      return {
        bag: [run?.table?.bag],
        edge: rows.find((row) => row.cell === id)?.buys,
        slab: positionsOf(
          slabs,
          (slab) => slab.isCell && bars?.[slab.bar]?.bag === run?.table?.bag && slab.cell === id,
        ),
      };
    case "slab": {
      const slab = slabs?.[id];
      const bag = bars?.[slab?.bar ?? -1]?.bag;
      return {
        edge: slab?.edges,
        vertex: slab?.isCell ? bags?.[bag ?? -1]?.vertices : slab?.vertices,
        requirement: slab?.covers,
        cell: bag === run?.table?.bag ? [slab?.cell] : [],
      };
    }
    case "sample": {
      const sample = run?.samples.find((other) => other.number === id);
      const taken = new Set<number | null>(sample?.nodes);
      return {
        edge: sample?.edges,
        slab: positionsOf(slabs, ({ node }) => taken.has(node)),
        requirement: sample?.covers,
      };
    }
    case "requirement":
      return {
        vertex: run?.overview.requirements[id]?.members,
        edge: run?.routes.find((routes) => routes.service.requirement === id)?.paths.flat(),
        slab: positionsOf(slabs, (slab) => slab.covers.includes(id)),
      };
  }
}

function targetOf(element: Element | null): Target | null {
  const kind = TARGET_KINDS.find((name) => element?.hasAttribute(`data-${name}`));
  return kind ? { kind, id: Number(element?.getAttribute(`data-${kind}`)) } : null;
}

export function highlight(root: Element, state: State): void {
  for (const element of root.querySelectorAll("[data-lit]")) element.removeAttribute("data-lit");
  if (!state.hover) return;
  // What such a mode shows is not the open instance.
  const others = currentMode(state)?.fragment ? {} : related(state.hover, state);
  const lit = { ...others, [state.hover.kind]: [state.hover.id] };
  const sets = new Map(Object.entries(lit).map(([kind, ids]) => [kind, new Set(ids)]));
  for (const element of root.querySelectorAll(SELECTOR)) {
    const target = targetOf(element);
    if (target && sets.get(target.kind)?.has(target.id)) element.setAttribute("data-lit", "");
  }
}

export function watchPointing(root: HTMLElement): void {
  const point = (event: Event): void => {
    hover(targetOf((event.target as Element).closest(SELECTOR)));
  };
  root.addEventListener("pointerover", point);
  root.addEventListener("focusin", point);
  root.addEventListener("pointerleave", () => hover(null));
}
