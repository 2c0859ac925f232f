/**
 * Changes to an instance. Each takes a well-formed instance and gives one, with all that it does not
 * concern left as it was. Vertices, edges and demands are given by position.
 */
import { addBag, covering, removeBags, suppliedTree, withTree, type BagTree } from "../../model/bag-tree";
import { at, patched, positionsOf } from "../../model/collections";
import type { Point } from "../../model/geometry";
import { networkOf } from "../../model/network";
import type { DemandJson, EdgeJson, InstanceJson, Key, NodeJson } from "../../solver/types";
import { editor as words } from "../../text/editor";

/** Low enough that no sum of costs overflows. */
const MAX_COST = 1e15;
export const MAX_PATHS = 99;

/** An edit that cannot be made. Its message is for the user. */
export class Refusal extends Error {}

const same = (a: Key | undefined, b: Key | undefined): boolean =>
  a !== undefined && b !== undefined && String(a) === String(b);

const idOf = (instance: InstanceJson, vertex: number): Key => at(instance.nodes, vertex).id;

export const nameOf = (node: NodeJson): string => node.label ?? String(node.id);

function without<T>(items: readonly T[], position: number): T[] {
  return items.filter((_, place) => place !== position);
}

function toggled(ids: readonly Key[], id: Key): Key[] {
  const others = ids.filter((other) => !same(other, id));
  return others.length < ids.length ? others : [...ids, id];
}

export function parseCost(typed: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(typed.trim())) throw new Refusal(words.faults.notACost);
  const cost = Number(typed);
  if (cost < 0) throw new Refusal(words.faults.negativeCost);
  if (cost > MAX_COST) throw new Refusal(words.faults.hugeCost(MAX_COST));
  return Math.abs(cost);
}

export function parseWhole(typed: string, least: number, most: number): number {
  const value = Number(typed);
  if (/^\d+$/.test(typed.trim()) && value >= least && value <= most) return value;
  throw new Refusal(words.faults.notWhole(least, most));
}

/** The vertex with this name or id; failing that, in any case of letters. */
export function vertexNamed({ nodes }: InstanceJson, typed: string): number {
  const name = typed.trim();
  const vertex = [
    (node: NodeJson): boolean => nameOf(node) === typed || nameOf(node) === name,
    (node: NodeJson): boolean => same(node.id, name),
    (node: NodeJson): boolean => nameOf(node).toLowerCase() === name.toLowerCase(),
  ]
    .map((test) => nodes.findIndex(test))
    .find((found) => found >= 0);
  if (vertex === undefined) throw new Refusal(name ? words.faults.unknownName(name) : words.faults.noName);
  return vertex;
}

/** A sheet with only a root on it, since an instance needs a vertex. */
export function blankInstance(): InstanceJson {
  return { connectivity: "edge", nodes: [{ id: "r", x: 0, y: 0 }], edges: [], root: "r", demands: [] };
}

/** The first of a, b, … z, v1, v2, … that is free. */
export function freeName({ nodes }: InstanceJson): string {
  const taken = new Set(nodes.flatMap((node) => [String(node.id), nameOf(node)]));
  for (let rank = 0; ; rank++) {
    const name = rank < 26 ? String.fromCharCode(97 + rank) : `v${String(rank - 25)}`;
    if (!taken.has(name)) return name;
  }
}

/** Lets a supplied decomposition follow an edit. */
function mended(instance: InstanceJson, mend: (tree: BagTree) => BagTree): InstanceJson {
  const tree = suppliedTree(instance);
  const next = tree && mend(tree);
  return next && next !== tree ? withTree(instance, next) : instance;
}

/** In a supplied decomposition it gets a bag of its own. */
export function addVertex(instance: InstanceJson, [x, y]: Point): InstanceJson {
  const nodes = [...instance.nodes, { id: freeName(instance), x, y }];
  return mended({ ...instance, nodes }, (tree) => addBag(tree, 0, [nodes.length - 1]));
}

export function placeVertex(instance: InstanceJson, vertex: number, [x, y]: Point): InstanceJson {
  return { ...instance, nodes: patched(instance.nodes, vertex, { x, y }) };
}

export function setVertexCost(instance: InstanceJson, vertex: number, cost: number): InstanceJson {
  return { ...instance, nodes: patched(instance.nodes, vertex, { cost }) };
}

/** Changes the label if there is one, and otherwise the id, wherever it stands. */
export function renameVertex(instance: InstanceJson, vertex: number, typed: string): InstanceJson {
  const { nodes, edges, root, demands, subset, decomposition } = instance;
  const [node, name] = [at(nodes, vertex), typed.trim()];
  if (!name) throw new Refusal(words.faults.noName);
  const labelled = node.label !== undefined;
  if (without(nodes, vertex).some((other) => nameOf(other) === name || (!labelled && same(other.id, name))))
    throw new Refusal(words.faults.nameTaken(name));
  if (labelled) return { ...instance, nodes: patched(nodes, vertex, { label: name }) };
  const swap = <K extends Key | undefined>(id: K): K | string => (same(id, node.id) ? name : id);
  return {
    ...instance,
    nodes: patched(nodes, vertex, { id: name }),
    edges: edges.map((edge) => ({ ...edge, source: swap(edge.source), target: swap(edge.target) })),
    root: swap(root),
    demands: demands?.map((demand) => ({
      ...demand,
      group: demand.group.map(swap),
      root: swap(demand.root),
    })),
    subset: subset && { ...subset, terminals: subset.terminals.map(swap) },
    decomposition: decomposition && {
      ...decomposition,
      bags: decomposition.bags.map((bag) => bag.map(swap)),
    },
  };
}

export function rootOf(instance: InstanceJson, demand: DemandJson): Key | undefined {
  return demand.root ?? instance.root;
}

/** Takes with it its edges, and any demand of which it is the last member. A decomposition stays valid. */
export function removeVertex(instance: InstanceJson, vertex: number): InstanceJson {
  const { nodes, edges, root, demands, subset, decomposition } = instance;
  const node = at(nodes, vertex);
  const other = (id: Key | undefined): boolean => !same(id, node.id);
  if (nodes.length === 1) throw new Refusal(words.faults.lastVertex);
  const kept = demands
    ?.map((demand) => ({ ...demand, group: demand.group.filter(other) }))
    .filter(({ group }) => group.length > 0);
  const served = kept?.filter((demand) => !other(rootOf(instance, demand))).length;
  if (served) throw new Refusal(words.faults.rootInUse(nameOf(node), served));
  const terminals = subset?.terminals.filter(other);
  const rest = {
    ...instance,
    nodes: without(nodes, vertex),
    edges: edges.filter(({ source, target }) => other(source) && other(target)),
    root: other(root) ? root : undefined,
    demands: kept,
    subset: subset && terminals?.length ? { ...subset, terminals } : undefined,
    decomposition: decomposition && {
      ...decomposition,
      bags: decomposition.bags.map((bag) => bag.filter(other)),
    },
  };
  return mended(rest, (tree) => {
    const empty = positionsOf(tree.bags, (bag) => bag.length === 0);
    return empty.length ? removeBags(tree, new Set(empty)) : tree;
  });
}

/** Puts an edge at a position. If no supplied bag holds both ends, some bags grow. */
function putEdge(instance: InstanceJson, position: number, edge: EdgeJson): InstanceJson {
  if (same(edge.source, edge.target)) throw new Refusal(words.faults.loop);
  const edges = [...instance.edges];
  edges[position] = edge;
  const joined = { ...instance, edges };
  return mended(joined, (tree) => covering(tree, at(networkOf(joined).edges, position).ends));
}

export function addEdge(instance: InstanceJson, from: number, to: number, cost: number): InstanceJson {
  return putEdge(instance, instance.edges.length, {
    source: idOf(instance, from),
    target: idOf(instance, to),
    cost,
  });
}

export function moveEnd(instance: InstanceJson, edge: number, end: 0 | 1, vertex: number): InstanceJson {
  const key = end === 0 ? "source" : "target";
  return putEdge(instance, edge, { ...at(instance.edges, edge), [key]: idOf(instance, vertex) });
}

export function setEdgeCost(instance: InstanceJson, edge: number, cost: number): InstanceJson {
  return { ...instance, edges: patched(instance.edges, edge, { cost }) };
}

export function removeEdge(instance: InstanceJson, edge: number): InstanceJson {
  return { ...instance, edges: without(instance.edges, edge) };
}

/** Sets the root of every demand that has none of its own. */
export function setRoot(instance: InstanceJson, vertex: number): InstanceJson {
  return { ...instance, root: idOf(instance, vertex) };
}

/** The k of the latest demand, which a new one takes too. */
function usualPaths({ demands, subset }: InstanceJson): number {
  return (demands?.at(-1)?.k ?? subset?.k) || 1;
}

function addDemand(instance: InstanceJson, vertex: number): InstanceJson {
  const { demands = [] } = instance;
  const root = instance.root ?? demands.at(-1)?.root;
  if (root === undefined) throw new Refusal(words.faults.noRoot);
  if (same(root, idOf(instance, vertex))) throw new Refusal(words.faults.ownRoot);
  const demand = { group: [idOf(instance, vertex)], k: usualPaths(instance) };
  return { ...instance, demands: [...demands, instance.root === undefined ? { ...demand, root } : demand] };
}

/** The positions of the demands that have this vertex as their only member. */
export function terminalDemands(instance: InstanceJson, vertex: number): number[] {
  const id = idOf(instance, vertex);
  return positionsOf(instance.demands, ({ group }) => group.every((member) => same(member, id)));
}

export function toggleTerminal(instance: InstanceJson, vertex: number): InstanceJson {
  const own = terminalDemands(instance, vertex);
  if (own.length === 0) return addDemand(instance, vertex);
  return { ...instance, demands: instance.demands?.filter((_, demand) => !own.includes(demand)) };
}

export function removeDemand(instance: InstanceJson, demand: number): InstanceJson {
  return { ...instance, demands: without(instance.demands ?? [], demand) };
}

export function changeDemand(
  instance: InstanceJson,
  demand: number,
  change: Partial<DemandJson>,
): InstanceJson {
  return { ...instance, demands: patched(instance.demands ?? [], demand, change) };
}

/** A position past the last demand starts a new one; a demand goes with its last member. */
export function toggleMember(instance: InstanceJson, demand: number, vertex: number): InstanceJson {
  const before = instance.demands?.[demand];
  if (!before) return addDemand(instance, vertex);
  const group = toggled(before.group, idOf(instance, vertex));
  return group.length ? changeDemand(instance, demand, { group }) : removeDemand(instance, demand);
}

export function setDemandRoot(instance: InstanceJson, demand: number, vertex: number): InstanceJson {
  const id = idOf(instance, vertex);
  return changeDemand(instance, demand, { root: same(id, instance.root) ? undefined : id });
}

export function toggleInSubset(instance: InstanceJson, vertex: number): InstanceJson {
  const terminals = toggled(instance.subset?.terminals ?? [], idOf(instance, vertex));
  const k = instance.subset?.k ?? usualPaths(instance);
  return { ...instance, subset: terminals.length ? { terminals, k } : undefined };
}

export function setAllPaths(instance: InstanceJson, k: number): InstanceJson {
  const { demands, subset } = instance;
  return {
    ...instance,
    demands: demands?.map((demand) => ({ ...demand, k })),
    subset: subset && { ...subset, k },
  };
}

/** The graph alone, beside one separate edge with a demand on it: the solver makes bags only for what it can solve. */
export function widthProbe({ nodes, edges }: InstanceJson): InstanceJson {
  const inner = (id: Key): string => `v${String(id)}`;
  return {
    connectivity: "edge",
    nodes: [...nodes.map(({ id }) => ({ id: inner(id) })), { id: "r" }, { id: "t" }],
    edges: [
      ...edges.map(({ source, target }) => ({ source: inner(source), target: inner(target), cost: 1 })),
      { source: "r", target: "t", cost: 1 },
    ],
    demands: [{ group: ["t"], k: 1, root: "r" }],
  };
}
