/** Which lessons are finished, and whether the first was offered. It is kept in the browser, if that is allowed. */
import { keep, recall } from "../store/storage";

export interface Progress {
  /** The exercises that were answered rightly, as "lesson.screen", both from 0. */
  solved: string[];
  /** The lessons that were read to their end, from 0. */
  finished: number[];
  offered: boolean;
}

export function storedProgress(): Progress {
  try {
    const { solved, finished, offered } = JSON.parse(recall("lessons") ?? "") as Progress;
    return { solved: solved.map(String), finished: finished.map(Number), offered: offered === true };
  } catch {
    return { solved: [], finished: [], offered: false };
  }
}

export function storeProgress(progress: Progress): void {
  keep("lessons", JSON.stringify(progress));
}
