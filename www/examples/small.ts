/** Instances that are small enough to follow by eye, one for each problem of the paper. */
import type { InstanceJson } from "../solver/types";

/** Vertices as `id: [x, y, cost?]`, and edges as `"ab3"` for an edge from a to b that costs 3. */
export function graph(
  vertices: Record<string, number[]>,
  edges: string,
): Pick<InstanceJson, "connectivity" | "nodes" | "edges"> {
  return {
    connectivity: "edge",
    nodes: Object.entries(vertices).map(([id, [x, y, cost]]) => ({ id, x, y, ...(cost ? { cost } : {}) })),
    edges: edges
      .split(" ")
      .map((edge) => ({ source: edge.charAt(0), target: edge.charAt(1), cost: Number(edge.slice(2)) })),
  };
}

/** One demand for each word; a word of several letters is a group. */
export function demands(words: string, k: number): NonNullable<InstanceJson["demands"]> {
  return words.split(" ").map((word) => ({ group: word.split(""), k }));
}

/** A bag for each word. The first is the top, and `parents` has the position of the parent of each other. */
export function bags(words: string, parents: number[]): NonNullable<InstanceJson["decomposition"]> {
  return {
    bags: words.split(" ").map((word) => word.split("")),
    edges: parents.map((parent, rank) => [parent, rank + 1]),
  };
}

const ladder = graph(
  { r: [0, 6], a: [-2, 4.4], b: [2, 4], c: [-1.7, 2], d: [1.7, 1.7], e: [0, 0] },
  "ra2 rb3 ab4 ac2 bc5 bd1 cd3 ce2 de2",
);
const bowtie = graph(
  { r: [0, 6], a: [-2, 4.6], b: [2, 4.6], m: [0, 3], c: [-2, 1.4], d: [2, 1.4], t: [0, 0] },
  "ra1 rb1 am1 bm2 mc2 md1 ct1 dt1 ac7",
);
const kite = { a: [0, 4], b: [-2.4, 2], c: [2.4, 2], h: [0, 1.8], d: [-1.4, -0.4], e: [1.4, -0.4] };

export const SMALL = {
  twoPaths: { ...ladder, root: "r", demands: demands("e", 2) },
  steiner: {
    ...graph(
      { r: [0, 6], a: [-2, 4], b: [2, 4], s: [0, 2.8], c: [-2, 1], d: [2, 1] },
      "ra3 rb2 as2 bs1 ac4 bd5 sc2 sd2",
    ),
    root: "r",
    demands: demands("c d", 1),
  },
  mixed: { ...ladder, root: "r", demands: [...demands("c b", 2), ...demands("e", 1)] },
  vertexPaths: { ...bowtie, connectivity: "vertex", root: "r", demands: demands("t", 2) },
  vertexCosts: {
    ...graph(
      { r: [0, 4], a: [-2.2, 2.2, 2], h: [0, 2, 9], b: [2.2, 2.2, 3], c: [-1.3, 0], d: [1.3, 0] },
      "ra3 rh1 rb3 ac2 hc1 hd1 bd3 cd4",
    ),
    root: "r",
    demands: demands("c d", 1),
  },
  roots: {
    ...graph(
      { r: [-1.6, 4], s: [1.6, 4], m: [0, 2], a: [-1.6, 0], b: [1.6, 0] },
      "rs2 rm2 sm3 ra5 sb2 ma1 mb2",
    ),
    connectivity: "vertex",
    root: "r",
    demands: [...demands("b", 2), { group: ["a"], k: 2, root: "s" }],
  },
  subsetEdge: {
    ...graph(kite, "ab2 ac5 ah1 bh2 ce2 hd3 he1 bd4 de1"),
    demands: [],
    subset: { terminals: ["a", "b", "e"], k: 2 },
  },
  subsetVertex: {
    ...graph(kite, "ab2 ac5 ah1 bh2 ce2 hd3 he1 bd4 de1"),
    connectivity: "vertex",
    demands: [],
    subset: { terminals: ["a", "b", "e"], k: 2 },
  },
  groupSteiner: {
    ...graph(
      { r: [0, 5], a: [-1.6, 3], b: [1.6, 3], c: [-2.6, 0.6], d: [-0.8, 0], e: [0.8, 0], f: [2.6, 0.6] },
      "ra2 rb3 ac1 ad4 be1 bf2 de2",
    ),
    root: "r",
    demands: demands("cd ef", 1),
  },
  groupPaths: { ...ladder, root: "r", demands: demands("ac de", 2) },
  // Set cover: each vertex is a set, and each group an element that two of them hold.
  fractional: {
    ...graph({ r: [0, 5], A: [-2, 1.8], B: [0, 0], C: [2, 1.8] }, "rA2 rB2 rC2"),
    root: "r",
    demands: demands("AB BC CA", 1),
    decomposition: {
      bags: [["r"], ["r"], ["r", "A"], ["r"], ["r"], ["r", "B"], ["r"], ["r", "C"]],
      edges: [
        [1, 2],
        [0, 1],
        [4, 5],
        [3, 4],
        [6, 7],
        [3, 6],
        [0, 3],
      ],
    },
  },
  // Rings on the root, and two more on those. A ring hangs under a bag of its own, so that it is chosen alone.
  rings: {
    ...graph(
      {
        r: [0, 0],
        a: [-1, 2],
        b: [-2.2, 0.9],
        g: [-2.4, 3.4],
        h: [-3.9, 2.4],
        c: [1, 2],
        d: [2.2, 0.9],
        i: [2.4, 3.4],
        j: [3.9, 2.4],
        e: [-1.6, -1.8],
        f: [1.6, -1.8],
      },
      "ra2 ab1 br3 bg2 gh1 hb3 rc2 cd2 dr2 di3 ij1 jd2 re5 ef4 fr1",
    ),
    root: "r",
    demands: [...demands("ch aj ehj ae ce", 2), ...demands("f", 1)],
    decomposition: bags("r r rab rb rbgh r rcd rd rdij r ref", [0, 1, 2, 3, 0, 5, 6, 7, 0, 9]),
  },
} satisfies Record<string, InstanceJson>;
