import { html } from "lit-html";
import type { Network } from "../model/network";
import type { Cut, Need } from "../solver/types";
import { count, list, number } from "./format";
import { term, type Names } from "./markup";

function disjoint(network: Network, k: number): string {
  if (k === 1) return "a path";
  return `${number(k)} paths that share no ${network.instance.connectivity === "vertex" ? "inner vertex" : "edge"}`;
}

function survives(network: Network, k: number): string {
  const vertex = network.instance.connectivity === "vertex";
  if (k < 2) return "";
  if (k === 2)
    return ` Then any one ${vertex ? "edge, or vertex on the way," : "edge"} can fail, and a path is left.`;
  return ` Then any ${number(k - 1)} ${vertex ? "edges, or vertices on the way," : "edges"} can fail, and a path is left.`;
}

/** The problem in one sentence. */
function statement(names: Names, needs: readonly Need[]): unknown {
  const { network } = names;
  const [first] = needs;
  if (!first) return "No demand here needs an edge, so the cheapest network buys none.";
  const k = needs.reduce((most, need) => Math.max(most, need.k), 0);
  const even = needs.every((need) => need.k === k);
  const buy = network.vertices.some((vertex) => vertex.cost > 0)
    ? "Buy the cheapest edges and vertices"
    : "Buy the cheapest edges";
  if (needs.every((need) => need.demand === null)) {
    const terminals = [...new Set(needs.flatMap((need) => [need.root, ...need.members]))];
    return html`${buy} that join every two of ${names.vertices(terminals)} by
    ${disjoint(network, k)}.${survives(network, k)}`;
  }
  const roots = [...new Set(needs.map((need) => need.root))];
  const goal =
    roots.length === 1
      ? html`the root ${names.vertex(first.root)}`
      : html`its own root, ${names.vertices(roots, 3, "or")}`;
  const groups = needs.filter((need) => need.members.length > 1).length;
  const terminals = [...new Set(needs.flatMap((need) => (need.members.length > 1 ? [] : need.members)))];
  const who: unknown[] = [];
  if (groups)
    who.push(groups === 1 ? "one vertex of the group" : `one vertex in each of ${number(groups)} groups`);
  if (terminals.length > 4) who.push(`each of ${number(terminals.length)} terminals`);
  else if (terminals.length) who.push([terminals.length > 1 ? "each of " : "", names.vertices(terminals)]);
  const how = even ? disjoint(network, k) : `as many paths as it asks for: up to ${disjoint(network, k)}`;
  return html`${buy} that join ${list(who, (part) => part)} to ${goal}${roots.length > 1 ? "," : ""} by
  ${how}.${even ? survives(network, k) : ""}`;
}

export const problem = {
  statement,
  title: "The problem",
  demands: (amount: number): string => count(amount, "demand"),
  need: (names: Names, need: Need): unknown =>
    html`${need.members.length > 1 ? "one of " : ""}${names.vertices(need.members, 4, "or")} needs
    ${count(need.k, "path")} to ${names.vertex(need.root)}`,
  free: (amount: number): string => `${count(amount, "demand is", "demands are")} met for free.`,
  bagsTitle: "Why bags",
  bagsIntro: html`A ${term("decomposition", "tree decomposition")} arranges the network in a tree of
  overlapping ${term("bag", "bags")}, so that:`,
  bagsRules: [
    "every vertex is in some bag;",
    "the two ends of every edge share a bag;",
    "the bags that hold one vertex form a connected part of the tree.",
  ],
  bagsWhy: html`Then each bag is the only way between the two sides of the tree, and tables can be filled one
  bag at a time. The work grows steeply with the ${term("width", "width")}: the size of the largest bag, less
  one. The least possible width is the network’s treewidth.`,
  bagsRootAside: "The root is set aside for now. It joins every bag in the last step of this stage.",
  result: "Result",
  optimal: "proved cheapest",
  approximate: (bound: number, optimum: unknown, cost: number): string => {
    if (typeof optimum !== "number") return `by rounding; no solution costs less than ${number(bound)}`;
    return cost <= optimum * (1 + 1e-9)
      ? "by rounding, which hit the optimum"
      : `by rounding; the optimum is ${number(optimum)}`;
  },
  cost: "Cost",
  bought: (edges: number): string => `${count(edges, "edge")}, checked by maximum flow`,
  pathsHint: "Pick a demand to draw its paths.",
  skipped: (vertices: number): string => `${number(vertices)} more`,
  /** The solver words its messages to follow a colon. */
  sentence: (message: string): string =>
    message.charAt(0).toUpperCase() + message.slice(1).replace(/\.?$/, "."),
  infeasible: "No solution",
  limit: "Too large to finish",
  cut: (names: Names, cut: Cut): unknown => {
    const parts = [
      ...cut.vertices.map((vertex) => () => names.vertex(vertex)),
      ...cut.edges.map((edge) => () => names.edges([edge])),
    ];
    return parts.length
      ? html`losing ${list(parts, (part) => part())} separates them`
      : "nothing joins them at all";
  },
};
