/** Why a run gave up, and what to try. */
import type { Limit, LimitCause, Options, Remedy } from "../solver/types";
import { count, list, number } from "./format";

const parts = {
  narrowing: "The narrowing",
  decomposition: "The decomposition",
  tables: "Filling the tables",
  cover: "The exact search over sets of groups",
  lp: "The LP",
  samples: "The list of samples",
};

function passed(cause: LimitCause): string {
  if (cause.kind === "memory") return `would need more than the memory budget of ${cause.megabytes} MB`;
  if (cause.kind === "width") return `is possible only up to width ${cause.max} with this engine`;
  return {
    work: "would take more than a few seconds",
    stopped: "was stopped",
  }[cause.kind];
}

const remedies = {
  fewerRounds: "Draw fewer samples",
  cutEngine: "Use the cut engine",
  noBalancing: "Leave it unbalanced",
  rounding: "Try the rounding",
  exact: "Try the exact method",
  moreMemory: "Allow",
  moreTime: "more time",
  smallerK: "a smaller k",
  fewerRoots: "fewer roots",
  narrowerDecomposition: "a narrower decomposition",
};

export const limit = {
  cause: ({ part, cause }: Limit): string => `${parts[part]} ${passed(cause)}.`,
  figures: ({ width, k, roots, groups }: Limit): string =>
    `This instance has width ${number(width)} and k = ${k}, with ${count(roots, "root")}${groups ? ` and ${count(groups, "group")}` : ""}.`,
  setting: (remedy: Remedy, { memory }: Partial<Options>): string =>
    memory ? `${remedies[remedy]} ${memory} MB` : remedies[remedy],
  /** Those that change the instance. */
  advice: (others: Remedy[]): unknown => [
    "It would be easier with ",
    list(
      [...others.map((remedy) => remedies[remedy]), "a sparser network"],
      (words) => words,
      Infinity,
      "or",
    ),
    ".",
  ],
};
