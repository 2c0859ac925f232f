/** Every sentence of the page. To translate it, translate this folder. */
import { examples } from "./examples";
import { files } from "./files";
import { network } from "./network";
import { problem } from "./problem";
import { rounding } from "./rounding";
import { rules } from "./rules";
import { settings } from "./settings";
import { shell } from "./shell";
import { steps } from "./steps";
import { tables } from "./tables";

export const text = {
  examples,
  files,
  network,
  problem,
  rounding,
  rules,
  settings,
  shell,
  steps,
  tables,
};
