/** The width and the feasibility of the instance under edit. */
import { isBare } from "../../model/network";
import { Solver } from "../../solver/client";
import type { InstanceJson, Routes } from "../../solver/types";
import { runner } from "../../store/driver";
import { getState, slice } from "../../store/store";
import { follow, openRun } from "../judge";
import { EDIT_MODE } from "../parts";
import { widthProbe } from "./edits";

export interface Check {
  instance: InstanceJson;
  /** Of the supplied decomposition, or of the one that the solver finds for the graph alone. */
  width: number;
  /** With the roots in every bag, as the run has it; null if there is no run. */
  rootedWidth: number | null;
  requirements: number;
  /** How many of those are unmet with everything bought, and the first such. */
  unmet: number;
  blocked: Routes | null;
}

export const checked = slice<{ check?: Check }>({});

const prober = new Solver();

async function widthOf(instance: InstanceJson): Promise<number> {
  const bags = instance.decomposition?.bags;
  if (bags) return bags.reduce((most, bag) => Math.max(most, bag.length - 1), 0);
  if (instance.edges.length === 0) return 0;
  await prober.show({ id: 0, instance: widthProbe(instance), options: { engine: "cut" } }, [], {});
  // The probe's own root is in every bag.
  return (await prober.normalTree()).width - 1;
}

async function check(): Promise<void> {
  const run = await openRun();
  const { instance } = getState();
  if (!run && !isBare(instance)) return;
  const [width, tree, all] = await Promise.all([
    widthOf(instance),
    run && runner.normalTree(),
    run && runner.assess({ edges: instance.edges.map((_, edge) => [edge, 0]) }),
  ]);
  const rootedWidth = tree?.width || null;
  checked.set({
    check: {
      instance,
      width: instance.decomposition ? width : Math.min(width, rootedWidth ?? width),
      rootedWidth,
      requirements: run?.overview.requirements.length ?? 0,
      unmet: all?.unmet ?? 0,
      blocked: all?.routes.find(({ cut }) => cut) ?? null,
    },
  });
}

export function watchCheck(): void {
  follow(({ mode, instance, options }) => (mode === EDIT_MODE ? [instance, options] : null), check);
}
