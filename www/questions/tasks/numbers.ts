/** Tasks that are answered with numbers, or by marking what is true. */
import { at, range } from "../../model/collections";
import { fraction } from "../../text/format";
import { verdicts } from "../../text/questions/verdicts";
import { picksOf, type Picks, type Task, type Verdict } from "../task";

export interface Asked {
  label: string;
  answer: number;
  /** Why this other value is wrong. */
  hint: (given: number) => unknown;
}

/** Each number is picked from among the answers and the `decoys`. */
export function numbersTask(prompt: unknown, asked: Asked[], decoys: number[], moral: unknown): Task {
  const values = new Map(
    [...decoys, ...asked.map(({ answer }) => answer)].map((one) => [fraction(one), one]),
  );
  const grade = (picks: Picks): Verdict => {
    for (const [field, { label, answer, hint }] of asked.entries()) {
      const given = picks.get(field);
      if (given === undefined) return { right: false, why: verdicts.unanswered(label) };
      if (fraction(given) !== fraction(answer)) return { right: false, why: hint(given) };
    }
    return { right: true, why: moral };
  };
  return {
    prompt,
    input: {
      kind: "figures",
      fields: asked.map(({ label }) => ({ label })),
      values: [...values].sort((a, b) => a[1] - b[1]).map(([name, value]) => [value, name]),
    },
    grade,
    solution: () =>
      new Map(asked.map(({ answer }, field) => [field, values.get(fraction(answer)) ?? answer])),
  };
}

export interface Claim {
  label: string;
  holds: boolean;
  /** Why it holds, or does not. */
  why: unknown;
}

/** Mark every claim that holds. */
export function claimsTask(prompt: unknown, claims: Claim[], moral: unknown): Task {
  return {
    prompt,
    input: { kind: "other", options: claims.map(({ label }, id) => ({ id, label })) },
    grade(picks) {
      const wrong = claims.find(({ holds }, id) => picks.has(id) !== holds);
      return { right: !wrong, why: wrong ? wrong.why : moral };
    },
    solution: () => picksOf(range(claims.length).filter((id) => at(claims, id).holds)),
  };
}
