/** The control of an example that is a whole family. */
import { html, nothing } from "lit-html";
import { openExample } from "../document";
import { branching, branchingOf, DEPTHS, type Branching } from "../examples/branching";
import type { State } from "../store/state";
import { text } from "../text";
import { segmented } from "./parts";

export function familyControl({ example, instance, options, run }: State): unknown {
  if (example !== "branching" || !run) return nothing;
  const now = branchingOf(instance);
  const choice = (label: string, key: keyof Branching, values: number[]): unknown =>
    segmented(
      label,
      values.map((value) => [value, String(value)]),
      now[key],
      (value) =>
        openExample("branching", {
          instance: branching({ ...now, [key]: value }),
          options,
          step: { stage: run.frame.stage },
        }),
    );
  return html`<div class="family">
    ${choice(text.examples.depth, "depth", DEPTHS)}${choice(text.examples.paths, "k", [1, 2])}
  </div>`;
}
