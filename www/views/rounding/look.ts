/** What the rounding's views show at a step, and what a click on them does. */
import { at } from "../../model/collections";
import { networkOf } from "../../model/network";
import type { Snapshot } from "../../solver/protocol";
import type { DpTree, Slab, Stage } from "../../solver/types";
import { select } from "../../store/actions";
import type { State } from "../../store/state";
import { getState, slice } from "../../store/store";
import { groupOf, groupTint, hasManyGroups, Names } from "../../text/markup";

export type Tab = "lp" | "group" | "samples";

/** A tab that was picked holds until the stage changes. */
const picked = slice<{ tab: Tab | null; stage: Stage | null }>({ tab: null, stage: null });

/** Whether the list of what the LP leaves at zero is open. */
export const unusedList = slice({ open: false });

export function pickTab(tab: Tab): void {
  picked.set({ tab, stage: getState().run?.frame.stage ?? null });
}

export interface Look {
  names: Names;
  run: Snapshot;
  tree: DpTree;
  /** Null until the LP is solved. */
  tab: Tab | null;
  /** Whether the options carry the marks of all groups, of the chosen one, or of none. */
  marks: "all" | "one" | "none";
  /** Whether the chosen group's flow is drawn. */
  flow: boolean;
  /** The tint of a requirement's group, and its number from 1. */
  tint: (requirement: number) => string;
  number: (requirement: number) => number;
  /** Whether the sample on show takes a slab. */
  takes: (slab: Slab) => boolean;
}

/** `fixed` is the tab of a view that has no tabs to pick from. */
export function lookOf(state: State, fixed?: Tab): Look | null {
  const { run } = state;
  if (!run?.dpTree) return null;
  const { stage, step } = run.frame;
  const network = networkOf(state.instance);
  const own = picked.of(state);
  const usual = stage === "lp" ? "lp" : "samples";
  const tab = run.dpTree.solved ? (fixed ?? (own.stage === stage ? own.tab : null) ?? usual) : null;
  const group = (requirement: number): number => groupOf(network, at(run.overview.requirements, requirement));
  const nodes = new Set(run.sample?.nodes);
  const isMarked = run.dpTree.solved || step.kind === "groups";
  return {
    names: new Names(network),
    run,
    tree: run.dpTree,
    tab,
    marks: !isMarked ? "none" : hasManyGroups(network) || tab === "group" ? "one" : "all",
    flow: run.dpTree.requirement !== null && (tab === "lp" || tab === "group"),
    tint: (requirement) => groupTint(group(requirement)),
    number: (requirement) => group(requirement) + 1,
    takes: ({ node }) => run.sample !== null && (node === null || nodes.has(node)),
  };
}

export function showBar({ tree }: Look, bar: number, cell: number | null = null): Promise<void> {
  const { id, bag } = at(tree.bars, bar);
  return select({ bar: id, bag, cell: cell ?? undefined });
}

export function showUnused(look: Look, bar: number): Promise<void> {
  pickTab("lp");
  unusedList.set({ open: true });
  return showBar(look, bar);
}

/** Whether a click on a slab takes it by hand. */
export function isOnOffer({ tab }: Look, slab: Slab): boolean {
  return tab === "samples" && !slab.isCell && slab.node !== null;
}

/** Changes the sample on show so that it takes this option, and keeps its other choices where it can. */
export function takeByHand({ run, tree }: Look, option: Slab): Promise<void> {
  const isChoice = (node: number): boolean => (run.support?.nodes[node]?.chance ?? 1) < 1;
  const hand = [
    ...(run.sample?.nodes.filter(isChoice) ?? []),
    ...(option.node === null ? [] : [option.node]),
  ];
  return select({ hand, bar: at(tree.bars, option.bar).id });
}
