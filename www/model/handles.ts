/** Short, distinct stand-ins for vertex names, for use in bags and profiles. */

const LONGEST_KEPT = 3;

let graphemes: Intl.Segmenter | undefined;

/** The letters of a text, as a reader counts them. */
export function letters(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.split("");
  graphemes ??= new Intl.Segmenter();
  return Array.from(graphemes.segment(text), (part) => part.segment);
}

export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const all = letters(text.slice(0, 8 * most));
  return all.length <= most ? text : `${all.slice(0, most - 1).join("")}…`;
}

/** The handles that a name would like, the best first. */
function* wishes(name: string): Generator<string> {
  const plain = letters(name.slice(0, 40).replace(/[^\p{L}\p{M}\p{N}]/gu, ""));
  const [first = "", second = ""] = plain;
  const number = /\d{1,5}$/.exec(name.slice(-6))?.[0];
  if (number && /^\D/.test(first))
    yield (number.length === 1 && /^\D/.test(second) ? first + second : first) + number;
  if (first) yield plain.slice(0, 3).join("");
  if (plain.length === 4) yield plain.join("");
  for (const later of plain.slice(3, 10)) yield first + second + later;
}

export function makeHandles(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const take = (handle: string): string | undefined =>
    taken.has(handle) ? undefined : (taken.add(handle), handle);
  // Short names go first, so that no long name takes one of them.
  const kept = names.map((name) =>
    name.trim() && (name.length <= LONGEST_KEPT || /^\d{1,6}$/.test(name)) ? take(name) : undefined,
  );
  const counts = new Map<string, number>();
  return names.map((name, vertex) => {
    let handle = kept[vertex];
    if (handle) return handle;
    for (const wish of wishes(name)) if (take(wish)) return wish;
    const stem = letters(name.trim().slice(0, 8))[0] ?? "v";
    while (!handle) {
      const count = (counts.get(stem) ?? 1) + 1;
      counts.set(stem, count);
      handle = take(stem + String(count));
    }
    return handle;
  });
}
