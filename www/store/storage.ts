/** Small things that the browser keeps. Storage may be blocked or full, and the page works all the same. */

/** Each key ends in the version of what it holds, so that releases never spoil each other's entries. */
const ENTRIES = {
  // These four are only read; see `document/migration.ts` and `lessons/progress.ts`.
  work: ["localStorage", "bagwise.work.1"],
  tab: ["sessionStorage", "bagwise.tab.1"],
  draft: ["localStorage", "bagwise.draft.1"],
  lessons: ["localStorage", "bagwise.lessons.1"],
  progress: ["localStorage", "bagwise.lessons.2"],
  homework: ["localStorage", "bagwise.homework.1"],
  answers: ["localStorage", "bagwise.answers.1"],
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
