/** The menu of examples. */
import type { InstanceJson } from "../solver/types";
import type { text } from "../text";
import abilene from "./abilene.json";
import geant from "./geant.json";
import polska from "./polska.json";
import { SMALL } from "./small";

export type ExampleId = keyof typeof text.examples.all;

export const EXAMPLES: Record<ExampleId, InstanceJson> = {
  ...SMALL,
  abilene: abilene as InstanceJson,
  polska: polska as InstanceJson,
  geant: geant as InstanceJson,
};

export const FIRST_EXAMPLE: ExampleId = "twoPaths";

export const EXAMPLE_SECTIONS: { section: keyof typeof text.examples.sections; ids: ExampleId[] }[] = [
  { section: "rooted", ids: ["steiner", "twoPaths", "mixed", "vertexPaths", "vertexCosts"] },
  { section: "unrooted", ids: ["roots", "subsetEdge", "subsetVertex"] },
  { section: "groups", ids: ["groupSteiner", "groupPaths", "fractional"] },
  { section: "real", ids: ["abilene", "polska", "geant"] },
];
