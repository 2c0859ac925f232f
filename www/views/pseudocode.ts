/** The algorithm beside the run, with the lines that are at work lit. */
import { html, nothing } from "lit-html";
import type { Snapshot } from "../solver/protocol";
import type { Phase, Stage, Trial } from "../solver/types";
import { text } from "../text";
import type { Line } from "../text/pseudocode";
import { reveal } from "./reveal";

const PASSES: Partial<Record<Phase, Stage>> = {
  inside: "inside",
  profiles: "profiles",
  costs: "costs",
  cuts: "cuts",
};

/** The line at which a trial ends. */
function partOf({ misfit, cell }: Trial, stage: Stage): Line["part"] {
  if (stage === "profiles") return cell?.row.verdict.kind === "invalid" ? "drop" : "make";
  if (misfit) return stage === "cuts" ? "drop" : "pick";
  return stage === "inside" ? "make" : "keep";
}

export function pseudocodeView({ overview, frame, table, trial }: Snapshot): unknown {
  const stage = (trial && table && PASSES[table.phase]) ?? frame.stage;
  const hasFailed = !trial && (frame.step.kind === "limit" || frame.step.kind === "infeasible");
  const isLit = (line: Line): boolean =>
    !hasFailed && line.stage === stage && (!trial || line.part === partOf(trial, stage));
  const lines = text.pseudocode.lines(overview, frame.timeline[1]?.stage === "narrow");
  const last = lines.findLast(isLit);
  const item = (line: Line): unknown =>
    html`<li
      data-depth=${line.depth}
      aria-current=${isLit(line) ? "step" : nothing}
      ${reveal(line === last ? `${stage} ${line.part ?? ""}` : null)}
    >
      ${line.words}
    </li>`;
  // A short window starts with it folded, to leave the tree its room.
  return html`<details class="card pseudocode" data-testid="pseudocode" ?open=${innerHeight >= 700}>
    <summary><h2>${text.pseudocode.title}</h2></summary>
    <ol class="scroll" tabindex="0">
      ${lines.map(item)}
    </ol>
  </details>`;
}
