import { number } from "./format";

export const exports = {
  title: "Export",
  pictures: "Pictures of this step",
  picturesHint: "Each holds the whole drawing, however you have panned and zoomed.",
  views: { graph: "Network", decomposition: "Decomposition", profiles: "Profiles", rounding: "Rounding" },
  absent: {
    graph: "has no vertex yet",
    decomposition: "has no bag at this step",
    profiles: "no table is open at this step",
    rounding: "appears once the LP is solved",
  },
  pruned: "Keep the pruned cells in the table",
  rowsShown: (shown: number, total: number): string => `${number(shown)} of ${number(total)} shown`,
  outline: "Too large to draw in full: this is an outline.",
  colours: "Colours of SVG and PNG",
  data: "Data",
  instance: "Instance",
  instanceHint: "opens here and on the command line",
  solution: "Solution",
  solutionHint: "cost, edges and paths",
  noSolution: "appears at the end of the run",
  formats: { svg: "SVG", png: "PNG", tikz: "TikZ", json: "JSON" },
  pictureTitle: (view: string, instance: string): string => `${view}: ${instance}`,
  save: (what: string, format: string): string => `${what} as ${format}`,
  saved: (name: string): string => `Saved ${name}.`,
  failed: (cause: string): string => `Nothing was saved. ${cause}`,
  noPicture: "The browser could not draw a picture of this size. Try SVG.",
  tooLargeForTex: (most: number): string =>
    `TeX has no room for a picture of more than ${number(most)} parts. Try SVG.`,
  tex: {
    usage: "Compile this file with pdflatex, or copy the tikzpicture into a document that loads tikz.",
    names: "A name in letters that pdflatex lacks gives way to v and a number. The name is in the comment.",
  },
};
