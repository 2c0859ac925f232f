/** Label Cover, as the network that the solver reduces it to. */
import { at } from "../../model/collections";
import type { Csp, InstanceJson } from "../../solver/types";
import { controls } from "../../text/questions/controls";
import { verdicts as say } from "../../text/questions/verdicts";
import { plainScene } from "../../views/network/run-scene";
import { paint } from "../../views/network/scene";
import { examiner, type Board } from "../board";
import { picksOf, type Picks, type Task, type Verdict, type Wording } from "../task";

/** The solver's reduction, with each vertex named by its labels' letters alone. */
export async function reduced(csp: Csp): Promise<InstanceJson> {
  const instance = await examiner.call("reduceCsp", csp);
  const pairs = csp.constraints.flatMap(({ variables, tuples }) =>
    tuples.map((tuple) =>
      tuple.map((label, place) => at(at(csp.variables, at(variables, place)).labels, label)).join(""),
    ),
  );
  const names = ["r", ...csp.variables.flatMap(({ labels }) => labels), ...pairs];
  return {
    ...instance,
    nodes: instance.nodes.map((node, vertex) => ({ ...node, label: at(names, vertex) })),
  };
}

/** Label vertices, and the edge from the root to each. */
export function labelEdges(board: Board): Map<number, number> {
  return new Map(
    board.allEdges.filter((edge) => board.ends(edge)[0] === 0).map((edge) => [board.ends(edge)[1], edge]),
  );
}

/** Satisfy every constraint with the fewest labels. `board` is the puzzle, reduced. */
export async function labelTask(board: Board, csp: Csp, { prompt, moral }: Wording): Promise<Task> {
  const [labels, best] = [labelEdges(board), await board.best()];
  const grade = async (picks: Picks): Promise<Verdict> => {
    const edges = [...picks.keys()].flatMap((label) => labels.get(label) ?? []);
    const { tuples, size } = await examiner.call("readLabelling", csp, edges);
    const broken = tuples.indexOf(null);
    if (broken >= 0)
      return { right: false, why: say.unsatisfied(board, broken, at(board.network.groups, broken).members) };
    const right = size <= best.cost;
    return { right, why: right ? [say.fewestLabels(size), " ", moral] : say.spareLabels(size, best.cost) };
  };
  return {
    prompt,
    input: { kind: "vertex", options: [...labels.keys()].map((id) => ({ id, label: board.label(id) })) },
    scene: (picks) => {
      const scene = plainScene(board.network);
      paint(scene.edges, board.touching(picks.keys()), { tone: "bought" });
      return { ...scene, caption: controls.labels, legend: [] };
    },
    grade,
    solution: () => picksOf(best.edges.flatMap((edge) => board.ends(edge)).filter((end) => labels.has(end))),
  };
}
