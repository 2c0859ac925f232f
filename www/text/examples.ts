const SNDLIB =
  "The network is from SNDlib (Orlowski, Wessäly, Pióro and Tomaszewski), by way of topohub (Jurkiewicz). An edge costs its length in km; the demands are made up.";

const all = {
  steiner: {
    title: "A Steiner tree",
    kind: "One path for each terminal: the paper’s warm-up",
    about: "The two terminals can share edges, and s is worth a visit though nothing asks for it.",
  },
  twoPaths: {
    title: "Two paths to one terminal",
    kind: "Edge-connected SNDP",
    about:
      "A network that survives a failure needs spare routes. Which edges give e two separate ways to r, for the least money?",
  },
  mixed: {
    title: "A demand for each terminal",
    kind: "Edge-connected SNDP, with k = 1 and 2",
    about:
      "Each terminal may need its own colouring of the same edges, which is why a cell is a set of profiles.",
  },
  vertexPaths: {
    title: "When a vertex may fail",
    kind: "Vertex-connected SNDP",
    about:
      "Both cheap routes pass through m. Let the paths share a vertex, in the settings, and the answer changes.",
  },
  vertexCosts: {
    title: "Vertices that cost",
    kind: "Costs on edges and on vertices",
    about: "The hub h has the cheapest edges, but using it at all costs 9.",
  },
  roots: {
    title: "Two roots",
    kind: "Vertex-connected SNDP with several roots",
    about: "Every root joins every bag, and one root may lie on the other’s paths.",
  },
  subsetEdge: {
    title: "Every pair, by edges",
    kind: "Subset k-EC",
    about: "Edge connectivity is transitive, so any one terminal can serve as the root.",
  },
  subsetVertex: {
    title: "Every pair, by vertices",
    kind: "Subset k-VC",
    about: "Vertex connectivity is not transitive, so k of the terminals serve as roots.",
  },
  groupSteiner: {
    title: "One of each group",
    kind: "Group Steiner Tree",
    about: "Any one member serves its group, so no single bag can tell whether a group is covered.",
  },
  groupPaths: {
    title: "Two paths to each group",
    kind: "Restricted Group SNDP",
    about: "Both of a group’s paths must end at the same member.",
  },
  fractional: {
    title: "Three groups, a fractional LP",
    kind: "Where the rounding has real choices",
    about: "Half of each edge covers every group, for 3. Whole edges cannot do it for less than 4.",
  },
  rings: {
    title: "Rings on rings",
    kind: "A fractional LP at k = 2, with a choice inside a choice",
    about:
      "Two paths to a vertex take its whole ring, and an outer ring is of use only with the inner one. The LP buys them in thirds.",
  },
  branching: {
    title: "The branching family",
    kind: "The deeper the tree, the rarer a hit",
    about:
      "Each leaf has a group: the leaves whose names differ from its own in every place. The LP buys half of each edge at the root, and at each level half of what it buys above. After Halperin, Kortsarz, Krauthgamer, Srinivasan and Wang.",
  },
  abileneGroups: {
    title: "Abilene, with groups",
    kind: "A real network whose LP is fractional",
    about: `Such groups are rare: these were found by trying many at random. ${SNDLIB}`,
  },
  abilene: { title: "Abilene", kind: "12 sites in the USA", about: SNDLIB },
  polska: { title: "Polska", kind: "12 cities in Poland, with groups", about: SNDLIB },
  geant: { title: "GÉANT", kind: "22 sites, mostly in Europe, by the cut engine", about: SNDLIB },
};

export const examples = {
  all,
  sections: {
    rooted: "One root",
    unrooted: "Several roots, or none",
    groups: "Groups",
    real: "Real networks",
  },
  depth: "Depth",
  paths: "Paths, k",
  about: (id: string): string => (Object.hasOwn(all, id) ? all[id as keyof typeof all].about : ""),
};
