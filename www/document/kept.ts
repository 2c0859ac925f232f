/**
 * The user's networks, in IndexedDB. No tab ever writes over a network: a changed one is stored under a
 * new key, and its old key is deleted. So if two tabs change the same one, there are then two.
 */
import { createStore, get, promisifyRequest, set, type UseStore } from "idb-keyval";
import { NO_HISTORY } from "../model/history";
import { notify } from "../store/actions";
import type { Document, Kept, Version } from "../store/state";
import { getState, update } from "../store/store";
import { text } from "../text";

/** A document, as it is at some time. */
export type Opened = Version & { document: Document };

type Stored = Version & Pick<Document, "origin" | "changed">;

interface Slot {
  opened: Opened;
  line: Kept;
  /** The key under which storage last took it. */
  storedAs?: string;
}

const NAME = "bagwise.networks.1";
const MAX_DOCUMENTS = 50;

/** By document, each network that this page has kept or fetched. */
const slots = new Map<string, Slot>();
/** The documents that storage has yet to take, or has refused. */
const unwritten = new Set<string>();
let stored: Kept[] = [];
let writes = Promise.resolve();
let database: UseStore | undefined;
let otherTabs: BroadcastChannel | undefined;

/** It rejects if storage is blocked, and tries again at the next call. */
const store: UseStore = async (mode, use) => {
  try {
    return await (database ??= createStore(NAME, "networks"))(mode, use);
  } catch (error) {
    database = undefined;
    throw error;
  }
};

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

export function versionOf({ instance, options, title, example, reading, moved }: Version): Version {
  return { instance, options, title, example, reading, moved };
}

function publish(): void {
  const ahead = [...unwritten].flatMap((id) => slots.get(id) ?? []);
  const current = stored.filter(
    ({ key }) => !ahead.some((slot) => [slot.storedAs, slot.line.key].includes(key)),
  );
  update({ kept: [...ahead.map(({ line }) => line), ...current].sort((a, b) => b.time - a.time) });
}

async function readLines(): Promise<void> {
  const range = (): IDBKeyRange => IDBKeyRange.bound(["line"], ["line", []]);
  stored = await store("readonly", (all) => promisifyRequest<Kept[]>(all.getAll(range()))).catch(
    () => stored,
  );
}

/** Reads the list, and follows what other tabs do to it. */
export async function watchKept(): Promise<void> {
  const refresh = (): Promise<void> => (writes = writes.then(readLines).then(publish));
  otherTabs ??= Object.assign(new BroadcastChannel(NAME), { onmessage: refresh });
  await refresh();
}

/** Takes out one network and puts in another, both or neither. */
async function exchange(oldKey?: string, slot?: Slot): Promise<void> {
  await store("readwrite", (all) => {
    if (slot) {
      const { opened, line } = slot;
      const { origin, changed } = opened.document;
      all.put({ ...versionOf(opened), origin, changed } satisfies Stored, ["network", line.key]);
      all.put({ ...line, unstored: false }, ["line", line.key]);
    }
    if (oldKey && oldKey !== slot?.line.key)
      for (const part of ["network", "line"]) all.delete([part, oldKey]);
    all.transaction.commit();
    return promisifyRequest(all.transaction);
  });
  otherTabs?.postMessage(null);
  await readLines();
}

async function write(id: string): Promise<void> {
  const slot = slots.get(id);
  if (!slot || !unwritten.has(id)) return;
  const { line } = slot;
  const taken = await exchange(slot.storedAs, { ...slot }).then(
    () => true,
    () => false,
  );
  if (taken) slot.storedAs = line.key;
  if (slot.line !== line) return;
  // If only its time or its options are new, storage still holds the network.
  const unstored = slot.storedAs !== line.key;
  slot.line = { ...line, unstored };
  if (unstored) notify(text.kept.notStored(line.title));
  else unwritten.delete(id);
  publish();
}

/** Keeps a network, unless it is empty or is the page's own. Resolves to whether storage holds it. */
export async function keep(opened: Opened, time = Date.now()): Promise<boolean> {
  const { instance, title, moved, document } = opened;
  const { id, origin, changed } = document;
  const own = changed || origin === "file" || origin === "paste" || origin === "drawn";
  if (instance.nodes.length === 0 || !(own || origin === "link")) return false;
  const old = slots.get(id);
  const same = old?.opened.instance === instance && old.opened.title === title && old.opened.moved === moved;
  const line = {
    key: same ? old.line.key : newId(),
    documents: [...new Set([id, ...(old?.line.documents ?? [])])].slice(0, MAX_DOCUMENTS),
    title,
    vertices: instance.nodes.length,
    edges: instance.edges.length,
    own,
    time,
    unstored: old?.line.unstored,
  };
  slots.set(id, Object.assign(old ?? {}, { opened: { ...versionOf(opened), document }, line }));
  unwritten.add(id);
  publish();
  await (writes = writes.then(() => write(id)));
  return !unwritten.has(id);
}

export function isKept({ id }: Document): boolean {
  return slots.has(id);
}

/** The network of a line, or null if it has gone from storage. */
export async function fetchKept(line: Kept): Promise<Opened | null> {
  for (const slot of slots.values()) if (slot.line.key === line.key) return slot.opened;
  const found = await get<Stored>(["network", line.key], store).catch(() => undefined);
  if (!found) return null;
  const { origin, changed, ...version } = found;
  const opened = {
    ...version,
    document: { id: newId(), origin, changed, history: NO_HISTORY, previous: null },
  };
  slots.set(opened.document.id, { opened, line, storedAs: line.key });
  return opened;
}

/** What has become of a document of an earlier visit. */
export async function fetchDocument(id: string): Promise<Opened | null> {
  const lines = getState().kept.filter(({ documents }) => documents.includes(id));
  const line = lines.sort((a, b) => a.documents.indexOf(id) - b.documents.indexOf(id)).at(0);
  return line ? fetchKept(line) : null;
}

/** The kept network that is just this one, so that opening it twice does not list it twice. */
export async function twinOf({
  instance,
  title,
  moved,
}: Pick<Version, "instance" | "title" | "moved">): Promise<Opened | null> {
  for (const line of getState().kept) {
    const other = line.title === title ? await fetchKept(line) : null;
    if (other && JSON.stringify([other.instance, other.moved]) === JSON.stringify([instance, moved]))
      return other;
  }
  return null;
}

export function discard({ id }: Document): Promise<void> {
  const slot = slots.get(id);
  slots.delete(id);
  unwritten.delete(id);
  const refused = (): void => notify(text.kept.notDeleted);
  return (writes = writes
    .then(() => (slot?.storedAs ? exchange(slot.storedAs).catch(refused) : undefined))
    .then(publish));
}

/** Does `work` for a value until it has succeeded once in this browser. */
export async function once(name: string, value: string, work: () => Promise<boolean>): Promise<void> {
  const done = await get<string>(["done", name], store).catch(() => undefined);
  if (done !== value && (await work())) await set(["done", name], value, store);
}
