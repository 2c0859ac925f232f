/** The page's features. None imports another; `store/feature.ts` says what each may add. */
import { demands } from "./demands";
import { exports } from "./export";
import { glossary } from "./glossary";
import { handsOn } from "./hands-on";
import { help } from "./help";
import { homework } from "./homework";
import { lessons } from "./lessons";
import { present } from "./present";
import { share } from "./share";
import type { Feature } from "./store/feature";

export const FEATURES: Feature[] = [
  demands,
  exports,
  help,
  glossary,
  lessons,
  present,
  share,
  handsOn,
  homework,
];
