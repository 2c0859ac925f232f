import { count, number } from "./format";

export const files = {
  partMissing: "A part of the page could not be downloaded",
  reload: "Reload",
  partMissingAdvice:
    "Check the connection and try again. If that does not help, reload the page: your work is kept.",
  pasted: "Pasted text",
  refused: (name: string): string => `${name} was not opened`,
  kept: "What was open is still here.",
  unreadable: "The browser could not read it. It may be a folder, or have been moved.",
  title: "From the file",
  read: (format: string, vertices: number, edges: number): string =>
    `Read as ${format}: ${count(vertices, "vertex", "vertices")} and ${count(edges, "edge")}.`,
  cost: "An edge costs",
  openWith: (choice: string): string => `Open with: ${choice}`,
  askTitle: "What should be connected?",
  askIntro: "This file holds only a graph. Choose a root, and the terminals that must reach it.",
  askRoot: "Click a vertex to make it the root.",
  askTerminals: "Click vertices to make them terminals. Click one again to undo it.",
  root: "Root",
  noRoot: "not chosen yet",
  terminals: "Terminals",
  noTerminals: "none yet",
  byName: "Or type a vertex’s name",
  add: "Add",
  unknownName: (name: string): string => `No vertex is called “${name}”.`,
  all: "All",
  suggest: "Suggest some",
  noSuggestion: (k: number): string =>
    `No two vertices of this graph are joined by ${count(k, "disjoint path")}.`,
  clear: "Clear",
  k: "Disjoint paths for each terminal",
  connectivity: "The paths may not share",
  start: "Start",
  startHint: (terminals: number, k: number): string =>
    `${count(terminals, "terminal")}, ${number(k)} ${k === 1 ? "path" : "paths"} each`,
  change: "Choose other terminals",
};
