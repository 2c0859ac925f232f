/** Doing a homework. Each answer is stored in the browser as it is given. */
import { range } from "../model/collections";
import type { Draft } from "../questions/inputs";
import { keep, recall } from "../store/storage";
import { slice } from "../store/store";
import { fragmentOf, identityOf, questionCount, type Homework, type Work } from "./format";
import { goTo, place } from "./place";
import { questionOf } from "./questions";
import { hashOf, studentKey } from "./seeds";
import { redraft, sit, sitting } from "./sitting";

const MAX_STORED = 100;

interface Stored {
  homework: number;
  student: string;
  answers: unknown[];
}

interface Desk {
  /** The student is empty until a name is given. */
  work: Work | null;
  /** One past the last question, the work is handed in. */
  position: number;
  /** Whether the browser refused to store the answers. */
  unstored: boolean;
}

export const desk = slice<Desk>({ work: null, position: 0, unstored: false });

/** The latest first. */
function stored(): Stored[] {
  try {
    const all = JSON.parse(recall("answers") ?? "[]") as Stored[];
    return all.filter(({ student, answers }) => typeof student === "string" && Array.isArray(answers));
  } catch {
    return [];
  }
}

function storedFor(homework: Homework): Stored[] {
  const id = hashOf(identityOf(homework));
  return stored().filter((one) => one.homework === id);
}

/** What is given, and for the rest what the browser holds, perhaps from another tab. */
function answersOf(homework: Homework, student: string, given: unknown[] = []): unknown[] {
  const own = storedFor(homework).find((one) => studentKey(one.student) === studentKey(student));
  return range(questionCount(homework)).map((position) => given[position] ?? own?.answers[position] ?? null);
}

function store(work: Work): void {
  const { student, answers } = work;
  const homework = hashOf(identityOf(work.homework));
  const others = stored().filter(
    (one) => one.homework !== homework || studentKey(one.student) !== studentKey(student),
  );
  const kept = keep(
    "answers",
    JSON.stringify([{ homework, student, answers }, ...others].slice(0, MAX_STORED)),
  );
  desk.set({ work, unstored: !kept });
}

/** Asks for a name, and suggests the last that was given for this homework. */
export async function welcome(homework: Homework, fragment?: string): Promise<void> {
  const address = fragment ?? (await fragmentOf({ homework }));
  desk.set({ work: { homework, student: storedFor(homework)[0]?.student ?? "", answers: [] } });
  goTo("welcome", address);
}

export function turnTo(position: number): void {
  const { work: before, unstored } = desk.get();
  if (!before) return;
  const work = unstored ? before : { ...before, answers: answersOf(before.homework, before.student) };
  desk.set({ work, position });
  if (position < work.answers.length)
    void sit(questionOf(work.homework, work.student, position), work.answers[position]);
}

/** Goes to the first question that has no answer. */
export function begin({ homework, student, answers: given }: Work, fragment = place.get().fragment): void {
  const answers = answersOf(homework, student, given);
  store({ homework, student: student.trim(), answers });
  goTo("answer", fragment);
  turnTo(answers.includes(null) ? answers.indexOf(null) : answers.length);
}

export function answer(draft: Draft): void {
  const [{ work, position, unstored }, { now }] = [desk.get(), sitting.get()];
  redraft(draft);
  if (!work || !now || draft.picks === now.draft.picks) return;
  const answers = unstored ? [...work.answers] : answersOf(work.homework, work.student);
  answers[position] = draft.picks.size ? [...draft.picks] : null;
  store({ ...work, answers });
}

/** Shows what a link to some work holds, without its marks. */
export function showReceipt(work: Work, fragment: string): void {
  desk.set({ work });
  goTo("receipt", fragment);
}
