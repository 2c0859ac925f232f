/** The lessons' networks. Their decompositions are given, so that each bag has few edges and the tree forks. */
import { EXAMPLES } from "../examples";
import { bags, demands, graph, SMALL } from "../examples/small";
import type { Csp, InstanceJson } from "../solver/types";

export const PAPER = { engine: "paper" } as const;

export const STEINER = SMALL.steiner;
export const TRIANGLE = SMALL.fractional;

export const BRIDGE: InstanceJson = {
  ...graph(
    { r: [0, 6], a: [-2, 4.8], b: [2, 4.8], c: [-2, 1.9], d: [2, 1.9], t: [0, 0.5] },
    "ra2 rb2 ab1 ac3 bd4 cd1 ct2 dt2",
  ),
  root: "r",
  demands: demands("t", 1),
};

export const BRIDGE_TWICE: InstanceJson = { ...BRIDGE, demands: demands("t", 2) };

/** The cheapest single path, r a b t, is part of no two disjoint paths. */
export const TRAP: InstanceJson = {
  ...graph(
    { r: [0, 6], a: [-2, 4], b: [2, 2], c: [-2, 1.6], d: [2, 4.4], t: [0, 0] },
    "ra1 rd2 ab1 ac2 db3 ct2 bt1",
  ),
  root: "r",
  demands: demands("t", 2),
};

export const DISTRICTS: InstanceJson = {
  ...graph(
    { r: [0, 5], a: [-2.6, 3.2], h: [0, 2.6], d: [2.6, 3.2], b: [-1.8, 0.4], c: [1.8, 0.4] },
    "ra4 rh3 rd4 hb2 hc2 ab4 dc4",
  ),
  root: "r",
  demands: demands("ab cd", 1),
};

const SIX = { r: [0, 6.4], a: [-1.7, 5], b: [1.7, 5], c: [0, 2.8], d: [-2.3, 2], e: [2.3, 2] };
const SIX_EDGES = "ra2 rb4 ac5 bc4 ad1 cd3 ce2 be3";

export const FORK: InstanceJson = {
  ...graph({ ...SIX, f: [-0.7, 0.4] }, `${SIX_EDGES} df1 cf1`),
  root: "r",
  demands: demands("e f", 1),
  decomposition: bags("rab rabc racd rbce rcdf", [0, 1, 1, 2]),
};

export const FORK_TO_E: InstanceJson = { ...FORK, demands: demands("e", 1) };

/** Here only the bag below can join c to d. */
export const FORK_WITHOUT_CD: InstanceJson = {
  ...FORK,
  edges: FORK.edges.filter(({ source, target }) => source !== "c" || target !== "d"),
};

export const RING: InstanceJson = {
  ...graph(SIX, SIX_EDGES),
  root: "r",
  demands: demands("d e", 2),
  decomposition: bags("rab rabc racd rbce", [0, 1, 1]),
};

/** Small enough for every profile of three sets to be on screen. */
export const KITE: InstanceJson = {
  ...graph({ r: [0, 5], a: [0, 1.6], x: [-1.5, 0], y: [1.5, 0] }, "ra3 rx2 ax2 ry4 ay1"),
  root: "r",
  demands: [...demands("x", 2), ...demands("y", 1)],
  decomposition: bags("ra rax ray", [0, 0]),
};

/** Its decomposition needs every step of the normal form. */
export const FAN: InstanceJson = {
  ...graph(
    { r: [0, 6], h: [0, 4], a: [-1.6, 2], b: [0, 2], c: [1.6, 2], d: [1.6, 0] },
    "rh2 ha1 hb3 hc2 cd1",
  ),
  root: "r",
  demands: demands("c", 1),
  decomposition: bags("rh ha hb hc cd", [0, 0, 0, 3]),
};

export const BOWTIE: InstanceJson = {
  ...SMALL.vertexPaths,
  decomposition: bags("rabm racm rcdm rcdt", [0, 1, 2]),
};

export const BUTTERFLY: InstanceJson = {
  ...graph(
    { a: [0, 2], b: [-2.2, 3.8], c: [-2.2, 0.2], d: [2.2, 0.2], e: [2.2, 3.8] },
    "ab2 bc1 ac2 ad2 de1 ae2 cd6",
  ),
  connectivity: "vertex",
  demands: [],
  subset: { terminals: ["a", "b", "e"], k: 2 },
};

/** With two-letter names, which fit a narrow panel. */
export const GEANT: InstanceJson = {
  ...EXAMPLES.geant,
  nodes: EXAMPLES.geant.nodes.map((node) => ({ ...node, label: String(node.id).slice(0, 2) })),
};

/** Label Cover on three variables. No choice of one label each satisfies it, and few further pairs would change that. */
export const PUZZLE: Csp = {
  variables: [
    { name: "U", labels: ["a", "b", "c"] },
    { name: "V", labels: ["d", "e", "f"] },
    { name: "W", labels: ["g", "h", "i"] },
  ],
  constraints: [
    {
      variables: [0, 1],
      tuples: [
        [0, 0],
        [1, 1],
      ],
    },
    {
      variables: [0, 2],
      tuples: [
        [0, 0],
        [2, 1],
      ],
    },
    {
      variables: [1, 2],
      tuples: [
        [1, 0],
        [2, 2],
      ],
    },
  ],
};
