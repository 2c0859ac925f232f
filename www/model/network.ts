/** An instance as the views need it: by position, with names, handles and roles. */
import type { InstanceJson } from "../solver/types";
import { at, perObject } from "./collections";
import type { Point } from "./geometry";
import { makeHandles } from "./handles";

export interface Vertex {
  id: string | number;
  name: string;
  handle: string;
  cost: number;
  position: Point | null;
  root: boolean;
  /** The paths that it needs as a terminal; 0 if it is none. */
  needs: number;
  /** Its groups, as positions in `Network.groups`. */
  groups: number[];
}

export interface Edge {
  ends: [number, number];
  cost: number;
  /** Its place among the edges with the same ends, and how many those are. */
  rank: number;
  parallel: number;
}

/** A demand of several vertices. */
export interface Group {
  demand: number;
  members: number[];
}

export interface Network {
  instance: InstanceJson;
  vertices: Vertex[];
  edges: Edge[];
  groups: Group[];
  /** The length of the longest handle. */
  handleLength: number;
}

/** Whether the instance is only a graph, with nothing asked of it. */
export function isBare(instance: InstanceJson): boolean {
  return (instance.root ?? null) === null && !instance.demands?.length && !instance.subset;
}

function indexEdges(instance: InstanceJson, find: (id: string | number) => number): Edge[] {
  const counts = new Map<number, number>();
  const pair = ([a, b]: Edge["ends"]): number => Math.min(a, b) * instance.nodes.length + Math.max(a, b);
  const edges = instance.edges.map((edge): Edge => {
    const ends: Edge["ends"] = [find(edge.source), find(edge.target)];
    const rank = counts.get(pair(ends)) ?? 0;
    counts.set(pair(ends), rank + 1);
    return { ends, cost: edge.cost ?? 1, rank, parallel: 1 };
  });
  for (const edge of edges) edge.parallel = counts.get(pair(edge.ends)) ?? 1;
  return edges;
}

/** Gives the position of the vertex with an id, or -1. */
export function vertexFinder({ nodes }: InstanceJson): (id: string | number) => number {
  const positions = new Map(nodes.map(({ id }, position) => [String(id), position]));
  return (id) => positions.get(String(id)) ?? -1;
}

/** The instance must be well formed, as all that come from the solver's reader are. */
export const networkOf = perObject((instance: InstanceJson): Network => {
  const find = vertexFinder(instance);
  const names = instance.nodes.map((node) => node.label ?? String(node.id));
  const handles = makeHandles(names);
  const vertices = instance.nodes.map((node, position): Vertex => ({
    id: node.id,
    name: at(names, position),
    handle: at(handles, position),
    cost: node.cost ?? 0,
    position: typeof node.x === "number" && typeof node.y === "number" ? [node.x, node.y] : null,
    root: false,
    needs: 0,
    groups: [],
  }));
  const require = (vertex: number, k: number): void => {
    at(vertices, vertex).needs = Math.max(at(vertices, vertex).needs, k);
  };
  const groups: Group[] = [];
  const common = instance.root ?? null;
  if (common !== null && !instance.demands?.length && !instance.subset)
    at(vertices, find(common)).root = true;
  instance.demands?.forEach((demand, position) => {
    const root = find(demand.root ?? common ?? "");
    const members = [...new Set(demand.group.map(find))];
    const k = demand.k ?? 1;
    if (root >= 0) at(vertices, root).root = true;
    if (members.length === 1 && members[0] !== root) require(at(members, 0), k);
    if (members.length < 2) return;
    for (const member of members) at(vertices, member).groups.push(groups.length);
    groups.push({ demand: position, members });
  });
  for (const id of instance.subset?.terminals ?? []) require(find(id), instance.subset?.k ?? 1);
  const handleLength = handles.reduce((most, handle) => Math.max(most, handle.length), 1);
  return { instance, vertices, edges: indexEdges(instance, find), groups, handleLength };
});

export function handleOf(network: Network, vertex: number): string {
  return at(network.vertices, vertex).handle;
}

/** "ab" if all handles are single letters, else "Gda–War". Parallel edges are told apart by primes. */
export function edgeName(network: Network, edge: number): string {
  const { ends, rank } = at(network.edges, edge);
  const handles = ends.map((end) => handleOf(network, end));
  const joined = handles.join(network.handleLength === 1 && !/\d/.test(handles.join("")) ? "" : "–");
  return joined + (["", "′", "″", "‴"][rank] ?? `(${String(rank + 1)})`);
}

/** The vertices along a path that is given by its edges. */
export function pathVertices(network: Network, start: number, edges: readonly number[]): number[] {
  const vertices = [start];
  for (const edge of edges) {
    const [a, b] = at(network.edges, edge).ends;
    vertices.push(a === vertices.at(-1) ? b : a);
  }
  return vertices;
}
