/** The lessons and their screens, in order. An id is part of an address and of stored progress, so it never changes. */
import type { text } from "../text";

export interface Lesson {
  id: keyof typeof text.lessons.lessons;
  /** A long lesson comes in parts, which share its digit. */
  number: string;
  screens: string[];
}

const lesson = (number: string, id: Lesson["id"], screens: string): Lesson => ({
  id,
  number,
  screens: screens.split(" "),
});

export const LESSONS: Lesson[] = [
  lesson("1", "networks", "connect bridge two-paths any-member"),
  lesson("2", "bags", "separator bag-tree between home width eliminate normal-form"),
  lesson("3a", "profiles", "summary gamma gamma-rule delta delta-rule both"),
  lesson("3b", "tables", "chop false-delta cells passes fill costs"),
  lesson("4a", "colours", "colour profile recolour psi"),
  lesson("4b", "sets", "outcome matching both-ways hand-down test program"),
  lesson("5", "vertices", "router colour-vertices z closure subset roots"),
  lesson("6a", "groups", "cheapest halves coins tree lp nested"),
  lesson("6b", "rounding", "bunching bound union depth balance theorem"),
  lesson("7", "hardness", "puzzle reduction edit-puzzle hard-width"),
  lesson("8", "cuts", "sizes menger have need combine cut-table fast"),
];

/** Release 0.1 named a screen by its lesson and its position. These screens now teach what those did. */
export const NUMBERED = [
  "connect bridge two-paths any-member",
  "separator bag-tree between home width",
  "summary gamma gamma-rule delta delta-rule both cells costs",
  "colour profile recolour psi",
  "router colour-vertices z subset roots",
  "cheapest halves tree nested bunching union bound balance",
  "puzzle reduction edit-puzzle hard-width",
  "sizes menger have need cut-table fast",
].map((screens) => screens.split(" "));

export function lessonOf(screen: string): Lesson | undefined {
  return LESSONS.find(({ screens }) => screens.includes(screen));
}

/** The screen that an address names: by its id, by its lesson's id or number, or as "3.6". */
export function screenAt(address: string): string | undefined {
  if (lessonOf(address)) return address;
  const named = LESSONS.find(({ id, number }) => address === id || address === number);
  if (named) return named.screens[0];
  const [lesson = NaN, position = 0] = address.split(".").map((part) => Number(part) - 1);
  return NUMBERED[lesson]?.[position] ?? NUMBERED[lesson]?.[0];
}

export const RESULTS_PANEL = "results";
