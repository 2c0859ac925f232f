/** The lessons' sentences: one file a lesson, and two that they share. */
import { bags } from "./bags";
import { colours } from "./colours";
import { cuts } from "./cuts";
import { groups } from "./groups";
import { hardness } from "./hardness";
import { networks } from "./networks";
import { profiles } from "./profiles";
import { shell } from "./shell";
import { verdicts } from "./verdicts";
import { vertices } from "./vertices";

export const lessons = {
  shell,
  verdicts,
  networks,
  bags,
  profiles,
  colours,
  vertices,
  groups,
  hardness,
  cuts,
};
