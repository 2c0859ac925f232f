/** A copy of the last edited instance in the browser's storage, which outlasts whatever is opened next. */
import type { InstanceJson } from "../../solver/types";

const KEY = "bagwise.draft.v1";

export interface Draft {
  title: string;
  /** In the instance format, and unchecked. */
  json: string;
}

function stored(): Draft | null {
  try {
    const { title, json } = JSON.parse(localStorage.getItem(KEY) ?? "") as Partial<Draft>;
    return typeof title === "string" && typeof json === "string" ? { title, json } : null;
  } catch {
    return null;
  }
}

let draft = stored();

export function lastDraft(): Draft | null {
  return draft;
}

export function keepDraft(title: string, instance: InstanceJson): void {
  draft = { title, json: JSON.stringify(instance) };
  try {
    localStorage.setItem(KEY, JSON.stringify(draft));
  } catch {
    // Storage may be full or forbidden. The draft then lasts as long as the page.
  }
}
