/** Undo and redo, as plain data. */

const MAX_KEPT = 200;

export interface History<T> {
  past: readonly T[];
  future: readonly T[];
}

export const NO_HISTORY: History<never> = { past: [], future: [] };

export type Direction = "undo" | "redo";

/** The history once `present` has been replaced by something new. */
export function recorded<T>({ past }: History<T>, present: T): History<T> {
  return { past: [...past, present].slice(-MAX_KEPT), future: [] };
}

/** One step along the history; null at its end. */
export function travelled<T>(
  { past, future }: History<T>,
  present: T,
  direction: Direction,
): { history: History<T>; present: T } | null {
  const next = (direction === "undo" ? past : future).at(-1);
  if (next === undefined) return null;
  const history =
    direction === "undo"
      ? { past: past.slice(0, -1), future: [...future, present] }
      : { past: [...past, present], future: future.slice(0, -1) };
  return { history, present: next };
}
