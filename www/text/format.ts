/** Numbers and lists, in the page's language. */

const LOCALE = "en";

const decimals = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 3 });
const digits = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 3 });
const compact = new Intl.NumberFormat(LOCALE, { notation: "compact", maximumSignificantDigits: 3 });

export function number(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return value.toExponential(2);
  return (size < 1 ? digits : decimals).format(value);
}

/** A number for a label in a drawing, where room is short. */
export function brief(value: number): string {
  if (value >= 1e15 || value < 1) return number(value);
  return value >= 1e5 ? compact.format(value) : String(Number(value.toFixed(value < 100 ? 2 : 0)));
}

/** "7/9" if it is a ratio of small numbers, and otherwise "0.517". */
export function fraction(value: number): string {
  for (let below = 2; below <= 32; below++) {
    const above = Math.round(value * below);
    if (above % below !== 0 && Math.abs(value * below - above) < 1e-6)
      return `${String(above)}/${String(below)}`;
  }
  return number(Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(3)));
}

/** As `fraction`, where room is short: "7/9" or "0.52". */
export function briefShare(value: number): string {
  const exact = fraction(value);
  return !exact.includes(".") ? exact : value < 0.005 ? "≈0" : value.toFixed(2);
}

function inDigits(whole: number, digits: string): string {
  return String(whole).replace(/\d/g, (digit) => digits.charAt(Number(digit)));
}

/** A count that is given by its log₁₀. */
export function magnitude(log10: number): string {
  if (log10 < 7) return number(Math.round(10 ** log10));
  return `about 10${inDigits(Math.round(log10), "⁰¹²³⁴⁵⁶⁷⁸⁹")}`;
}

export function subscript(whole: number): string {
  return inDigits(whole, "₀₁₂₃₄₅₆₇₈₉");
}

/** As `magnitude`, for a logarithm that has been rounded. */
export function roughly(log10: number): string {
  return log10 < 2 || log10 >= 7 ? magnitude(log10) : `about ${number(Number((10 ** log10).toPrecision(2)))}`;
}

export function percent(share: number): string {
  return `${String(Math.round(share * 100))}%`;
}

/** "1 edge", "2 edges". */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

/** "a, b and c". Past `most` items it says how many more there are. */
export function list<T>(items: readonly T[], show: (item: T) => unknown, most = 5, word = "and"): unknown[] {
  const shown = items.slice(0, items.length > most + 1 ? most : undefined).map(show);
  if (shown.length < items.length) shown.push(`${number(items.length - shown.length)} more`);
  return shown.flatMap((item, position) =>
    position === 0 ? [item] : [position === shown.length - 1 ? ` ${word} ` : ", ", item],
  );
}

export function joined(items: readonly unknown[], separator: unknown): unknown[] {
  return items.flatMap((item, position) => (position === 0 ? [item] : [separator, item]));
}
