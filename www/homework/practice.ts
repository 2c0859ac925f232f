/** Questions without end, each with its verdict. The address names the one on show. */
import { at } from "../model/collections";
import { KINDS, type Kind, type Question } from "../questions";
import { notify } from "../store/actions";
import { getState, slice } from "../store/store";
import { homework as say } from "../text/homework";
import { fitsHomework } from "./format";
import { goTo } from "./place";
import { poseOn, poseSomewhere } from "./questions";
import { hashOf, randomSeed } from "./seeds";
import { check, sit } from "./sitting";

interface Choice {
  /** Null for any kind. */
  kind: Kind | null;
  seed: number;
  onOpen: boolean;
}

/** `firstTries` says of each question that was checked whether it was right at once. */
export const practice = slice<Choice & { firstTries: ReadonlyMap<string, boolean> }>({
  kind: null,
  seed: 0,
  onOpen: false,
  firstTries: new Map(),
});

function fragmentOf({ kind, seed, onOpen }: Choice): string {
  return `practice=${kind ?? "any"}.${String(seed)}${onOpen ? ".open" : ""}`;
}

async function drawn({ kind, seed, onOpen }: Choice): Promise<Question> {
  const first = hashOf(seed) % KINDS.length;
  const wanted = kind ? [kind] : [...KINDS.slice(first), ...KINDS.slice(0, first)];
  const ground = { instance: getState().instance, newCosts: true };
  for (const one of onOpen ? wanted : []) {
    const question = await poseOn(one, seed, ground);
    if (question) return question;
  }
  if (onOpen) notify(say.practice.unfit);
  return poseSomewhere(at(wanted, 0), seed);
}

export function practise(change: Partial<Choice> = {}): Promise<void> {
  const choice = { ...practice.get(), seed: randomSeed(), ...change };
  choice.onOpen &&= fitsHomework(getState().instance);
  practice.set(choice);
  goTo("practice", fragmentOf(choice));
  return sit(drawn(choice));
}

/** What it cannot read is chosen afresh. */
export function practiseAt(address: string): Promise<void> {
  const [kind, seed = "", open] = address.split(".");
  if (!kind) return practise();
  const chosen = { kind: KINDS.find((id) => id === kind) ?? null, onOpen: open === "open" };
  return practise(/^\d{1,10}$/.test(seed) ? { ...chosen, seed: Number(seed) } : chosen);
}

export async function checkPractice(given: boolean): Promise<void> {
  const key = fragmentOf(practice.get());
  const verdict = await check(given);
  const { firstTries } = practice.get();
  if (verdict && !firstTries.has(key))
    practice.set({ firstTries: new Map(firstTries).set(key, verdict.right && !given) });
}
