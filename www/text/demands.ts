import { count, number } from "./format";

export const demands = {
  title: "What should be connected?",
  kind: "Paths must join",
  rooted: "Terminals and groups to a root",
  subset: "Every two of a subset",
  askRoot: "This file holds only a graph. Click a vertex to make it the root.",
  askTerminals:
    "Click vertices to make them terminals, which must reach the root. Click one again to undo it.",
  askGroup: (group: number): string =>
    `Click the members of group ${number(group)}. It is enough that one of them reaches the root.`,
  askSubset: "Click the terminals of the subset. Every two of them must be joined, and there is no root.",
  root: "Root",
  noRoot: "not chosen yet",
  terminals: "Terminals",
  none: "none yet",
  group: (group: number): string => `Group ${number(group)}`,
  newGroup: "New group",
  remove: (group: number): string => `Remove group ${number(group)}`,
  groupK: "Paths",
  byName: "Or type a name",
  add: "Add",
  unknownName: (name: string): string => `No vertex is called “${name}”.`,
  all: "All",
  suggest: "Suggest some",
  noSuggestion: (k: number): string =>
    `No two vertices of this graph are joined by ${count(k, "disjoint path")}.`,
  suggestionFailed: "Nothing could be suggested",
  clear: "Clear",
  k: "Disjoint paths for each terminal",
  subsetK: "Disjoint paths for each pair",
  connectivity: "The paths may not share",
  start: "Start",
};
