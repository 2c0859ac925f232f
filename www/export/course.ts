/** What slides go through: the run's steps or, inside a bag, its tries. Each has the number that the page shows. */
import type { Snapshot } from "../solver/protocol";
import { go, select } from "../store/actions";

export type Unit = "step" | "try";

export interface Course {
  unit: Unit;
  /** Where the run is. */
  now: number;
  atEnd: boolean;
  /** The range to offer, however long it is. */
  first: number;
  last: number;
  goTo: (number: number) => Promise<void>;
}

export function courseOf({ frame, trial, selection: { bag } }: Snapshot): Course {
  if (trial) {
    const goTo = (number: number): Promise<void> => select({ bag, trial: Math.min(number, trial.total) - 1 });
    return { unit: "try", now: trial.position + 1, atEnd: trial.last, first: 1, last: trial.total, goTo };
  }
  const spans = frame.timeline.filter(({ stage, steps }) => stage === frame.stage && steps > 1);
  // A stage of one step is no range, so then it is the whole run.
  const range = spans.length ? spans : frame.timeline;
  const first = Math.min(...range.map((span) => span.first));
  const last = Math.max(...range.map((span) => span.first + span.steps - 1));
  return { unit: "step", now: frame.index, atEnd: frame.last, first, last, goTo: go };
}

/** Part of a file's name, which sorts in order. */
export function numbered(unit: Unit, number: number): string {
  return `${unit}-${String(number).padStart(3, "0")}`;
}
