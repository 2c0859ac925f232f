import type { Script } from "../model";
import { bags } from "./bags";
import { colours } from "./colours";
import { cuts } from "./cuts";
import { groups } from "./groups";
import { hardness } from "./hardness";
import { networks } from "./networks";
import { profiles } from "./profiles";
import { rounding } from "./rounding";
import { sets } from "./sets";
import { tables } from "./tables";
import { vertices } from "./vertices";

/** By the ids of `outline.ts`. */
export const SCRIPTS: Record<string, Script> = {
  ...networks,
  ...bags,
  ...profiles,
  ...tables,
  ...colours,
  ...sets,
  ...vertices,
  ...groups,
  ...rounding,
  ...hardness,
  ...cuts,
};
