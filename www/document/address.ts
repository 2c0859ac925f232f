/** Keeps the address and the browser's storage in step with the state, and opens what they hold. */
import { EXAMPLES, FIRST_EXAMPLE, type ExampleId } from "../examples";
import type { Move } from "../solver/protocol";
import { currentMode } from "../store/feature";
import { go, notify, refuse } from "../store/actions";
import type { State } from "../store/state";
import type { Embedding } from "../store/state";
import { getState, slice, subscribe, update } from "../store/store";
import { showTheme } from "../store/theme";
import { text } from "../text";
import { openExample } from ".";
import { LinkFault, LONGEST_DATA, readLink, writeLink, type Link } from "./link";
import { keep, recall } from "../store/storage";
import { linkOf, packWork, resumeWork, startWork, unpackWork, type Work } from "./work";

/** Whether the browser holds an instance of the user's own. */
export const ownWork = slice({ held: false });

/** Safari allows 100 changes of address in 30 s. So a few go at once, and the rest at this pace. */
const PACE_MS = 400;
const BURST = 20;

const WATCHED = ["instance", "options", "title", "moved", "run", "mode"] as const;
const CONTENT = ["nodes", "edges", "root", "demands", "subset"] as const;

/** The instance that came from a link. It is not the user's own until it is changed. */
let borrowed: Work["instance"] | undefined;
/** The state for which the address is right as it stands. Nothing is written before start-up is over. */
let written: Partial<State> | undefined;
/** What was last put in storage, so that a step writes nothing. */
const stored = { work: "", tab: "" };
/** Counts the links opened. While the latest is under way, the address is ahead of the state. */
let turn = 0;
let opening = false;
let saving = false;
let dueAt = 0;

/** Long enough to tell one packed work from another: zlib's checksum is at the end. */
function nameOf(data: string): string {
  return data.slice(-12);
}

function isOwn({ instance, example }: State): boolean {
  const originals = [borrowed, example === null ? undefined : EXAMPLES[example as ExampleId]];
  const unchanged = originals.some((other) => other && CONTENT.every((key) => other[key] === instance[key]));
  return !unchanged && instance.nodes.length > 0;
}

function store(state: State, data: string): void {
  const large = data.length > LONGEST_DATA;
  const work = isOwn(state) && JSON.stringify(state.options) + data;
  let safe = !large || stored.tab === data;
  if (!safe) safe = keep("tab", (stored.tab = data));
  if (work && work !== stored.work) {
    stored.work = work;
    const link = { options: state.options, automatic: [], selection: {}, source: { data } };
    const kept = keep("work", writeLink(link));
    if (kept) ownWork.set({ held: true });
    safe ||= kept;
  }
  if (!safe) notify(text.share.notKept);
}

function isStale(state: State): boolean {
  return (
    !opening &&
    !state.embed &&
    !currentMode(state)?.query &&
    WATCHED.some((key) => state[key] !== written?.[key])
  );
}

async function save(): Promise<void> {
  saving = true;
  while (isStale(getState())) {
    dueAt = Math.max(dueAt, performance.now() - BURST * PACE_MS) + PACE_MS;
    const wait = dueAt - performance.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    const state = getState();
    const data = await packWork(state);
    if (!isStale(state)) continue;
    written = state;
    store(state, data);
    const link = linkOf(state, data.length > LONGEST_DATA ? { kept: nameOf(data) } : { data });
    try {
      history.replaceState(null, "", `#${writeLink(link)}`);
    } catch {
      // A sandbox may forbid it. The Share panel makes its link without the address.
    }
  }
  saving = false;
}

function saveSoon(): void {
  if (currentMode(getState())?.query) borrowed = getState().instance;
  if (!saving && written) void save();
}

function dataOf({ source }: Link): string {
  if ("data" in source) return source.data;
  const kept = [recall("tab"), new URLSearchParams(recall("work") ?? "").get("data")];
  const data = kept.find((candidate) => candidate && nameOf(candidate) === source.kept);
  if (!data) throw new LinkFault("elsewhere");
  return data;
}

/** Finds the numbers of the range's ends in the run that has just started, and goes to the first. */
async function startEmbed({ from, to, theme }: Embedding): Promise<void> {
  showTheme(theme ?? "system");
  const reach = async (move: Move): Promise<number> => {
    await go(move);
    return getState().run?.frame.index ?? 0;
  };
  const last = await reach(to ?? "finish");
  const first = await reach(from ?? 0);
  update({ range: [first, Math.max(first, last)] });
}

/** Resolves to why the link was not opened, if it was not. What was open then stays. */
async function open(fragment: string, own = false): Promise<string | null> {
  const mine = ++turn;
  const before = getState().instance;
  opening = true;
  try {
    const link = readLink(fragment);
    const work = await unpackWork(dataOf(link));
    if (mine !== turn || getState().instance !== before) return null;
    borrowed = own ? undefined : work.instance;
    update({ embed: link.embed, range: undefined });
    await startWork(work, link);
    if (link.embed && mine === turn) await startEmbed(link.embed);
    if (mine === turn) await resumeWork(work, link);
    return null;
  } catch (error) {
    return error instanceof LinkFault ? text.share.faults[error.reason] : (error as Error).message;
  } finally {
    if (mine === turn) opening = false;
  }
}

/** Opens the user's own last instance. Returns whether there was one that could be read. */
export async function openOwnWork(): Promise<boolean> {
  const entry = recall("work");
  const opened = entry !== null && (await open(entry, true)) === null;
  saveSoon();
  return opened;
}

/** The address is left as it came until something changes, so that a link that failed can still be copied. */
async function start(): Promise<void> {
  const before = getState().instance;
  const fragment = location.hash.slice(1);
  ownWork.set({ held: recall("work") !== null });
  const fault = fragment ? await open(fragment) : null;
  // A file may be dropped before the link is read.
  const isEmpty = (): boolean => getState().instance === before;
  const isEmbedded = new URLSearchParams(fragment).has("embed");
  const restored = isEmpty() && !isEmbedded && (await openOwnWork());
  if (isEmpty() && isEmbedded) update({ embed: { view: "all" } });
  else if (isEmpty()) await openExample(FIRST_EXAMPLE);
  if (fault !== null) refuse(text.share.refused, fault);
  else if (restored) notify(text.share.restored);
  const untouched = fault !== null || (!fragment && getState().instance === EXAMPLES[FIRST_EXAMPLE]);
  written = untouched && !getState().run?.frame.index ? getState() : {};
  saveSoon();
}

async function follow(): Promise<void> {
  const fault = location.hash.length > 1 ? await open(location.hash) : null;
  if (fault !== null) refuse(text.share.refused, `${fault} ${text.files.kept}`);
  written = {};
  saveSoon();
}

/** Opens what the address names, and from then on keeps it in step. */
export async function watchAddress(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const queryOf = (state: State): string => currentMode(state)?.query?.(state) ?? "";
  subscribe((state, before) => {
    saveSoon();
    if (queryOf(state) === queryOf(before)) return;
    const address = new URL(location.href);
    address.search = queryOf(state);
    try {
      history.replaceState(null, "", address);
    } catch {
      // A sandbox may forbid it.
    }
  });
  addEventListener("hashchange", () => void follow());
  await start();
  for (const { visit } of getState().features) if (await visit?.(query)) return;
}
