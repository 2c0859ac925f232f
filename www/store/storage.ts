/** What the browser keeps. Storage may be blocked or full, and the page works all the same. */

/** Each key ends in the version of what it holds, so that releases never spoil each other's entries. */
const ENTRIES = {
  /** The user's own last instance, as a link of any length. */
  work: ["localStorage", "bagwise.work.1"],
  /** This tab's packed work, if it is too long for the address. */
  tab: ["sessionStorage", "bagwise.tab.1"],
  /** The last instance that was edited. Unlike `work`, it outlasts the opening of a file. */
  draft: ["localStorage", "bagwise.draft.1"],
  lessons: ["localStorage", "bagwise.lessons.1"],
  theme: ["localStorage", "bagwise.theme.1"],
} as const;

export function recall(entry: keyof typeof ENTRIES): string | null {
  const [area, key] = ENTRIES[entry];
  try {
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

/** Returns whether it was kept. */
export function keep(entry: keyof typeof ENTRIES, value: string): boolean {
  const [area, key] = ENTRIES[entry];
  try {
    window[area].setItem(key, value);
    return true;
  } catch {
    return false;
  }
}
