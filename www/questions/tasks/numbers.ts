/** Tasks that are answered with a value for each field, or by marking what is true. */
import { at, range } from "../../model/collections";
import { fraction } from "../../text/format";
import { verdicts } from "../../text/questions/verdicts";
import type { Scene } from "../../views/network/scene";
import { picksOf, type Field, type Picks, type Task, type Verdict, type Wording } from "../task";

export interface Asked {
  label: string;
  answer: number;
  /** Why this other value is wrong. */
  hint: (given: number) => unknown;
  /** What the network shows beside the hint. */
  scene?: Scene;
}

/** Each field has one right answer among its values. */
export function fieldsTask({ prompt, moral }: Wording, fields: (Asked & Pick<Field, "values">)[]): Task {
  const grade = (picks: Picks): Verdict => {
    for (const [field, { label, answer, hint, scene }] of fields.entries()) {
      const given = picks.get(field);
      if (given === undefined) return { right: false, why: verdicts.unanswered(label) };
      if (given !== answer) return { right: false, why: hint(given), scene };
    }
    return { right: true, why: moral };
  };
  return {
    prompt,
    input: { kind: "figures", fields: fields.map(({ label, values }, id) => ({ id, label, values })) },
    grade,
    solution: () => new Map(fields.map(({ answer }, field) => [field, answer])),
  };
}

/** Each number is picked from among the answers and the `decoys`. Those that read alike are one. */
export function numbersTask(words: Wording, asked: Asked[], decoys: number[]): Task {
  const named = new Map([...decoys, ...asked.map(({ answer }) => answer)].map((one) => [fraction(one), one]));
  const values = [...named]
    .sort((a, b) => a[1] - b[1])
    .map(([name, value]): [number, string] => [value, name]);
  const fields = asked.map((one) => ({
    ...one,
    values,
    answer: named.get(fraction(one.answer)) ?? one.answer,
  }));
  return fieldsTask(words, fields);
}

export interface Claim {
  label: string;
  picture?: unknown;
  holds: boolean;
  /** Why it holds, or does not, and what the network then shows. */
  why: unknown;
  scene?: Scene;
}

/** Mark every claim that holds. One that is marked wrongly is explained before one that is missed. */
export function claimsTask({ prompt, moral }: Wording, claims: Claim[]): Task {
  return {
    prompt,
    input: { kind: "other", options: claims.map(({ label, picture }, id) => ({ id, label, picture })) },
    grade(picks) {
      const mistakes = claims.filter(({ holds }, id) => picks.has(id) !== holds);
      const wrong = mistakes.find(({ holds }) => !holds) ?? mistakes[0];
      return wrong ? { right: false, why: wrong.why, scene: wrong.scene } : { right: true, why: moral };
    },
    solution: () => picksOf(range(claims.length).filter((id) => at(claims, id).holds)),
  };
}
