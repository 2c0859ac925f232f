import type { Engine, EngineReason, Method } from "../solver/types";

const engines: Record<Engine, string> = { paper: "paper’s tables", cut: "cut engine" };

export const settings = {
  title: "Settings",
  summary: (vertexDisjoint: boolean, method: Method, engine: Engine): string =>
    `${vertexDisjoint ? "vertex" : "edge"}-disjoint · ${method} · ${engines[engine]}`,
  connectivity: "Paths may not share",
  edge: "An edge",
  vertex: "A vertex",
  method: "Method",
  exact: "Exact",
  rounding: "Rounding",
  methodHint: "Rounding is the paper’s way with groups. With terminals alone, every sample is the optimum.",
  engine: "Engine",
  automatic: "Automatic",
  paper: "Paper’s tables",
  cut: "Cut engine",
  balance: "Balance the decomposition",
  balanceHint: "Height O(log n), with bags up to three times as large.",
  seed: "Seed",
  memory: "Memory budget, MB",
  reason: (engine: Engine, reason: EngineReason): string => {
    if (reason === "tablesSmall")
      return "This run builds the paper’s own tables, because they are small enough to come at once.";
    if (reason === "tablesLarge")
      return "The paper’s tables, or the LP on them, would be large here, so this run uses the cut engine. It solves the same problem, far faster.";
    return `This run uses the ${engines[engine]}, as chosen in the settings.`;
  },
  switchTo: (engine: Engine): string => `Use the ${engines[engine]}`,
};
