const changes: [paper: string, here: string, why: string][] = [
  [
    "The table has a cell for every conceivable set Ψ.",
    "Only sets that a real purchase gives are built.",
    "The full table is doubly exponential in the width and k.",
  ],
  [
    "Profiles solve every instance.",
    "Larger instances get tables of cuts, which are not in the paper.",
    "They reach the same optimum far sooner.",
  ],
  [
    "For vertex connectivity, all colours share all edges.",
    "An edge from a root to a member of its group takes one colour.",
    "It has no inner vertex, so it would count as k paths.",
  ],
  [
    "The Steiner tree test looks for the root and the terminal in Δ.",
    "The root is in every bag from the start.",
    "Otherwise the terminal’s highest bag may not hold it.",
  ],
  [
    "Valid leaf cells are free.",
    "A leaf pays for the vertices whose highest bag it is.",
    "Their costs would go unpaid.",
  ],
  ["Subset k-VC makes k terminals roots.", "All are roots if there are fewer than k.", ""],
  [
    "A sample covers a group with chance O(1/height).",
    "The chance is Ω(1/height), and is computed exactly.",
    "The argument needs a lower bound.",
  ],
  [
    "A sample costs the optimum on average.",
    "It costs the LP’s value on average.",
    "That can be below the optimum.",
  ],
  [
    "O(log n · log h) samples are drawn for h groups.",
    "⌈ln 2h⌉ are drawn, then more until all groups are covered.",
    "An answer must always be feasible.",
  ],
  [
    "The union of the samples is the answer.",
    "Edges that no demand needs are dropped.",
    "It can only get cheaper.",
  ],
  [
    "A 5-approximation finds the decomposition, which is then balanced.",
    "Greedy elimination finds it, and balancing is optional.",
    "The constants are too large to run.",
  ],
  [
    "The whole table is unfolded into a tree.",
    "Only what the LP uses is unfolded.",
    "The tree is exponential in the height.",
  ],
];

export const about = {
  title: "About",
  what: "bagwise runs the algorithms of this paper in your browser, one step at a time.",
  paper: "Survivable Network Design for Group Connectivity in Low-Treewidth Graphs",
  authors: "Parinya Chalermsook, Syamantak Das, Guy Even, Bundit Laekhanukit and Daniel Vaz",
  venue: "APPROX 2018",
  independent: "It is independent of the paper’s authors, and its mistakes are its own.",
  departures: "Where we depart from the paper",
  inPaper: "In the paper",
  here: "Here",
  changes,
  networks: "The example networks",
  credits:
    "The real networks come from SNDlib (Orlowski, Wessäly, Pióro and Tomaszewski) and the Internet Topology Zoo (Knight, Nguyen, Falkner, Bowden and Roughan; CC BY 4.0), by way of TopoHub (Jurkiewicz; MIT licence). We made each edge cost its length, and made up the demands.",
  licence: (version: string): string =>
    `bagwise ${version} is yours under the MIT or the Apache 2.0 licence.`,
};
