/** What the network shows during a question. */
import { at } from "../model/collections";
import type { Routes } from "../solver/types";
import { controls } from "../text/questions/controls";
import { plainScene, showRoutes } from "../views/network/run-scene";
import { paint, type Scene } from "../views/network/scene";
import type { Board } from "./board";
import type { Picks } from "./task";

export interface Look {
  /** Whether the purchase's values are colours. */
  coloured?: boolean;
  /** Lights this bag, and marks the edges that are bought outside its subtree. */
  bag?: number;
  /** Draws all the purchase alike, wherever it is bought. */
  solid?: boolean;
  /** Colours of vertices. */
  rings?: Picks;
}

export function purchaseScene(
  board: Board,
  purchase: Picks,
  { coloured, bag, rings, solid }: Look = {},
): Scene {
  const scene = plainScene(board.network);
  const below = bag === undefined || solid ? board.allEdges : board.edgesBelow(bag);
  const unbought =
    bag === undefined ? [] : at(board.tree.bags, bag).edges.filter((edge) => !purchase.has(edge));
  paint(scene.edges, unbought, { tone: "own" });
  for (const [edge, colour] of purchase)
    scene.edges.set(edge, {
      tone: "bought",
      colour: coloured ? colour : null,
      elsewhere: !below.includes(edge),
    });
  for (const [vertex, colour] of rings ?? []) scene.vertices.set(vertex, { colour });
  scene.numbered = coloured ?? false;
  scene.caption = "";
  if (bag === undefined) scene.legend.push(coloured ? "path" : "bought");
  else {
    paint(scene.vertices, board.members(bag), { halo: true });
    scene.legend = ["bag"];
    if (purchase.size) scene.legend.push(solid ? "bought" : "below");
    if ([...purchase.keys()].some((edge) => !below.includes(edge))) scene.legend.push("above");
    if (coloured) scene.legend.push("path");
  }
  return scene;
}

/** Adds paths, or the cut that blocks them. */
export function withRoutes(scene: Scene, routes: Routes): Scene {
  showRoutes(scene, routes);
  scene.legend = [...new Set(scene.legend)];
  return scene;
}

/** A bag, with the part of the network below it in ink and the rest faded. */
export function sidesScene(board: Board, bag: number): Scene {
  const scene = plainScene(board.network);
  paint(scene.vertices, board.network.vertices.keys(), { faded: true });
  paint(scene.vertices, board.verticesBelow(bag), { faded: false });
  paint(scene.vertices, board.members(bag), { halo: true });
  paint(scene.edges, board.allEdges, { tone: "faded" });
  paint(scene.edges, board.edgesBelow(bag), { tone: undefined });
  scene.caption = controls.sides;
  scene.legend = ["root", "bag"];
  return scene;
}
