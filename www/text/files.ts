import { count } from "./format";

export const files = {
  partMissing: "A part of the page could not be downloaded",
  reload: "Reload",
  partMissingAdvice:
    "Check the connection and try again. If that does not help, reload the page: your work is kept.",
  pasted: "Pasted text",
  refused: (name: string): string => `${name} was not opened`,
  notThatWay: (name: string): string => `${name} cannot be read that way`,
  kept: "What was open is still here.",
  unreadable: "The browser could not read it. It may be a folder, or have been moved.",
  title: "From the file",
  read: (format: string, vertices: number, edges: number): string =>
    `Read as ${format}: ${count(vertices, "vertex", "vertices")} and ${count(edges, "edge")}.`,
  cost: "An edge costs",
  openWith: (choice: string): string => `Open with: ${choice}`,
  change: "Choose other terminals",
};
