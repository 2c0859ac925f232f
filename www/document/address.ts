/**
 * Keeps the address in step with the state, and opens what it names. The browser's history has an entry
 * for each document, mode and lesson screen; a step only rewrites the entry that it is in.
 */
import { EXAMPLES, FIRST_EXAMPLE, type ExampleId } from "../examples";
import { NotDownloaded } from "../solver/spawn";
import { notify, opened, refuse, setMode } from "../store/actions";
import { currentMode } from "../store/feature";
import type { State } from "../store/state";
import { getState, subscribe, update } from "../store/store";
import { text } from "../text";
import { leftDocument, openExample, opening, reopen } from ".";
import { fetchDocument, fetchKept, watchKept } from "./kept";
import { LinkFault, LONGEST_DATA, readLink, writeLink } from "./link";
import { migrate, oldData } from "./migration";
import { linkOf, openWork, packWork, resume, unpackWork } from "./work";

/** What an entry of the history holds beside its address. */
interface Entry {
  document: string;
  example: string | null;
  mode: string | null;
  /** Packing takes time, so an entry starts with the fragment of the one before. */
  linked: boolean;
}

/** Safari allows 100 changes of address in 30 s. So a few go at once, and the rest at this pace. */
const PACE_MS = 400;
const BURST = 20;
const WATCHED = ["instance", "options", "title", "moved", "run", "mode"] as const;

/** What the current entry stands for. Empty until something is open. */
let place = "";
/** The state for which the fragment is right as it stands. */
let written: Partial<State> = {};
/** Set while the address is ahead of the state, and so must be left alone. */
let arrival: object | null = null;
let writing = false;
/** The clock starts with the page, which has its whole burst at once. */
let dueAt = -Infinity;

function queryOf(state: State): string {
  return currentMode(state)?.query?.(state) ?? "";
}

function ownFragment(state: State): string | undefined {
  return currentMode(state)?.fragment?.(state);
}

function placeOf(state: State): string {
  return (
    ownFragment(state) || queryOf(state) || (state.document.id && `${state.document.id} ${state.mode ?? ""}`)
  );
}

function writeEntry(how: "pushState" | "replaceState", state: State, fragment = ownFragment(state)): void {
  const address = new URL(location.href);
  address.search = queryOf(state);
  if (fragment) address.hash = fragment;
  const { document, example, mode } = state;
  const entry: Entry = { document: document.id, example, mode, linked: Boolean(fragment) };
  try {
    history[how](entry, "", address);
  } catch {
    // A sandbox may forbid it. The Share panel makes its link without the address.
  }
}

/** Under a query, the fragment stays that of the user's own document, which a reload can then return to. */
function isStale(state: State): boolean {
  return (
    !arrival &&
    !state.embed &&
    place !== "" &&
    !queryOf(state) &&
    !ownFragment(state) &&
    WATCHED.some((key) => state[key] !== written[key])
  );
}

async function writeFragment(): Promise<void> {
  if (writing) return;
  writing = true;
  while (isStale(getState())) {
    dueAt = Math.max(dueAt, performance.now() - BURST * PACE_MS) + PACE_MS;
    const wait = dueAt - performance.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    const state = getState();
    const data = await packWork(state);
    if (!isStale(state) || placeOf(state) !== place) continue;
    written = state;
    const source = data.length > LONGEST_DATA ? { kept: state.document.id } : { data };
    writeEntry("replaceState", state, writeLink(linkOf(state, source)));
  }
  writing = false;
}

function keepInStep(state: State): void {
  if (arrival || state.embed) return;
  if (placeOf(state) !== place) {
    writeEntry(place ? "pushState" : "replaceState", state);
    place = placeOf(state);
    written = {};
  }
  void writeFragment();
}

async function openLink(mode: string | null | undefined, signal: AbortSignal): Promise<void> {
  const link = readLink(location.hash);
  const { source } = link;
  const data = "data" in source ? source.data : oldData(source.kept);
  const work =
    data === undefined ? "kept" in source && (await fetchDocument(source.kept)) : await unpackWork(data);
  if (!work) throw new LinkFault("elsewhere");
  await openWork(work, link, mode ?? link.mode, signal);
}

/** Opens an entry's document as it is now, which may be later than its address says. Gives whether it could. */
async function openEntry({ document, example, mode, linked }: Entry, signal: AbortSignal): Promise<boolean> {
  update({ embed: undefined, range: undefined });
  const link = linked ? readLink(location.hash) : null;
  const known = leftDocument(document);
  const found = document === getState().document.id ? getState() : (known ?? (await fetchDocument(document)));
  if (signal.aborted) return true;
  if (found?.document.id === getState().document.id) setMode(mode);
  else if (found) {
    const shown = reopen({ ...found, mode }, signal);
    if (link && !known) await shown.then(() => (signal.aborted ? undefined : resume(link)));
  } else if (!linked && example && example in EXAMPLES)
    void openExample(example as ExampleId, { mode }, signal);
  else return false;
  return true;
}

/** The user's last network, or the first example. */
async function openDefault(signal?: AbortSignal): Promise<void> {
  const line = getState().kept.find(({ own }) => own);
  const last = line && (await fetchKept(line));
  const { refusal } = getState();
  if (getState().document.id || signal?.aborted) return;
  const shown = last ? reopen(last, signal) : openExample(FIRST_EXAMPLE, {}, signal);
  update({ refusal });
  if (last && !refusal) notify(text.kept.restored);
  await shown;
}

/** Opens what the address names, but for its query. If that fails, what was open stays. */
async function openAddress(entry: Entry | null, signal: AbortSignal): Promise<void> {
  const starting = !getState().document.id;
  const { href } = location;
  const embedded = new URLSearchParams(location.hash.slice(1)).has("embed");
  if (starting && !embedded) await watchKept().then(migrate);
  if (signal.aborted) return;
  try {
    // After a reload the fragment is what this tab showed, whatever another has made of the document since.
    if (entry && !(starting && entry.linked) && (await openEntry(entry, signal))) return;
    if (location.hash.length > 1) await openLink(entry?.mode, signal);
  } catch (error) {
    if (signal.aborted) return;
    const cause = error instanceof LinkFault ? text.share.faults[error.reason] : (error as Error).message;
    if (starting && embedded) update({ embed: { view: "all" } });
    const retry = (): Promise<void> => {
      history.replaceState(entry, "", href);
      return follow();
    };
    if (error instanceof NotDownloaded) return refuse(text.share.refused, error, retry);
    refuse(text.share.refused, starting ? cause : `${cause} ${text.files.kept}`);
  }
  if (starting && !embedded) await openDefault(signal);
}

/** What opens the fragment, if it is a feature's own. */
function ownerOf(entry: Entry | null): (() => Promise<void>) | undefined {
  const [key = "", value] = location.hash.slice(1).split(/[=&]/);
  const owner = getState().features.find(({ fragments }) => fragments?.keys.includes(key))?.fragments;
  return owner && entry?.linked !== false ? () => owner.open(key, value) : undefined;
}

/** Lets a feature open the query. It waits only until the page shows another place, from which the user may move on. */
async function openQuery(query: string): Promise<void> {
  const start = placeOf(getState());
  const visit = async (): Promise<void> => {
    for (const { visit } of getState().features) if (await visit?.(new URLSearchParams(query))) return;
  };
  let unsubscribe: (() => void) | undefined;
  const shown = new Promise<void>((resolve) => {
    unsubscribe = subscribe((state) => placeOf(state) !== start && resolve());
  });
  await Promise.race([visit(), shown]).finally(unsubscribe);
}

async function follow(): Promise<void> {
  const starting = !getState().document.id;
  const entry = history.state as Entry | null;
  // A new fragment is a link to open, whatever query it follows.
  const query = starting || entry ? location.search : "";
  const openOwn = ownerOf(entry);
  const mine = (arrival = {});
  await opening(async (signal) => {
    // What the user opens meanwhile gets an entry of its own.
    const giveWay = (): void => {
      if (arrival === mine) [arrival, place, written] = [null, placeOf(getState()), getState()];
    };
    signal.addEventListener("abort", giveWay);
    if (openOwn) {
      if (starting) {
        await watchKept().then(migrate);
        await openDefault(signal);
      }
      if (!signal.aborted) await openOwn();
    } else if (starting || !query) await openAddress(query ? null : entry, signal);
    signal.removeEventListener("abort", giveWay);
  });
  if (arrival !== mine) return;
  if (query) await openQuery(query);
  if (arrival !== mine) return;
  const state = getState();
  // The first example needs no address yet, and a link that failed can still be copied.
  const untouched =
    starting && !state.run?.frame.index && (state.refusal ?? (!location.hash && state.example));
  [arrival, place, written] = [null, placeOf(state), untouched ? state : {}];
  if (place && !state.embed && (!entry || query) && (queryOf(state) || !state.refusal))
    writeEntry("replaceState", state);
  keepInStep(state);
}

export async function watchAddress(): Promise<void> {
  subscribe(() => keepInStep(getState()));
  addEventListener("popstate", () => void follow());
  await follow();
  // A file that was dropped before anything was open may have been refused.
  await opened();
  const { document, embed, refusal } = getState();
  if (!document.id && !embed && !refusal?.retry) await openDefault();
}
