/** Each student's questions, and the solver's marks for them. */
import { at, range } from "../model/collections";
import { mark, pose, type Kind, type Question } from "../questions";
import type { InstanceJson } from "../solver/types";
import type { Homework, Part, Work } from "./format";
import { hashOf, studentKey, withNewCosts } from "./seeds";

/** How many seeds a network gets to yield a question. Like all that decides the questions, it never changes. */
const TRIES = 3;

export type Mark = "right" | "wrong" | "blank";

/** A network to ask on, and whether its costs are drawn anew. */
export interface Ground {
  instance: InstanceJson;
  newCosts: boolean;
}

/** Null if the network has no such question. */
export async function poseOn(kind: Kind, seed: number, ground?: Ground): Promise<Question | null> {
  for (const attempt of range(TRIES)) {
    const own = hashOf(seed, attempt);
    const question = await pose(
      kind,
      own,
      ground?.newCosts ? withNewCosts(ground.instance, own) : ground?.instance,
    );
    if (question) return question;
  }
  return null;
}

/** A network that fails one student must not leave them without a question, so they get a fresh one. */
export async function poseSomewhere(kind: Kind, seed: number, ground?: Ground): Promise<Question> {
  const question = (ground && (await poseOn(kind, seed, ground))) ?? (await poseOn(kind, seed));
  if (!question) throw new RangeError(`No question of the kind ${kind}.`);
  return question;
}

/** The part that each question belongs to. */
function partsInOrder({ parts }: Homework): Part[] {
  return parts.flatMap((part) => range(part.count).map(() => part));
}

export function kindsOf(homework: Homework): Kind[] {
  return partsInOrder(homework).map(({ kind }) => kind);
}

export function questionOf(homework: Homework, student: string, position: number): Promise<Question> {
  const { kind, network, newCosts = false } = at(partsInOrder(homework), position);
  const ground = network === undefined ? undefined : { instance: at(homework.networks, network), newCosts };
  return poseSomewhere(kind, hashOf(homework.seed, studentKey(student), position), ground);
}

export async function marksOf({ homework, student, answers }: Work): Promise<Mark[]> {
  const marks: Mark[] = [];
  for (const [position, answer] of answers.entries()) {
    const verdict =
      answer === null ? null : await mark(await questionOf(homework, student, position), answer);
    marks.push(!verdict ? "blank" : verdict.right ? "right" : "wrong");
  }
  return marks;
}
