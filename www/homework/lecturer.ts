/** Setting a homework. The draft is stored in the browser. */
import { positioned } from "../document/download";
import { checked } from "../document/work";
import { patched, range } from "../model/collections";
import { mark, type Kind } from "../questions";
import type { InstanceJson } from "../solver/types";
import type { State } from "../store/state";
import { getState, slice } from "../store/store";
import { keep, recall } from "../store/storage";
import { homework as say } from "../text/homework";
import { fitsHomework, homeworkFrom, MAX_QUESTIONS, questionCount, type Homework, type Part } from "./format";
import { goTo } from "./place";
import { poseOn, type Ground } from "./questions";
import { randomSeed } from "./seeds";
import { fail } from "./sitting";

const MAX_SEEDS = 200;
/** So many students' questions are compared, to see whether they differ. */
const COMPARED = 6;

/** What a trial on the open network has to say. */
type Finding = keyof typeof say.setter.findings;

interface Setter {
  draft: Homework;
  /** The draft that another has just taken the place of. */
  replaced: Homework | null;
  /** Where the next questions are asked. */
  onOpen: boolean;
  newCosts: boolean;
  /** The trials on the open network that are under way, and what the earlier ones found. */
  trying: Promise<unknown>[];
  found: { instance?: InstanceJson; kinds: Partial<Record<Kind, Finding>> };
}

export function blankHomework(): Homework {
  return { title: say.usualTitle, seed: randomSeed(), parts: [], networks: [] };
}

export const setter = slice<Setter>({
  draft: blankHomework(),
  replaced: null,
  onOpen: false,
  newCosts: true,
  trying: [],
  found: { kinds: {} },
});

function stored(): { draft?: unknown; seeds: unknown[] } {
  try {
    const { draft, seeds } = JSON.parse(recall("homework") ?? "{}") as Record<string, unknown>;
    return { draft, seeds: Array.isArray(seeds) ? seeds : [] };
  } catch {
    return { seeds: [] };
  }
}

/** Whether it was set in this browser, whose user may then see its marks unasked. */
export function wasSetHere({ seed }: Homework): boolean {
  return stored().seeds.includes(seed);
}

export async function openSetter(): Promise<void> {
  const before = setter.get().draft;
  const draft = before.parts.length ? null : await homeworkFrom(stored().draft).catch(() => null);
  if (draft && setter.get().draft === before) setter.set({ draft });
  goTo("set");
}

/** Networks that no part uses are dropped. */
export function revise(change: Partial<Homework>): void {
  const next = { ...setter.get().draft, ...change };
  const used = [...next.networks.keys()].filter((id) => next.parts.some(({ network }) => network === id));
  const draft = {
    ...next,
    networks: next.networks.filter((_, id) => used.includes(id)),
    parts: next.parts.map((part) =>
      part.network === undefined ? part : { ...part, network: used.indexOf(part.network) },
    ),
  };
  setter.set({ draft });
  const seeds = [...new Set([draft.seed, ...stored().seeds])].slice(0, MAX_SEEDS);
  keep("homework", JSON.stringify({ draft, seeds }));
}

export function replaceDraft(next: Homework): void {
  const { draft } = setter.get();
  setter.set({ replaced: draft.parts.length ? draft : null });
  revise(next);
}

export function setCount(position: number, count: number): void {
  const parts = patched(setter.get().draft.parts, position, { count });
  revise({ parts: parts.filter((part) => part.count > 0) });
}

function append(kind: Kind, { instance, newCosts }: Partial<Ground> = {}): void {
  const { draft } = setter.get();
  if (questionCount(draft) >= MAX_QUESTIONS) return;
  const known = draft.networks.findIndex((other) => JSON.stringify(other) === JSON.stringify(instance));
  const networks = instance && known < 0 ? [...draft.networks, instance] : draft.networks;
  const part: Part = {
    kind,
    count: 1,
    ...(instance && { network: known < 0 ? draft.networks.length : known, newCosts }),
  };
  const twin = draft.parts.find(
    (other) => other.kind === kind && other.network === part.network && other.newCosts === part.newCosts,
  );
  if (twin) setCount(draft.parts.indexOf(twin), twin.count + 1);
  else revise({ parts: [...draft.parts, part], networks });
}

/** Whether some student needs another answer than the first. Null if the network has no such question. */
async function varies(kind: Kind, seed: number, ground: Ground): Promise<boolean | null> {
  const first = await poseOn(kind, seed, ground);
  if (!first) return null;
  const answer = [...(await first.task.solution())];
  for (const student of range(COMPARED)) {
    const other = await poseOn(kind, seed + 1 + student, ground);
    if (other && !(await mark(other, answer)).right) return true;
  }
  return false;
}

/** Adds a question on the open network. It gets new costs if only they make it each student's own. */
async function tryOpen(kind: Kind, state: State): Promise<Finding | undefined> {
  const { draft, newCosts } = setter.of(state);
  const instance = await checked({ ...positioned(state), name: state.title });
  const varied = await varies(kind, draft.seed, { instance, newCosts });
  if (varied === null) return "none";
  const recosted = !varied && !newCosts && (await varies(kind, draft.seed, { instance, newCosts: true }));
  append(kind, { instance, newCosts: newCosts || recosted === true });
  return varied ? undefined : recosted ? "recosted" : "alike";
}

/** Questions are added in the order of the clicks, though one on the open network takes a moment. */
export async function add(kind: Kind): Promise<void> {
  const state = getState();
  const { onOpen, trying } = setter.of(state);
  if (!onOpen || !fitsHomework(state.instance)) return append(kind);
  const trial = Promise.allSettled(trying).then(() => tryOpen(kind, state));
  setter.set({ trying: [...trying, trial] });
  try {
    const finding = await trial;
    const { instance, kinds } = setter.get().found;
    const others = instance === state.instance ? kinds : {};
    setter.set({ found: { instance: state.instance, kinds: { ...others, [kind]: finding } } });
  } catch (error) {
    fail(error);
  }
  setter.set({ trying: setter.get().trying.filter((other) => other !== trial) });
}
