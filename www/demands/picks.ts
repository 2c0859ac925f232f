/** What the user has picked on a bare graph, and the instance that this poses. */
import { at, flip, patched, perObject, range } from "../model/collections";
import { networkOf, vertexFinder } from "../model/network";
import type { InstanceJson } from "../solver/types";

export interface PickedGroup {
  members: number[];
  k: number;
}

export interface Picks {
  /** Whether every two terminals are to be joined. The root and the groups then wait unused. */
  subset: boolean;
  root: number | null;
  terminals: number[];
  k: number;
  groups: PickedGroup[];
  /** The group that a click adds to, or null for the terminals. */
  open: number | null;
  /** How many suggestions were asked for; each has its own seed. */
  suggestions: number;
}

/** Whether picks can say all that the instance asks. */
export function canBePicked({ subset, demands = [] }: InstanceJson): boolean {
  return demands.every(({ root }) => root === undefined) && !(subset && demands.length > 0);
}

export const picksIn = perObject((instance: InstanceJson): Picks => {
  const { vertices } = networkOf(instance);
  const find = vertexFinder(instance);
  const { subset, demands = [] } = instance;
  const all = demands.map(({ group, k }) => ({ members: group.map(find), k }));
  const k = (subset ?? all.find(({ members }) => members.length === 1))?.k ?? 1;
  const isTerminal = (group: PickedGroup): boolean => group.members.length === 1 && group.k === k;
  const root = vertices.findIndex((vertex) => vertex.root);
  return {
    subset: Boolean(subset),
    root: root < 0 ? null : root,
    terminals: subset?.terminals.map(find) ?? all.filter(isTerminal).flatMap(({ members }) => members),
    k,
    groups: all.filter((group) => !isTerminal(group)),
    open: null,
    suggestions: 0,
  };
});

/** Without `whole`, terminals and groups that have no root are left out, since no instance can hold them. */
export function withPicks(instance: InstanceJson, picks: Picks, whole = false): InstanceJson {
  const { root, terminals, k, groups } = picks;
  const id = (vertex: number): string | number => at(instance.nodes, vertex).id;
  const bare = { ...instance, root: undefined, demands: [], subset: undefined };
  if (picks.subset) return terminals.length ? { ...bare, subset: { terminals: terminals.map(id), k } } : bare;
  if (root === null && !whole) return bare;
  const demands = [...terminals.map((terminal) => ({ members: [terminal], k })), ...groups]
    .filter(({ members }) => members.length > 0)
    .map(({ members, k }) => ({ group: members.map(id), k }));
  return { ...bare, root: root === null ? undefined : id(root), demands };
}

export function isReady({ subset, root, terminals, groups }: Picks): boolean {
  if (subset) return terminals.length > 1;
  return root !== null && (terminals.length > 0 || groups.some(({ members }) => members.length > 0));
}

export function withGroup(picks: Picks, group: number, change: Partial<PickedGroup>): Picks {
  return { ...picks, groups: patched(picks.groups, group, change) };
}

function withRoot(picks: Picks, root: number): Picks {
  const others = (list: number[]): number[] => list.filter((vertex) => vertex !== root);
  const groups = picks.groups.map((group) => ({ ...group, members: others(group.members) }));
  return { ...picks, root, terminals: others(picks.terminals), groups };
}

/** What a click on a vertex makes of the picks. */
export function toggled(picks: Picks, vertex: number): Picks {
  const { subset, root, open } = picks;
  if (!subset && root === null) return withRoot(picks, vertex);
  if (!subset && root === vertex) return { ...picks, root: null };
  if (subset || open === null) return { ...picks, terminals: flip(picks.terminals, vertex) };
  return withGroup(picks, open, { members: flip(at(picks.groups, open).members, vertex) });
}

export function withAll(picks: Picks, count: number): Picks {
  const all = { ...picks, terminals: range(count), open: null };
  return picks.subset ? all : withRoot(all, picks.root ?? 0);
}

/** The root of rooted demands is a terminal like any other in a subset, and the other way round. */
export function asSubset(picks: Picks, subset: boolean): Picks {
  const { root, terminals } = picks;
  if (subset)
    return { ...picks, subset, open: null, terminals: root === null ? terminals : [root, ...terminals] };
  const first = root ?? terminals.at(0);
  return first === undefined ? { ...picks, subset } : withRoot({ ...picks, subset }, first);
}

/** Takes a suggestion. While a group is open, three terminals make groups with their neighbours. */
export function withSuggestion(
  picks: Picks,
  instance: InstanceJson,
  { root, terminals }: { root: number; terminals: number[] },
): Picks {
  const next = { ...picks, root, terminals, groups: [], suggestions: picks.suggestions + 1 };
  if (picks.subset) return asSubset(next, true);
  if (picks.open === null) return next;
  const { edges } = networkOf(instance);
  const { k } = at(picks.groups, picks.open);
  const centres = terminals.slice(0, 3);
  const taken = new Set([root, ...centres]);
  const groups = centres.map((terminal) => {
    const near = new Set(edges.flatMap(({ ends }) => (ends.includes(terminal) ? ends : [])));
    const others = [...near].filter((vertex) => !taken.has(vertex)).slice(0, 2);
    for (const vertex of others) taken.add(vertex);
    return { members: [terminal, ...others], k };
  });
  return { ...next, terminals: [], groups, open: groups.length - 1 };
}
