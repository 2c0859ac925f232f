import type { Stage } from "../solver/types";
import { number } from "./format";

/** No button's name may contain "back" but the transport's own, so the traceback is "Best cells". */
const stages: Record<Stage, string> = {
  instance: "Problem",
  decompose: "Decompose",
  inside: "Γ goes up",
  profiles: "Δ comes down",
  costs: "Costs",
  cuts: "Cuts go up",
  traceback: "Best cells",
  tree: "DP tree",
  lp: "LP",
  samples: "Samples",
  solution: "Solution",
};

export const shell = {
  name: "bagwise",
  untitled: "Untitled network",
  examples: "Examples",
  orDrop: "or drop or paste a graph anywhere",
  open: "Open",
  openHint: "Open a graph file, or drop or paste one anywhere",
  dropHere: "Drop a graph file to open it",
  dropFormats: "JSON, STP, PACE, DIMACS, GML, GraphML, SNDlib, DOT, CSV or an edge list",
  stagesLabel: "Stages",
  stages,
  transport: "Steps",
  back: "Back",
  next: "Next step",
  nextBag: "Next bag",
  play: "Play",
  pause: "Pause",
  finish: "Run to end",
  speed: "Speed",
  speedOption: (speed: number): string => `${number(speed)}×`,
  timeline: "Timeline",
  position: (step: number, last: number, exact: boolean): string =>
    `step ${number(step)} of ${exact ? "" : "about "}${number(last)}`,
  starting: "Starting the solver…",
  notStarted: "The solver is not running. Next step starts it again.",
  skip: "Skip to the controls",
  working: "Solving…",
  progress: (done: number, total: number, bytes: number): string =>
    `${number(done)} of ${number(total)}, ${number(Math.round(bytes / 2 ** 20))} MB`,
  stop: "Stop",
  stopped: "Stopped. The page stays at the last step that it showed.",
  solverRefused: "The solver could not run this",
  notDownloaded: "The solver could not be downloaded. Check your connection; your next action tries again.",
  retry: "Try again",
  unselect: "Follow the step",
  close: "Close",
  dismiss: "Dismiss",
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
  zoomFit: "Fit to view",
  earlierPage: "Earlier page",
  laterPage: "Later page",
  page: (first: number, last: number, total: number): string =>
    `${number(first)}–${number(last)} of ${number(total)}`,
};
