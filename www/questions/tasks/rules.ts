/** Tasks that apply a local rule to its inputs. The purchase stays hidden until the answer is right. */
import { at } from "../../model/collections";
import type { Lane } from "../../solver/types";
import { prompts } from "../../text/questions/prompts";
import { verdicts as say } from "../../text/questions/verdicts";
import type { Board } from "../board";
import { bare, pictures, type Picture } from "../pictures";
import { arcsFor, blocksOf, difference, drawnPairs, joins, only, type Pair } from "../relations";
import { purchaseScene } from "../scenes";
import { picksOf, type Picks, type Relation, type Task, type Verdict } from "../task";
import type { InBag } from "./profiles";

/** The vertices of a shortest chain of blocks between two vertices, whose inner vertices are all `passable`. */
function chain(
  blocks: number[][],
  [from, to]: Pair,
  passable: (vertex: number) => boolean,
): number[] | undefined {
  const chains = new Map([[from, [from]]]);
  for (const [vertex, way] of chains)
    if (vertex === from || passable(vertex))
      for (const next of blocks.filter((block) => block.includes(vertex)).flat())
        if (!chains.has(next)) chains.set(next, [...way, next]);
  return chains.get(to);
}

/** Draw Γ from the children's and Y, or Δ from the parent's and Γ. With `rings`, the closure is tc*. */
export async function ruleTask(
  board: Board,
  question: InBag & { rings?: Picks },
  relation: Relation,
): Promise<Task> {
  const { purchase, bag, rings, colour = 0 } = question;
  const laneAt = async (other: number): Promise<Lane> => ({
    ...(await board.lane(purchase, other, colour, rings)),
    idle: undefined,
  });
  const input = async (other: number, of: Relation): Promise<Picture> => ({
    caption: prompts.caption(board, of, other, bag, rings !== undefined),
    bag: other,
    lane: only(await laneAt(other), of),
    colour,
  });
  const children = board.children(bag).filter((child) => board.shownBags.includes(child));
  const inputs = await Promise.all(
    relation === "gamma"
      ? children.map((child) => input(child, "gamma"))
      : [input(board.parent(bag), "delta"), input(bag, "gamma")],
  );
  const [lane, vertices] = [await laneAt(bag), board.members(bag)];
  const own = relation === "gamma" ? at((await board.profile(purchase, bag, rings)).rules, colour).edges : [];
  const given = [
    ...inputs.flatMap(({ lane }) => lane.delta ?? lane.gamma),
    ...own.map((edge) => board.ends(edge)),
  ];
  const truth = lane[relation] ?? [];
  const grade = (picks: Picks): Verdict => {
    const drawn = drawnPairs(picks, relation, vertices);
    const pair = difference(vertices, lane.z ? drawn : blocksOf(drawn), truth);
    if (!pair)
      return {
        right: true,
        why: [lane.z ? say.pairs(board, drawn) : say.profile(board, [relation], lane), " ", question.moral],
        scene: purchaseScene(board, purchase, { bag, rings }),
      };
    const allowed = chain(given, pair, (vertex) => lane.z?.includes(vertex) ?? true);
    if (joins(truth, pair))
      return { right: false, why: say.chainMissed(board, pair, allowed ?? pair, lane.z !== null) };
    const barred = chain(given, pair, () => true);
    const gap = barred?.slice(1, -1).find((vertex) => !lane.z?.includes(vertex));
    return {
      right: false,
      why: barred && gap !== undefined ? say.chainBarred(board, barred, gap) : say.noChain(board, pair),
    };
  };
  return {
    prompt: question.prompt,
    given: [pictures(board, inputs), relation === "gamma" ? prompts.bought(board, own, lane.z) : ""],
    input: { kind: "arcs", vertices, relations: [relation], colour },
    // The bag's own edges are not lit, since they would look like the answer.
    scene: () => ({ ...purchaseScene(board, picksOf([]), { bag }), edges: new Map() }),
    grade,
    solution: () => picksOf(arcsFor(lane, relation, vertices)),
  };
}

/**
 * Find the bag that breaks the rule for Δ, on the way from the top down to `bag`. From `liar` down, each Δ is
 * that of a purchase with the edge `phantom` too, which is decided outside the liar's subtree.
 */
export async function falseDeltaTask(
  board: Board,
  question: InBag & { liar: number; phantom: number },
): Promise<Task> {
  const { purchase, liar, phantom } = question;
  const branch = board.branch(question.bag);
  const laneAt = (bag: number, lying: boolean): Promise<Lane> =>
    board.lane(lying ? picksOf([...purchase.keys(), phantom]) : purchase, bag);
  const claims = await Promise.all(branch.map((bag, depth) => laneAt(bag, depth >= branch.indexOf(liar))));
  const [claimed, truth] = [at(claims, branch.indexOf(liar)), await laneAt(liar, false)];
  const pair = difference(board.members(liar), claimed.delta ?? [], truth.delta ?? []) ?? board.ends(phantom);
  return {
    prompt: question.prompt,
    input: {
      kind: "other",
      single: true,
      options: branch.map((bag, id) => ({
        id,
        label: prompts.depth(id),
        picture: bare(board, bag, [at(claims, id)]),
      })),
    },
    scene: () => ({ ...purchaseScene(board, purchase), caption: prompts.reallyBought }),
    grade: (picks) => {
      const [depth] = picks.keys();
      if (depth === undefined) return { right: false, why: say.chooseBag };
      if (branch[depth] !== liar) return { right: false, why: say.keepsRule(depth) };
      return { right: true, why: [say.breaksRule(board, pair), " ", question.moral] };
    },
    solution: () => picksOf([branch.indexOf(liar)]),
  };
}
