/** The words of the editor. */
import { html } from "lit-html";
import { shorten } from "../model/handles";
import type { Cut, Need, Service } from "../solver/types";
import { count, list, number } from "./format";
import { groupTint, term, type Names } from "./markup";
import { problem } from "./problem";

const BLANK_TITLE = "My network";
const EDITED = " (edited)";

const quoted = (name: string): string => `“${shorten(name, 40)}”`;

/** Making a decomposition of one's own. */
const bags = {
  title: "Decomposition",
  whose: {
    solver: "the solver’s",
    own: "yours",
    order: "growing",
    broken: "not in use",
    valid: "not in use yet",
  },
  none: "The solver found no bags. Click vertices to eliminate them.",
  describe: (members: string, top: boolean): string => `Bag ${members}${top ? ", the top" : ""}`,
  rest: (left: number): string => `${number(left)} to go`,
  outline: (bags: number): string => `${count(bags, "bag")} in view. Zoom in to see them.`,
  idleTitle: "Your own bags",
  idleAbout:
    "Click the network’s vertices to eliminate them one by one. Or click a bag, to change it or to make it the top.",
  eliminateByName: "Eliminate by name",
  eliminate: "Eliminate",
  reset: "Let the solver choose",
  discard: "Discard the draft",
  adopt: "Use these bags",
  solverWidth: (width: number): string => `The solver’s own bags reach width ${number(width)}.`,
  widthSoFar: (width: number): unknown => html`<b>${term("width", "Width")} ${number(width)}</b> so far`,
  orderTitle: "Elimination",
  order: "Eliminated",
  left: "Left, with their neighbours",
  neighbours: (name: string, neighbours: number): string =>
    `Eliminate ${name}, which has ${count(neighbours, "neighbour")}`,
  finish: "Keep the rest as one bag",
  bagTitle: (top: boolean): string => (top ? "The top bag" : "A bag"),
  makeTop: "Make it the top",
  addBelow: "Add a bag below",
  rehang: "Hang it from another",
  removeBag: "Remove this bag",
  rules: {
    vertex: "Every vertex is in a bag.",
    edge: "Some bag holds both ends of each edge.",
    connected: "The bags of each vertex are connected.",
  },
  kept: "kept: ",
  broken: "broken: ",
  noBagFor: (names: Names, vertices: number[]): unknown =>
    html`No bag holds ${names.vertices(vertices, 5, "or")}.`,
  noBagForEdges: (names: Names, edges: number[]): unknown =>
    html`No bag holds both ends of ${list(edges, (edge) => html`<b>${names.edge(edge)}</b>`, 5, "or")}.`,
  gap: (names: Names, vertex: number, one: number[], other: number[], gap: number[]): unknown =>
    html`${names.vertex(vertex)} is in ${names.set(one)} and in ${names.set(other)}, but not in
    ${names.set(gap)} between them.`,
  hints: {
    idle: "Click a vertex to eliminate it: with its neighbours it makes a bag, and they are linked to each other. Or click a bag to change it.",
    order: "Click the next vertex. One with few neighbours keeps the width small.",
    bag: "Click vertices to put them into this bag or take them out.",
    rehang: "Click the bag that this one is to hang from.",
    broken: "These bags break a rule, so the run keeps the last ones that did not.",
  },
  said: {
    eliminated: (name: string, neighbours: number, links: number): string =>
      `${quoted(name)} had ${count(neighbours, "neighbour")}, so its bag holds ${number(neighbours + 1)}${links ? `, and it leaves ${count(links, "new link")}` : ""}.`,
    settled: "Those that are left are all neighbours, and make the top bag.",
    adopted: (width: number): string => `The run now uses these bags, of width ${number(width)}.`,
    reset: "The solver finds the bags again.",
    discarded: "The draft is gone.",
  },
  gone: "That vertex is eliminated already.",
  ownSubtree: "A bag cannot hang from itself, or from a bag below it.",
  widened: (from: number, to: number): string =>
    `To hold that edge, your decomposition grew from width ${number(from)} to ${number(to)}. Under Bags you can change it, or let the solver choose.`,
};

export const editor = {
  toolsLabel: "Tools",
  tools: {
    select: "Draw",
    vertex: "+ Vertex",
    edge: "+ Edge",
    terminal: "Terminal",
    remove: "Remove",
    bags: "Bags",
  },
  hints: {
    select:
      "Double-click an empty place to add a vertex. Drag a vertex onto another to join them, or to an empty place to move it.",
    cost: "Type a number to set this edge’s cost.",
    name: "Type to rename it.",
    moving: "Release on another vertex to join the two, or here to move this one.",
    joining: (names: Names, from: number, to: number): unknown =>
      html`Release to join ${names.vertex(from)} and ${names.vertex(to)}.`,
    vertex: "Click an empty place to add a vertex. Then join vertices with “+ Edge”.",
    edge: "Click two vertices to join them. Joining them again adds a parallel edge.",
    secondEnd: (names: Names, vertex: number): unknown =>
      html`Now click the vertex to join ${names.vertex(vertex)} to.`,
    terminal:
      "Click a vertex to make it a terminal, which needs paths to the root. Click it again to free it.",
    root: "Click the vertex that is to be the root.",
    remove: "Click a vertex or an edge to remove it.",
    members: "Click vertices to put them in or take them out, then press Done.",
  },
  said: {
    added: (name: string): string => `Added ${quoted(name)}.`,
    joined: (from: string, to: string, cost: number): string =>
      `Joined ${quoted(from)} and ${quoted(to)}, at cost ${number(cost)}.`,
    cost: (edge: string, cost: number): string => `${edge} costs ${number(cost)}.`,
    removed: (name: string): string => `Removed ${quoted(name)}.`,
    member: (name: string, joins: boolean): string => `${quoted(name)} is ${joins ? "in" : "out"}.`,
    terminal: (name: string, is: boolean): string =>
      `${quoted(name)} is ${is ? "now" : "no longer"} a terminal.`,
    root: (name: string): string => `${quoted(name)} is now the root.`,
    undo: "Undone.",
    redo: "Redone.",
  },
  faults: {
    notACost: "A cost is a number, such as 3 or 2.5.",
    negativeCost: "A cost cannot be negative.",
    hugeCost: (most: number): string => `A cost can be at most ${number(most)}.`,
    notWhole: (least: number, most: number): string =>
      `Type a whole number from ${number(least)} to ${number(most)}.`,
    figure: (label: string): string => `${quoted(label)} takes a whole number, from 0 up to nine digits.`,
    noName: "Type a name.",
    unknownName: (name: string): string => `No vertex is called ${quoted(name)}.`,
    nameTaken: (name: string): string => `Another vertex is already called ${quoted(name)}.`,
    loop: "An edge needs two different ends.",
    lastVertex: "A network needs at least one vertex.",
    rootInUse: (name: string, demands: number): string =>
      `${quoted(name)} is the root of ${count(demands, "demand")}. Choose another root first, or remove ${demands === 1 ? "that demand" : "those"}.`,
    noRoot: "A demand needs a root. Choose the root first.",
    ownRoot: "That is the root, which needs no path to itself.",
    member: "That vertex is in already.",
  },
  bags,
  editedTitle: (title: string): string =>
    title === BLANK_TITLE || title.endsWith(EDITED) ? title : title + EDITED,
  done: "Done",
  idleTitle: "Nothing selected",
  idleAbout: "Select a vertex, an edge or a demand to change it here. Where vertices crowd, zoom in.",
  addVertex: "Add a vertex",
  keys: [
    ["0–9", "set the selected edge’s cost"],
    ["Tab", "go to an edge or a vertex"],
    ["Enter", "use the tool on it"],
    ["Arrows", "move the vertex"],
    ["Delete", "remove it"],
    ["Ctrl+Z", "undo; with Shift, redo"],
  ] satisfies [string, string][],
  vertexTitle: (name: string): string => `Vertex ${shorten(name, 18)}`,
  edgeTitle: (name: string): string => `Edge ${name}`,
  newDemand: "New demand",
  demandTitle: (group: number): string => (group < 0 ? "Terminal" : `Group ${number(group + 1)}`),
  subsetTitle: "Subset",
  name: "Name",
  cost: "Cost",
  ends: ["From", "To"] as const,
  paths: "Paths needed, k",
  allPaths: "k for all demands",
  mixed: "mixed",
  none: "none",
  root: "Root",
  ownRoot: "Its root",
  isTerminal: "A terminal",
  inSubset: "In the subset",
  isRoot: "This is the root",
  makeRoot: "Make it the root",
  itsEdges: "Its edges",
  joinTo: "Join to a vertex",
  join: "Join",
  parallel: "Add a parallel edge",
  placeholder: (label: string): string => `${label}…`,
  members: "Members",
  noMembers: "None yet. Click a vertex, or type its name.",
  addMember: "Add a vertex by name",
  add: "Add",
  takeOut: (name: string): string => `Take out ${name}`,
  removeVertex: "Remove this vertex",
  removeEdge: "Remove this edge",
  removeDemand: "Remove this demand",
  removeSubset: "Remove the subset",
  addDemand: "Add a terminal or group",
  addSubset: "Add a subset",
  demandAbout:
    "One member is a terminal. Several are a group, and it is enough that one of them has the paths.",
  subsetAbout: "Every two members need the paths between them. No root is involved.",
  demand: (names: Names, need: Need, group: number): unknown =>
    html`${group < 0 ? "" : html`<b class="tinted ${groupTint(group)}">group ${group + 1}</b>: `}${problem.need(names, need)}`,
  subset: (names: Names, members: number[], k: number): unknown =>
    html`subset: ${count(k, "path")} between every two of ${names.vertices(members, 4)}`,
  checking: "Checking…",
  width: (width: number, rooted: number | null, supplied: boolean): unknown =>
    html`<b>${term("width", "Width")} ${number(width)}</b
      ><span class="muted"
        >${supplied ? ", with your bags" : ""}${rooted !== null && rooted > width ? `; ${number(rooted)} with the roots in all bags` : ""}</span
      >`,
  feasibility: (requirements: number, unmet: number): string => {
    if (unmet) return `${count(unmet, "demand")} cannot be met`;
    return requirements ? "Every demand can be met" : "No demand needs an edge yet";
  },
  blocked: (names: Names, { terminal, root, k }: Service, cut: Cut): unknown =>
    html`As it stands, ${names.vertex(terminal)} cannot get ${count(k, "path")} to ${names.vertex(root)}:
    ${problem.cut(names, cut)}.`,
  random: "Random",
  startTitle: "A random network",
  startAbout: "Undo returns to the network that was open.",
  blankTitle: BLANK_TITLE,
  figures: {
    vertices: "Vertices",
    width: "Width",
    k: "Paths, k",
    terminals: "Terminals",
    groups: "Groups",
    groupSize: "Group size",
    seed: "Seed",
  },
  generate: "Generate",
  another: "Another seed",
};
