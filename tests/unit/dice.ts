/** Seeded whole numbers below a bound. */
export function dice(seed: number) {
  return (bound: number) =>
    ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % Math.max(1, bound);
}
