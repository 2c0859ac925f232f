/**
 * A family on which a sample's chance falls with the depth, after Halperin, Kortsarz, Krauthgamer,
 * Srinivasan and Wang (SODA 2003).
 *
 * The network is the tree of words over a, b and c. Each longest word has a group: the leaves that differ
 * from it in every place. The LP buys 1 / 2ʲ of each edge at depth j, and the costs make every depth cost it the same.
 */
import { range } from "../model/collections";
import type { InstanceJson } from "../solver/types";

export interface Branching {
  depth: number;
  /** Each edge comes this many times. */
  k: number;
}

export const DEPTHS = [1, 2, 3, 4];

const LETTERS = ["a", "b", "c"];

function words(length: number): string[] {
  return length === 0 ? [""] : words(length - 1).flatMap((word) => LETTERS.map((letter) => word + letter));
}

/**
 * Each child hangs under a bag that holds only its parent. A cell of that bag cannot see whether the child
 * is bought, so the choices about siblings are independent.
 */
function decomposition(depth: number): NonNullable<InstanceJson["decomposition"]> {
  const [bags, edges]: [string[][], [number, number][]] = [[["r"]], []];
  const add = (above: number, ...held: string[]): number => {
    edges.push([above, bags.length]);
    return bags.push([...new Set(["r", ...held.filter(Boolean)])]) - 1;
  };
  const branch = (word: string, join: number): void => {
    LETTERS.forEach((letter, rank) => {
      const own = add(add(join, word), word, word + letter);
      if (word.length + 1 < depth) branch(word + letter, add(own, word + letter));
      if (rank === 0) join = add(join, word);
    });
  };
  branch("", 0);
  return { bags, edges };
}

export function branching({ depth, k }: Branching): InstanceJson {
  const all = range(depth + 1).flatMap(words);
  // The leaves lie on a circle, and each word at the middle of its own.
  const place = (word: string): { x: number; y: number } => {
    const level = words(word.length);
    const angle = (2 * Math.PI * (level.indexOf(word) + 0.5)) / level.length;
    const round = (value: number): number => Math.round(100 * word.length * value) / 100;
    return { x: round(-Math.sin(angle)) + 0, y: round(-Math.cos(angle)) + 0 };
  };
  const edge = (word: string): InstanceJson["edges"] =>
    range(k).map(() => ({
      source: word.slice(0, -1) || "r",
      target: word,
      cost: 2 ** (word.length - 1) * 3 ** (depth - word.length),
    }));
  const leaves = words(depth);
  const differ = (first: string, second: string): boolean =>
    range(depth).every((place) => first[place] !== second[place]);
  return {
    connectivity: "edge",
    nodes: all.map((word) => ({ id: word || "r", ...place(word) })),
    edges: all.slice(1).flatMap(edge),
    root: "r",
    demands: leaves.map((word) => ({ group: leaves.filter((leaf) => differ(word, leaf)), k })),
    decomposition: decomposition(depth),
  };
}

/** Which member of the family this is. */
export function branchingOf(instance: InstanceJson): Branching {
  return { depth: String(instance.nodes.at(-1)?.id).length, k: instance.demands?.[0]?.k ?? 1 };
}
