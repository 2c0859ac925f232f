/** How far the learner has come. It is kept in the browser, if that is allowed. */
import { keep, recall } from "../store/storage";
import { slice } from "../store/store";
import { lessonOf, NUMBERED } from "./outline";

export interface Progress {
  /** The screens whose question was answered rightly. */
  solved: string[];
  /** The lessons that were read to their end. */
  finished: string[];
  /** Whether the first lesson has been offered. */
  offered: boolean;
}

/** `open` is the screen on show. */
export const standing = slice<{ progress?: Progress; open?: string }>({});

function parsed(stored: string | null): Progress {
  try {
    const { solved, finished, offered } = JSON.parse(stored ?? "") as Progress;
    return { solved: solved.map(String), finished: finished.map(String), offered: offered === true };
  } catch {
    return { solved: [], finished: [], offered: false };
  }
}

/** Release 0.1 stored a lesson as its position, and a screen as "lesson.screen", both from 0. */
export function renamed({ solved, finished, offered }: Progress): Progress {
  const screensOf = (lesson: string | undefined): string[] => NUMBERED[Number(lesson)] ?? [];
  return {
    solved: solved
      .map((name) => name.split("."))
      .flatMap(([lesson, screen]) => screensOf(lesson)[Number(screen)] ?? []),
    finished: finished.flatMap(screensOf).flatMap((screen) => lessonOf(screen)?.id ?? []),
    offered,
  };
}

function merged(...all: Partial<Progress>[]): Progress {
  return {
    solved: [...new Set(all.flatMap(({ solved = [] }) => solved))],
    finished: [...new Set(all.flatMap(({ finished = [] }) => finished))],
    offered: all.some(({ offered }) => offered),
  };
}

export function storedProgress(): Progress {
  return merged(renamed(parsed(recall("lessons"))), parsed(recall("progress")));
}

export function record(more: Partial<Progress> = {}): void {
  // Another tab may have made progress too.
  const progress = merged(storedProgress(), standing.get().progress ?? {}, more, { offered: true });
  keep("progress", JSON.stringify(progress));
  standing.set({ progress });
}
