/** From the state to a link, and from a link to the state. */
import { EXAMPLES, type ExampleId } from "../examples";
import { lastResult } from "../model/collections";
import type { Point } from "../model/geometry";
import { aside } from "../solver/client";
import type { Move, Place, Selection, Snapshot } from "../solver/protocol";
import type { Frame, InstanceJson } from "../solver/types";
import { select } from "../store/actions";
import { request } from "../store/driver";
import { initialState, type Embedding, type State } from "../store/state";
import { getState, update } from "../store/store";
import { showTheme } from "../store/theme";
import { text } from "../text";
import { load, revise } from ".";
import { twinOf, type Opened } from "./kept";
import { CHOICES, LinkFault, LONGEST_DATA, MODES, writeLink, type Link } from "./link";
import { Overflow, pack, unpack } from "./packing";

/** Twice what the reader takes, since a graph is longer as JSON than in most formats. */
const MAX_BYTES = 2 ** 25;

/** What a link's `data` holds. */
export type Work = Pick<State, "instance" | "title" | "example" | "moved">;

const packed = lastResult<Promise<string>>();

/** Stepping changes none of these, so it packs nothing anew. */
export function packWork({ instance, title, example, moved }: Work): Promise<string> {
  return packed([instance, title, example, moved], () =>
    pack(JSON.stringify({ title, example, moved, instance })),
  );
}

export function placeOf(step: number, { timeline }: Frame): Place {
  const span = timeline.findLast(({ first, steps }) => steps > 0 && first <= step);
  return { stage: span?.stage ?? "instance", offset: step - (span?.first ?? 0) };
}

export function linkOf({ options, run, mode: open }: State, source: Link["source"]): Link {
  const mode = MODES.find((known) => known === open);
  if (!run) return { options, automatic: [], selection: {}, mode, source };
  const { overview, frame, selection } = run;
  return {
    options: { ...options, engine: overview.engine, method: overview.method, seed: options.seed ?? 1 },
    automatic: CHOICES.filter((choice) => !options[choice]),
    step: placeOf(frame.index, frame),
    selection,
    mode,
    source,
  };
}

/** The page's own address, with another fragment and no query. */
export function addressWith(fragment: string): string {
  return `${location.href.replace(/[?#].*/, "")}#${fragment}`;
}

/** The whole address of what is on show, or null if the instance is too large for one. */
export async function addressOf(state: State, change: Partial<Link> = {}): Promise<string | null> {
  const data = await packWork(state);
  if (data.length > LONGEST_DATA) return null;
  return addressWith(writeLink({ ...linkOf(state, { data }), ...change }));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isPoint(value: unknown): value is Point {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
}

/** The instance goes through the same checks as a file, except for a blank sheet, which no file may be. */
export async function checked(given: Record<string, unknown>): Promise<InstanceJson> {
  if (Array.isArray(given.nodes) && given.nodes.length === 0)
    return { ...initialState.instance, connectivity: given.connectivity === "vertex" ? "vertex" : "edge" };
  return aside.call("checkInstance", given);
}

/** Gives the kept network, if the link holds one. Throws a `LinkFault`, or the reader's own error. */
export async function unpackWork(data: string): Promise<Work & Partial<Opened>> {
  const given = await unpack(data, MAX_BYTES)
    .then((json): unknown => JSON.parse(json))
    .catch((error: unknown) => {
      throw new LinkFault(error instanceof Overflow ? "inflated" : "damaged");
    });
  if (!isRecord(given) || !isRecord(given.instance)) throw new LinkFault("damaged");
  // The example's id only brings back its introduction, and only while the example is still the same.
  const example = (Object.keys(EXAMPLES) as ExampleId[]).find(
    (id) => id === given.example && JSON.stringify(EXAMPLES[id]) === JSON.stringify(given.instance),
  );
  const { title, instance: unchecked } = given;
  const moved = Object.entries(isRecord(given.moved) ? given.moved : {});
  const workOf = (instance: InstanceJson): Work => ({
    instance,
    title: typeof title === "string" ? title : (instance.name ?? text.shell.untitled),
    example: example ?? null,
    moved: Object.fromEntries(
      moved.filter(
        (entry): entry is [string, Point] => Object.hasOwn(instance.nodes, entry[0]) && isPoint(entry[1]),
      ),
    ),
  });
  if (example) return workOf(EXAMPLES[example]);
  // The reader spells an instance its own way, so a kept one may match the link before it or after it.
  const twin = Array.isArray(unchecked.nodes) && (await twinOf(workOf(unchecked as unknown as InstanceJson)));
  if (twin) return twin;
  const work = workOf(await checked(unchecked));
  return (await twinOf(work)) ?? work;
}

/** A later release may number things differently. What is no longer there is left unselected. */
function fits({ bag, requirement }: Selection, { tree, overview }: Snapshot): boolean {
  return (bag ?? -1) < tree.bags.length && (requirement ?? -1) < overview.requirements.length;
}

/** Finds the numbers of the range's ends in the run that has just started, and goes to the first. */
async function findRange({ from, to }: Embedding): Promise<void> {
  const reach = async (move: Move): Promise<number> => {
    await request([move], {});
    return getState().run?.frame.index ?? 0;
  };
  const last = await reach(to ?? "finish");
  const first = await reach(from ?? 0);
  update({ range: [first, Math.max(first, last)] });
}

/** Goes to the link's step and selection in the run that has just started, unless another replaces it. */
export async function resume({ step, selection }: Link): Promise<void> {
  const { run, range } = getState();
  if (run && step && step.stage !== "instance") await request(range ? [step, { within: range }] : [step], {});
  const now = getState().run;
  if (now && now.id === run?.id && Object.keys(selection).length > 0 && fits(selection, now))
    await select(selection);
}

/** What the solver chose stays automatic if it chooses the same again. */
export async function openWork(
  work: Work & Partial<Opened>,
  link: Link,
  mode: string | undefined,
  signal: AbortSignal,
): Promise<void> {
  const { options, automatic, embed } = link;
  if (signal.aborted) return;
  update({ embed, range: undefined });
  if (embed) showTheme(embed.theme ?? "system");
  const origin = embed ? "embed" : (work.document?.origin ?? (work.example ? "example" : "link"));
  const free = { ...options, ...Object.fromEntries(automatic.map((choice) => [choice, null])) };
  await load({ ...work, options: free, mode, origin }, signal);
  const untouched = (): boolean => !signal.aborted && getState().instance === work.instance;
  const { run } = getState();
  if (untouched() && automatic.some((choice) => run && run.overview[choice] !== options[choice]))
    await revise({ options });
  if (untouched() && embed) await findRange(embed);
  if (untouched()) await resume(link);
}
