/** Any text as TeX that pdflatex sets with its own fonts, and with no package. */

function table(keys: string, commands: string): [string, string][] {
  const values = commands.split(" ");
  return Array.from(keys, (key, position) => [key, values[position] ?? ""]);
}

const GREEK = table(
  "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau " +
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
);

const SYMBOLS = table(
  "∅×÷·±←↑→↓↔⇒⇔∞∪∩∈∉⊂⊆⊇∖≠≤≥≈≡⌈⌉⌊⌋⟨⟩∑∏√✓✗∧∨¬∀∃ℓ○●•▴▾▸",
  "emptyset times div cdot pm leftarrow uparrow rightarrow downarrow leftrightarrow Rightarrow Leftrightarrow infty cup cap " +
    "in notin subset subseteq supseteq setminus neq leq geq approx equiv lceil rceil lfloor rfloor langle " +
    "rangle Sigma Pi surd surd times wedge vee neg forall exists ell circ bullet bullet bigtriangleup " +
    "bigtriangledown triangleright",
);

function script(sign: string): (entry: [string, string]) => [string, string] {
  return ([key, plain]) => [key, `{$${sign}${plain}$}`];
}

const SPELLINGS = new Map<string, string>([
  ...table("#%&_{}", String.raw`\# \% \& \_ $\{$ $\}$`),
  ...table("\\<>|", String.raw`$\backslash$ $<$ $>$ $|$`),
  ...table('$"^~', String.raw`{\char36} \texttt{\char34} \^{} \~{}`),
  // Braces keep these from forming ligatures, such as a dash or an inverted "!".
  ...table("-`'", "{-} {`} {'}"),
  ...table("ßæÆœŒøØłŁıđĐ", String.raw`{\ss} {\ae} {\AE} {\oe} {\OE} {\o} {\O} {\l} {\L} {\i} d D`),
  ...table("–—‘’“”…′″‴", "{--} {---} {`} {'} {``} {''} {\\dots} {$'$} {$''$} {$'''$}"),
  ...table("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "o A B E Z H I K M N O P T X"),
  ...table("−⁄", "{$-$} /"),
  ...table("⁰¹²³⁴⁵⁶⁷⁸⁹ʲ", "0 1 2 3 4 5 6 7 8 9 j").map(script("^")),
  ...table("₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9").map(script("_")),
  ...[...GREEK, ...SYMBOLS].map(([letter, name]): [string, string] => [letter, `{$\\${name}$}`]),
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

/** A spelling for each character, or null for one that pdflatex lacks. */
function spell(content: string): (string | null)[] {
  const spaced = content.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").replace(/\p{Cf}/gu, "");
  return (spaced.match(/\P{M}\p{M}*/gu) ?? []).flatMap((cluster) => {
    const whole = SPELLINGS.get(cluster);
    if (whole) return whole;
    // This also takes apart fractions and ligatures.
    const parts = cluster.normalize("NFKD").matchAll(/(\P{M})(\p{M}*)/gu);
    return Array.from(parts, ([, base = "", marks = ""]) => letter(base, [...marks]));
  });
}

export function canSet(content: string): boolean {
  return !spell(content).includes(null);
}

/** What pdflatex lacks becomes a question mark. */
export function tex(content: string): string {
  return spell(content)
    .map((spelling) => spelling ?? "?")
    .join("");
}

export function comment(content: string): string {
  return `% ${content
    .slice(0, 200)
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim()}`;
}
