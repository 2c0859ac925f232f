/** Opening files. A refusal leaves what was open as it is. */
import { readers, SolverError } from "../solver/client";
import { DEFAULT_MEMORY } from "../solver/protocol";
import { NotDownloaded } from "../solver/spawn";
import type { InstanceJson, ReadOptions } from "../solver/types";
import { refuse } from "../store/actions";
import type { Source } from "../store/state";
import { getState, update } from "../store/store";
import { text } from "../text";
import { load, opening, revise } from ".";
import { twinOf } from "./kept";

/** A little more than the reader takes, so that it can refuse a huge file without that being read whole. */
const MAX_BYTES = 2 ** 24 + 1;

/** As a new document, or `again` as the open one. */
type Purpose = "file" | "paste" | "again";

/** Only tells files that came together apart; the reader knows the formats. */
function isDecomposition({ bytes }: Source["files"][number]): boolean {
  const lines = new TextDecoder().decode(bytes.subarray(0, 4096)).split("\n");
  return /^\s*s\s+td\s/.test(lines.find((line) => !/^\s*(c|$)/.test(line)) ?? "");
}

function refuseFiles(source: Source, purpose: Purpose, error: Error): void {
  const fault = error instanceof SolverError ? error.fault : undefined;
  const name = fault?.file ?? source.files.map((file) => file.name).join(", ");
  const again = (change: Partial<ReadOptions> = {}): Promise<void> =>
    opening((signal) => read({ ...source, options: { ...source.options, ...change } }, purpose, signal));
  const { message } = error;
  const cause = message.startsWith(name) ? message.slice(name.length).replace(/^[:,] /, "") : message;
  update({
    refusal: {
      title: purpose === "again" ? text.files.notThatWay(name) : text.files.refused(name),
      message: `${text.problem.sentence(cause)} ${text.files.kept}`,
      offers: [
        ...(fault?.alternatives ?? []).map(({ text: label, options }) => ({
          label,
          act: () => again(options),
        })),
        ...(fault?.costChoices ?? []).map(({ id, text: name }) => ({
          label: text.files.openWith(name),
          act: () => again({ cost: id }),
        })),
      ],
      reading: fault?.table
        ? { table: fault.table, cost: source.options.cost ?? null, change: again }
        : undefined,
      retry: error instanceof NotDownloaded ? again : undefined,
    },
  });
}

async function read(source: Source, purpose: Purpose, signal: AbortSignal): Promise<void> {
  const { files, options } = source;
  const before = getState();
  const loaded = await readers.call("readFiles", files, options, before.instance).catch((error: Error) => {
    if (!signal.aborted) refuseFiles(source, purpose, error);
  });
  if (!loaded) return;
  const { instance, ...rest } = loaded;
  const reading = { ...rest, source };
  const now = getState();
  const onlyDecomposition = reading.cost === null;
  if (onlyDecomposition || purpose === "again") {
    // These belong to the open document, and must not undo what was done to it meanwhile.
    if (signal.aborted || (purpose === "again" && !now.reading)) return;
    if (now.instance !== before.instance) return read(source, purpose, signal);
    if (onlyDecomposition) return addDecomposition(instance.decomposition, files);
    if (JSON.stringify(instance.nodes) === JSON.stringify(now.instance.nodes)) {
      // The same vertices read another way: what the user has chosen about them stays.
      const { nodes, connectivity, root, demands, subset } = now.instance;
      return void revise({ instance: { ...instance, nodes, connectivity, root, demands, subset }, reading });
    }
    if (!now.document.changed)
      return void revise({ instance, reading, moved: {}, mode: null, step: undefined });
  }
  const title =
    purpose === "again" ? now.title : (files.find((file) => !isDecomposition(file)) ?? files[0]).name;
  const twin = await twinOf({ instance, title, moved: {} });
  const origin = purpose === "paste" ? purpose : "file";
  void load(
    { instance, title, ...twin, reading, options: { memory: now.options.memory ?? DEFAULT_MEMORY }, origin },
    signal,
  );
}

/** Its files join those of the graph, so that reading them again keeps it. */
function addDecomposition(decomposition: InstanceJson["decomposition"], added: Source["files"]): void {
  const { instance, reading } = getState();
  const files = [...(reading?.source.files.filter((file) => !isDecomposition(file)) ?? []), ...added];
  void revise({
    instance: { ...instance, decomposition },
    reading: reading && { ...reading, source: { ...reading.source, files } },
    example: null,
    step: undefined,
  });
}

export function openFiles(chosen: readonly File[], purpose: Purpose = "file"): Promise<void> {
  return opening(async (signal) => {
    const files = await Promise.all(
      chosen.map(async (file) => ({
        name: file.name,
        bytes: new Uint8Array(await file.slice(0, MAX_BYTES).arrayBuffer()),
      })),
    ).catch(() => null);
    const taker = files && getState().features.find((feature) => feature.files?.claims(files))?.files;
    if (files && taker) await taker.open(files);
    else if (files) await read({ files, options: {} }, purpose, signal);
    else if (!signal.aborted)
      refuse(text.files.refused(chosen.map((file) => file.name).join(", ")), text.files.unreadable);
  });
}

export function openText(content: string): Promise<void> {
  return openFiles([new File([content], text.files.pasted)], "paste");
}

/** Reads the open document's own bytes again, with some options changed. Undo brings back the last reading. */
export function readAgain(change: Partial<ReadOptions>): Promise<void> {
  const source = getState().reading?.source;
  return opening(
    async (signal) =>
      source && read({ ...source, options: { ...source.options, ...change } }, "again", signal),
  );
}
