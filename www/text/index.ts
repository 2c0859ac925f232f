/** The page's own sentences. A file's notes and the solver's refusals come from the solver, in English. */
import { examples } from "./examples";
import { files } from "./files";
import { help } from "./help";
import { glossary } from "./glossary";
import { kept } from "./kept";
import { limit } from "./limit";
import { lessons } from "./lessons/shell";
import { narrowing } from "./narrowing";
import { network } from "./network";
import { preview } from "./preview";
import { problem } from "./problem";
import { pseudocode } from "./pseudocode";
import { rounding } from "./rounding";
import { rules } from "./rules";
import { settings } from "./settings";
import { share } from "./share";
import { shell } from "./shell";
import { steps } from "./steps";
import { tables } from "./tables";
import { trials } from "./trials";

export const text = {
  examples,
  files,
  help,
  glossary,
  kept,
  lessons,
  limit,
  narrowing,
  network,
  preview,
  problem,
  pseudocode,
  rounding,
  rules,
  settings,
  share,
  shell,
  steps,
  tables,
  trials,
};
