/** The item at a position that is known to be in range. */
export function at<T>(items: ArrayLike<T>, position: number): T {
  const item = items[position];
  if (item === undefined) throw new RangeError(`No item at ${String(position)} of ${String(items.length)}.`);
  return item;
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, position) => position);
}

/** Each number once, the least first. */
export function ascending(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** The positions of the items that pass a test. */
export function positionsOf<T>(items: readonly T[] | undefined, test: (item: T) => unknown): number[] {
  return (items ?? []).flatMap((item, position) => (test(item) ? [position] : []));
}

/** With the item taken out if it is there, and otherwise added at the end. */
export function flip<T>(items: readonly T[], item: T): T[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

/** With some fields of one item replaced. */
export function patched<T>(items: readonly T[], position: number, change: Partial<T>): T[] {
  return items.map((item, place) => (place === position ? { ...item, ...change } : item));
}

/** In the order of binary counting, with the first item as the lowest digit. */
export function subsets<T>(items: readonly T[]): T[][] {
  return range(2 ** items.length).map((bits) => items.filter((_, place) => (bits >> place) & 1));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Remembers the last result, for as long as the keys stay the same. */
export function lastResult<T>(): (keys: readonly unknown[], compute: () => T) => T {
  let last: { keys: readonly unknown[]; value: T } | undefined;
  return (keys, compute) => {
    if (last?.keys.length !== keys.length || last.keys.some((key, position) => key !== keys[position]))
      last = { keys, value: compute() };
    return last.value;
  };
}

/** Remembers one result for each object, for as long as the object lives. A promise that fails is forgotten. */
export function perObject<K extends object, T>(compute: (key: K) => T): (key: K) => T {
  const known = new WeakMap<K, T>();
  return (key) => {
    if (!known.has(key)) {
      const value = compute(key);
      known.set(key, value);
      if (value instanceof Promise) value.catch(() => known.delete(key));
    }
    return known.get(key) as T;
  };
}
