/** Seeded choices. Stored work depends on every throw, so nothing here may change. */
import { at } from "../../model/collections";

export interface Dice {
  /** A whole number from 0 up to, but not including, `bound`. */
  below: (bound: number) => number;
  pick: <T>(items: readonly T[]) => T;
  shuffled: <T>(items: Iterable<T>) => T[];
}

/** FNV-1a of the words as JSON, in UTF-8. */
export function fnv(words: unknown[]): number {
  const bytes = new TextEncoder().encode(JSON.stringify(words));
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5);
}

/** Mulberry32, started from the hash of the words. */
export function diceOf(...words: (string | number)[]): Dice {
  let state = fnv(words);
  const below = (bound: number): number => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
  return {
    below,
    pick: (items) => at(items, below(items.length)),
    shuffled(items) {
      const left = [...items];
      return [...left].flatMap(() => left.splice(below(left.length), 1));
    },
  };
}
