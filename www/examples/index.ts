/** The menu of examples. */
import type { InstanceJson } from "../solver/types";
import type { text } from "../text";
import abilene from "./abilene.json";
import { branching } from "./branching";
import geant from "./geant.json";
import polska from "./polska.json";
import { SMALL } from "./small";

export type ExampleId = keyof typeof text.examples.all;

/** Of many groups drawn at random, about one set in a hundred makes the LP fractional. This is one. */
const ABILENE_GROUPS = {
  root: "ATLAng",
  demands: [
    ["LOSAng", "SNVAng", "STTLng"],
    ["IPLSng", "KSCYng", "STTLng"],
    ["NYCMng", "SNVAng", "WASHng"],
    ["STTLng", "WASHng"],
    ["HSTNng", "KSCYng"],
  ].map((group) => ({ group, k: 1 })),
};

export const EXAMPLES: Record<ExampleId, InstanceJson> = {
  ...SMALL,
  abilene: abilene as InstanceJson,
  branching: branching({ depth: 2, k: 1 }),
  abileneGroups: { ...(abilene as InstanceJson), ...ABILENE_GROUPS },
  polska: polska as InstanceJson,
  geant: geant as InstanceJson,
};

export const FIRST_EXAMPLE: ExampleId = "twoPaths";

export const EXAMPLE_SECTIONS: { section: keyof typeof text.examples.sections; ids: ExampleId[] }[] = [
  { section: "rooted", ids: ["steiner", "twoPaths", "mixed", "vertexPaths", "vertexCosts"] },
  { section: "unrooted", ids: ["roots", "subsetEdge", "subsetVertex"] },
  { section: "groups", ids: ["groupSteiner", "groupPaths", "fractional", "rings", "branching"] },
  { section: "real", ids: ["abilene", "abileneGroups", "polska", "geant"] },
];
