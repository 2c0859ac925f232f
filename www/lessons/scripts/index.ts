import { text } from "../../text";
import type { Lesson } from "../model";
import { bags } from "./bags";
import { colours } from "./colours";
import { cuts } from "./cuts";
import { groups } from "./groups";
import { hardness } from "./hardness";
import { networks } from "./networks";
import { profiles } from "./profiles";
import { vertices } from "./vertices";

const SCRIPTS = { networks, bags, profiles, colours, vertices, groups, hardness, cuts };

export const LESSONS: Lesson[] = (Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[]).map((id) => ({
  title: text.lessons[id].title,
  about: text.lessons[id].about,
  screens: SCRIPTS[id],
}));
