/** A copy of the last edited instance in the browser's storage, which outlasts whatever is opened next. */
import { keep, recall } from "../../store/storage";
import type { InstanceJson } from "../../solver/types";

/** A longer one would crowd the open instance out of storage, so it lasts only as long as the page. */
const LONGEST = 1_000_000;

export interface Draft {
  title: string;
  /** In the instance format, and unchecked. */
  json: string;
}

function stored(): Draft | null {
  try {
    const { title, json } = JSON.parse(recall("draft") ?? "") as Partial<Draft>;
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
  if (draft.json.length <= LONGEST) keep("draft", JSON.stringify(draft));
}
