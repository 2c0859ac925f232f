/** What a task is made of: how it is answered, and how it is graded. */
import { range } from "../model/collections";
import type { Scene } from "../views/network/scene";

/** A learner's answer so far: a value for each thing that was picked. Of a colouring, it is the colour. */
export type Picks = ReadonlyMap<number, number>;

/** Things to pick. Edges and vertices can also be clicked in the network, bags in the tree, cells in the table. */
export interface Choice {
  kind: "edge" | "vertex" | "bag" | "cell" | "other";
  options: { id: number; label: string; picture?: unknown }[];
  /** Whether the order of the picks is part of the answer. */
  ordered?: boolean;
  /** Whether a pick replaces the one before. */
  single?: boolean;
  /** If set, each click moves a thing on to the next of this many colours. */
  colours?: number;
  /** The bag whose cells are on offer. */
  bag?: number;
}

export type Relation = "gamma" | "delta";

/** Arcs to draw among a bag's vertices. A pick is an `arcId`. */
export interface Drawing {
  kind: "arcs";
  vertices: number[];
  relations: Relation[];
  colour: number;
}

export interface Field {
  id: number;
  label: string;
  values: [value: number, name: string][];
}

/** One value for each field. A pick is a field's id. */
export interface Figures {
  kind: "figures";
  fields: Field[];
}

export interface Verdict {
  right: boolean;
  why: unknown;
  /** What the network shows beside the explanation. */
  scene?: Scene;
}

/** `moral` follows a right answer. Not everyone sees it, so it states no rule. */
export interface Wording {
  prompt: unknown;
  moral?: unknown;
}

/** The ids of a follow-up's fields start here. */
export const FOLLOW_UP = 1_000_000;

export interface Task {
  prompt: unknown;
  /** Figures that the prompt speaks of. */
  given?: unknown;
  input: Choice | Drawing | Figures;
  /** More to answer, which depends on the answer so far. */
  followUp?: (picks: Picks) => Figures;
  /** A larger figure, which may follow the answer. */
  figure?: (picks: Picks) => unknown;
  start?: Picks;
  scene?: (picks: Picks) => Scene;
  grade: (picks: Picks) => Verdict | Promise<Verdict>;
  solution: () => Picks | Promise<Picks>;
}

export function picksOf(ids: Iterable<number>, value = 0): Picks {
  return new Map([...ids].map((id) => [id, value]));
}

/** The picks after a click on one thing. */
export function toggled(picks: Picks, id: number, { single, colours = 1 }: Partial<Choice> = {}): Picks {
  const value = (picks.get(id) ?? -1) + 1;
  const next = new Map(single ? [] : picks);
  if (value < colours) next.set(id, value);
  else next.delete(id);
  return next;
}

/** Names the arc between two places of a bag's row, which has fewer than ten. */
export function arcId(relation: Relation, from: number, to: number): number {
  return (relation === "delta" ? 100 : 0) + 10 * Math.min(from, to) + Math.max(from, to);
}

/** The arcs that were drawn for a relation, as pairs of places. */
export function arcsOf(picks: Picks, relation: Relation): [number, number][] {
  return [...picks.keys()]
    .filter((id) => id >= 100 === (relation === "delta"))
    .map((id) => [Math.floor(id / 10) % 10, id % 10]);
}

function offers(input: Task["input"], [id, value]: [number, number]): boolean {
  if (input.kind === "figures")
    return input.fields.some((field) => field.id === id && field.values.some(([own]) => own === value));
  if (input.kind !== "arcs")
    return input.options.some((option) => option.id === id) && range(input.colours ?? 1).includes(value);
  const places = range(input.vertices.length);
  return input.relations.some((relation) =>
    places.some((to) => range(to).some((from) => arcId(relation, from, to) === id)),
  );
}

/** Those of some picks that a task's controls could have made. */
export function picksFrom({ input, followUp }: Task, all: [number, number][]): Picks {
  const own = all.filter((pick) => offers(input, pick)).slice("single" in input && input.single ? -1 : 0);
  const more = followUp?.(new Map(own));
  return new Map([...own, ...all.filter((pick) => more && offers(more, pick))]);
}
