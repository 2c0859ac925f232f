/** Tasks about fractions x on a tree of paths, from the root to the members of one group. */
import { at, sum } from "../../model/collections";
import { prompts } from "../../text/questions/prompts";
import { verdicts as say } from "../../text/questions/verdicts";
import { plainScene } from "../../views/network/run-scene";
import { paint } from "../../views/network/scene";
import type { Board } from "../board";
import type { Task } from "../task";
import { numbersTask } from "./numbers";

/** The risk of missing the group that enough samples get under. */
const RISK = 0.1;

/** An edge, and the edges that hang from it. A member is at the end of each edge that has none. */
export interface Branch {
  edge: number;
  x: number;
  below: Branch[];
}

const flow = (branches: Branch[]): number =>
  sum(branches.map(({ x, below }) => (below.length ? Math.min(x, flow(below)) : x)));

const meanReached = (branches: Branch[]): number =>
  sum(branches.map(({ x, below }) => (below.length ? meanReached(below) : x)));

/** The chance of reaching a member. A sample divides each x by the one above it, and coins do not. */
function chance(branches: Branch[], nested: boolean, above = 1): number {
  const reaches = ({ x, below }: Branch): number =>
    (x / above) * (below.length ? chance(below, nested, nested ? x : 1) : 1);
  return 1 - branches.reduce((missed, branch) => missed * (1 - reaches(branch)), 1);
}

function samplesNeeded(branches: Branch[]): number {
  const miss = 1 - chance(branches, true);
  let samples = 1;
  for (let risk = miss; risk >= RISK; risk *= miss) samples++;
  return samples;
}

export const QUANTITIES = {
  flow,
  coins: (branches: Branch[]): number => chance(branches, false),
  sample: (branches: Branch[]): number => chance(branches, true),
  bunch: (branches: Branch[]): number => meanReached(branches) / chance(branches, true),
  union: samplesNeeded,
};

export type Quantity = keyof typeof QUANTITIES;

const flattened = (branches: Branch[]): Branch[] =>
  branches.flatMap((branch) => [branch, ...flattened(branch.below)]);

export function chanceTask(board: Board, quantity: Quantity, branches: Branch[], decoys: number[]): Task {
  const [all, answer] = [flattened(branches), QUANTITIES[quantity](branches)];
  const scene = plainScene(board.network);
  paint(scene.edges, board.allEdges, { tone: "faded" });
  for (const { edge, x } of all) scene.edges.set(edge, { tone: "current", share: x });
  const prompt = prompts.chance(board, quantity, board.root, at(board.network.groups, 0).members, RISK);
  const why = say.reckoned(quantity, QUANTITIES.sample(branches), meanReached(branches));
  return {
    ...numbersTask(
      { prompt, moral: why },
      [{ label: prompts.quantities[quantity], answer, hint: () => why }],
      decoys,
    ),
    given: prompts.fractions(board, all),
    scene: () => ({ ...scene, caption: "", legend: ["root", "group", "share"] }),
  };
}
