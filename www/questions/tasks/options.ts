/** The things that a task offers, with their labels. */
import { ascending } from "../../model/collections";
import { edgeName } from "../../model/network";
import { controls } from "../../text/questions/controls";
import type { Board } from "../board";
import type { Choice } from "../task";

export function edgeChoice(board: Board, edges: Iterable<number>): Choice {
  return {
    kind: "edge",
    options: ascending(edges).map((id) => ({ id, label: edgeName(board.network, id) })),
  };
}

export function vertexChoice(board: Board, except: number[]): Choice {
  const vertices = [...board.network.vertices.keys()].filter((vertex) => !except.includes(vertex));
  return { kind: "vertex", options: vertices.map((id) => ({ id, label: board.label(id) })) };
}

export function bagChoice(board: Board): Choice {
  const label = (bag: number): string =>
    controls.bag(board.members(bag).map(board.label), board.tree.bags[bag]?.kind === "copy");
  return { kind: "bag", single: true, options: board.shownBags.map((id) => ({ id, label: label(id) })) };
}
