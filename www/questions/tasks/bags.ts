/** Tasks about the tree of bags. */
import { widthOf } from "../../model/bag-tree";
import { at } from "../../model/collections";
import { bagTreeOf, eliminate } from "../../model/elimination";
import { prompts } from "../../text/questions/prompts";
import { verdicts as say } from "../../text/questions/verdicts";
import { showGone } from "../../views/network/run-scene";
import type { Board } from "../board";
import { bagTreeFigure, treeFigure } from "../figures";
import { purchaseScene } from "../scenes";
import { picksOf, type Picks, type Task, type Verdict, type Wording } from "../task";
import { bagChoice, vertexChoice } from "./options";

/** Choose the highest bag that holds some vertices: the two ends of a new edge, or one terminal. */
export function highestBagTask(board: Board, { prompt, moral }: Wording, wanted: number[]): Task {
  const holds = (bag: number): boolean => wanted.every((vertex) => board.members(bag).includes(vertex));
  const answer = board.shownBags.find(holds) ?? 0;
  const [from = 0, to] = wanted;
  return {
    prompt,
    input: bagChoice(board),
    figure: (picks) => treeFigure(board, [...picks.keys()]),
    scene: (picks) => {
      const [bag] = picks.keys();
      return {
        ...purchaseScene(board, picksOf([]), { bag }),
        links: to === undefined ? [] : [[from, to]],
        legend: ["root", "bag"],
      };
    },
    grade: (picks) => {
      const [bag] = picks.keys();
      if (bag === undefined) return { right: false, why: say.chooseBag };
      if (bag === answer) return { right: true, why: moral };
      const lacking = wanted.find((vertex) => !board.members(bag).includes(vertex));
      return {
        right: false,
        why:
          lacking === undefined ? say.notHighest(board, board.parent(bag)) : say.lacks(board, bag, lacking),
      };
    },
    solution: () => picksOf([answer]),
  };
}

/** Eliminate vertices, in the order of the picks, to a decomposition that is no wider than that of `order`. */
export function eliminationTask(board: Board, { prompt, moral }: Wording, order: number[]): Task {
  const width = widthOf(bagTreeOf(eliminate(board.network, order)));
  const after = (picks: Picks): ReturnType<typeof eliminate> => eliminate(board.network, picks.keys());
  const grade = (picks: Picks): Verdict => {
    const { steps, left } = after(picks);
    const wide = steps.find(({ neighbours }) => neighbours.length > width);
    if (wide) return { right: false, why: say.tooWide(board, wide.vertex, wide.neighbours, width) };
    if (left.length > width + 1) return { right: false, why: say.unfinished(left.length, width) };
    return { right: true, why: [say.narrow(width), " ", moral] };
  };
  return {
    prompt,
    input: { ...vertexChoice(board, []), ordered: true },
    figure: (picks) => {
      const elimination = after(picks);
      const gone = [...elimination.steps]
        .reverse()
        .map(({ vertex }) => prompts.eliminated(board.label(vertex)));
      const notes = elimination.left.length ? [prompts.stillThere, ...gone] : gone;
      return bagTreeFigure(board, bagTreeOf(elimination), { note: (bag) => at(notes, bag) });
    },
    scene: (picks) => {
      const scene = purchaseScene(board, picksOf([]));
      showGone(scene, board.network, new Set(picks.keys()));
      return { ...scene, links: after(picks).fill, legend: ["fill"] };
    },
    grade,
    solution: () => picksOf(order),
  };
}
