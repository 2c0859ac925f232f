/** Any text as TeX that pdflatex sets with its own fonts, and with no package. */

function table(keys: string, commands: string): [string, string][] {
  const values = commands.split(" ");
  return Array.from(keys, (key, position) => [key, values[position] ?? ""]);
}

const GREEK = table(
  "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ∅×→·±",
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau " +
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega " +
    "emptyset times rightarrow cdot pm",
);

const SPELLINGS = new Map<string, string>([
  ...table("#%&_{}", String.raw`\# \% \& \_ $\{$ $\}$`),
  ...table("\\<>|", String.raw`$\backslash$ $<$ $>$ $|$`),
  ...table('$"^~', String.raw`{\char36} \texttt{\char34} \^{} \~{}`),
  // Braces keep these from forming ligatures, such as a dash or an inverted "!".
  ...table("-`'", "{-} {`} {'}"),
  ...table("ßæÆœŒøØłŁıđĐ", String.raw`{\ss} {\ae} {\AE} {\oe} {\OE} {\o} {\O} {\l} {\L} {\i} d D`),
  ...table("–—‘’“”…′″‴", "{--} {---} {`} {'} {``} {''} {\\dots} {$'$} {$''$} {$'''$}"),
  ...table("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "o A B E Z H I K M N O P T X"),
  ...GREEK.map(([letter, name]): [string, string] => [letter, `{$\\${name}$}`]),
]);

const ABOVE = new Map(
  table("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c", "` ' ^ ~ = u . \" r H v"),
);
const BELOW = new Map(table("\u0323\u0326\u0327\u0328\u0331", "d c c c b"));

/** A letter with its accents. Those that TeX lacks, or would have to stack, are left off. */
function letter(base: string, marks: string[]): string | null {
  let spelling = SPELLINGS.get(base) ?? (/^[ -~]$/.test(base) ? base : null);
  if (spelling === null || !/^[a-z]$/i.test(base)) return spelling;
  const [above] = marks.flatMap((mark) => ABOVE.get(mark) ?? []);
  const [below] = marks.flatMap((mark) => BELOW.get(mark) ?? []);
  if (above) spelling = `\\${above}{${/[ij]/.test(base) ? `\\${base}` : base}}`;
  return below ? `\\${below}{${spelling}}` : spelling;
}

function oneLine(content: string): string {
  return content.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").trim();
}

/** Null if it has a letter or a digit that pdflatex lacks, or nothing else. Symbols that it lacks are left out. */
export function tex(content: string): string | null {
  let result = "";
  for (const [cluster] of oneLine(content)
    .normalize("NFD")
    .matchAll(/\P{M}\p{M}*/gu)) {
    const [base = "", ...marks] = cluster;
    const spelling = letter(base, marks);
    if (spelling === null && /[\p{L}\p{N}]/u.test(base)) return null;
    result += spelling ?? "";
  }
  return result.trim() || null;
}

export function comment(content: string): string {
  return `% ${oneLine(content.slice(0, 200))}`;
}
