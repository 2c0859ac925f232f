/** What release 0.1 left in the browser. Its entries are read, and stay as they are. */
import { recall } from "../store/storage";
import { documentOf, type Load } from ".";
import { keep, once, twinOf } from "./kept";
import { readLink } from "./link";
import { checked, unpackWork } from "./work";

type Reader = (entry: string) => Promise<Omit<Load, "origin">>;

/** The last edit, as its title and its JSON. */
const readDraft: Reader = async (entry) => {
  const { title, json } = JSON.parse(entry) as { title: string; json: string };
  const work = { title, instance: await checked(JSON.parse(json) as Record<string, unknown>), moved: {} };
  return (await twinOf(work)) ?? work;
};

/** The user's last instance, as a link of any length. */
const readWork: Reader = async (entry) => {
  const { source, options } = readLink(entry);
  return { ...(await unpackWork("data" in source ? source.data : "")), options };
};

/** Adds its networks to the list. One that cannot be read or stored now is tried again at the next visit. */
export async function migrate(): Promise<void> {
  for (const [name, read] of [
    ["draft", readDraft],
    ["work", readWork],
  ] as const) {
    const entry = recall(name);
    if (entry)
      await once(name, entry, async () =>
        keep(documentOf({ ...(await read(entry)), origin: "drawn" })),
      ).catch(() => undefined);
  }
}

/** The `data` behind its address for a large instance, which held the last 12 characters. */
export function oldData(name: string): string | undefined {
  const kept = [recall("tab"), new URLSearchParams(recall("work") ?? "").get("data")];
  return kept.find((data) => data?.slice(-12) === name) ?? undefined;
}
