/** A homework and a student's work, as files and as links. Both formats are public; see docs/homework.md. */
import { pack, unpack } from "../document/packing";
import { checked } from "../document/work";
import { suppliedTree } from "../model/bag-tree";
import { perObject, sum } from "../model/collections";
import { networkOf } from "../model/network";
import { KINDS, type Kind } from "../questions";
import type { InstanceJson } from "../solver/types";
import { homework as say } from "../text/homework";
import { hashOf, studentKey } from "./seeds";

const VERSION = 1;
const MAX_BYTES = 2 ** 20;
export const MAX_QUESTIONS = 50;
export const MAX_LETTERS = 100;
export const MAX_SEED = 2 ** 32 - 1;
export const MAX_VERTICES = 60;
export const MAX_EDGES = 150;

/** Some questions of one kind. */
export interface Part {
  kind: Kind;
  count: number;
  /** A position in `networks`. Without it, each question has a fresh network. */
  network?: number;
  /** Whether that network's costs are drawn anew for each question. */
  newCosts?: boolean;
}

export interface Homework {
  title: string;
  seed: number;
  parts: Part[];
  networks: InstanceJson[];
}

export interface Work {
  student: string;
  homework: Homework;
  /** For each question, what was answered, or null. */
  answers: unknown[];
}

export type Paper = { homework: Homework } | { work: Work };

export function questionCount({ parts }: Homework): number {
  return sum(parts.map(({ count }) => count));
}

/** All of a network that bears on its questions, however a reader spells it. */
function essenceOf(instance: InstanceJson): unknown {
  const { vertices, edges } = networkOf(instance);
  const { connectivity, root, demands = [], subset } = instance;
  return [
    [connectivity, String(root ?? "")],
    vertices.map(({ id, cost }) => [String(id), cost]),
    edges.map(({ ends, cost }) => [ends, cost]),
    demands.map((demand) => [String(demand.root ?? root), demand.group.map(String), demand.k ?? 1]),
    subset && [subset.terminals.map(String), subset.k ?? 1],
    suppliedTree(instance),
  ];
}

/** Equal for two homeworks if they have one title, and ask each student the same. */
export const identityOf = perObject(({ title, seed, parts, networks }: Homework): string => {
  const asked = parts.map(({ kind, count, network, newCosts }) => [kind, count, network, Boolean(newCosts)]);
  return JSON.stringify([title, seed, asked, networks.map(essenceOf)]);
});

/** Short enough to compare by eye. */
export function codeOf(homework: Homework): string {
  return (hashOf(identityOf(homework)) >>> 12).toString(16).toUpperCase().padStart(5, "0");
}

export function fitsHomework({ nodes, edges }: InstanceJson): boolean {
  return nodes.length <= MAX_VERTICES && edges.length <= MAX_EDGES;
}

export function jsonOf(paper: Paper): object {
  if ("work" in paper) return { bagwise: "work", version: VERSION, ...paper.work };
  return { bagwise: "homework", version: VERSION, ...paper.homework };
}

export async function fragmentOf(paper: Paper): Promise<string> {
  return `${"work" in paper ? "work" : "homework"}=${await pack(JSON.stringify(jsonOf(paper)))}`;
}

function wrong(field: string): never {
  throw new Error(say.faults.field(field));
}

function record(value: unknown, field: string): Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : wrong(field);
}

function listOf(value: unknown, field: string): unknown[] {
  return Array.isArray(value) && value.length <= MAX_QUESTIONS ? value : wrong(field);
}

function whole(value: unknown, field: string, least: number, most: number): number {
  return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most
    ? value
    : wrong(field);
}

function words(value: unknown, field: string): string {
  return typeof value === "string" && value.length <= MAX_LETTERS ? value : wrong(field);
}

/** It goes through the same reader as an instance file. */
async function networkFrom(value: unknown): Promise<InstanceJson> {
  const given = record(value, "networks");
  const read = await checked(given);
  if (read.nodes.length === 0 || !fitsHomework(read)) wrong("networks");
  return read;
}

export async function homeworkFrom(value: unknown): Promise<Homework> {
  const given = record(value, "homework");
  const networks = await Promise.all(listOf(given.networks ?? [], "networks").map(networkFrom));
  const parts = listOf(given.parts, "parts").map((item): Part => {
    const { kind, count, network, newCosts } = record(item, "parts");
    const known = KINDS.find((id) => id === words(kind, "kind"));
    if (!known) throw new Error(say.faults.kind(String(kind)));
    const part = { kind: known, count: whole(count, "count", 1, MAX_QUESTIONS) };
    if (network === undefined) return part;
    return {
      ...part,
      network: whole(network, "network", 0, networks.length - 1),
      newCosts: newCosts === true,
    };
  });
  const homework = {
    title: words(given.title, "title"),
    seed: whole(given.seed, "seed", 0, MAX_SEED),
    parts,
    networks,
  };
  whole(questionCount(homework), "parts", 1, MAX_QUESTIONS);
  return homework;
}

/** Fields that it does not know are passed over. */
export async function paperFrom(json: string): Promise<Paper> {
  let given: Record<string, unknown>;
  try {
    given = record(JSON.parse(json), "bagwise");
  } catch {
    throw new Error(json.includes('"bagwise"') ? say.faults.damagedFile : say.faults.foreign);
  }
  if (given.bagwise !== "homework" && given.bagwise !== "work") throw new Error(say.faults.foreign);
  if (whole(given.version, "version", 1, Infinity) > VERSION) throw new Error(say.faults.newer);
  if (given.bagwise === "homework") return { homework: await homeworkFrom(given) };
  const homework = await homeworkFrom(given.homework);
  const [student, answers] = [words(given.student, "student"), listOf(given.answers, "answers")];
  if (!studentKey(student)) wrong("student");
  if (answers.length !== questionCount(homework)) wrong("answers");
  return { work: { student, homework, answers } };
}

/** What follows `homework=` or `work=` in a link. */
export async function paperIn(packed: string): Promise<Paper> {
  const json = await unpack(packed, MAX_BYTES).catch(() => {
    throw new Error(say.faults.damagedLink);
  });
  return paperFrom(json);
}

/** A reader for each link in a text, or else one for the text as a file. */
export function readersOf(content: string): (() => Promise<Paper>)[] {
  const links = content.trimStart().startsWith("{") ? [] : [...content.matchAll(/#(?:home)?work=([\w-]+)/g)];
  const packed = new Set(links.map(([, data = ""]) => data));
  return packed.size ? [...packed].map((data) => () => paperIn(data)) : [() => paperFrom(content)];
}
