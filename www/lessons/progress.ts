/** Which lessons are finished, and whether the first was offered. It is kept in the browser, if that is allowed. */
const KEY = "bagwise.lessons.1";

export interface Progress {
  /** The exercises that were answered rightly, as "lesson.screen", both from 0. */
  solved: string[];
  /** The lessons that were read to their end, from 0. */
  finished: number[];
  offered: boolean;
}

export function storedProgress(): Progress {
  try {
    const { solved, finished, offered } = JSON.parse(localStorage.getItem(KEY) ?? "") as Progress;
    return { solved: solved.map(String), finished: finished.map(Number), offered: offered === true };
  } catch {
    return { solved: [], finished: [], offered: false };
  }
}

export function storeProgress(progress: Progress): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(progress));
  } catch {
    // Without storage, progress lasts for this visit.
  }
}
