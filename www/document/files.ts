/** Opening files. A refusal leaves what was open as it is. */
import { aside, SolverError } from "../solver/client";
import type { ReadOptions } from "../solver/types";
import { text } from "../text";
import { holdMoves } from "../store/actions";
import { getState, update } from "../store/store";
import { load, revise } from ".";

/** A little more than the reader takes, so that it can refuse a huge file without that being read whole. */
const MOST_BYTES = 2 ** 24 + 1;

interface Source {
  name: string;
  bytes: Uint8Array;
}

/** The files behind the open instance and behind the refusal, kept so that they can be read another way. */
const sources: Record<"open" | "refused", { files: Source[]; options: Partial<ReadOptions> }> = {
  open: { files: [], options: {} },
  refused: { files: [], options: {} },
};
let turn = 0;

async function read(files: Source[], options: Partial<ReadOptions>, mine: number): Promise<void> {
  const before = getState();
  try {
    const { instance, ...reading } = await aside.call("readFiles", files, options, before.instance);
    if (mine !== turn) return;
    const again = files === sources.open.files;
    const graph = files.find((file) => !isDecomposition(file));
    const kept = graph
      ? { title: graph.name, reading }
      : { title: before.title, reading: before.reading, moved: before.moved };
    if (graph) sources.open = { files, options };
    else sources.open.files = [...sources.open.files.filter((file) => !isDecomposition(file)), ...files];
    if (again && JSON.stringify(instance.nodes) === JSON.stringify(before.instance.nodes)) {
      // The same vertices read another way: what the user has chosen about them stays.
      const { nodes, connectivity, root, demands, subset } = before.instance;
      void revise({ instance: { ...instance, nodes, connectivity, root, demands, subset }, reading });
    } else {
      void load({ instance, options: { memory: before.options.memory ?? 1024 }, ...kept });
    }
  } catch (error) {
    if (mine !== turn) return;
    sources.refused = { files, options };
    const fault = error instanceof SolverError ? error.fault : undefined;
    const name = fault?.file ?? files.map((file) => file.name).join(", ");
    const message = (error as Error).message;
    const cause = message.startsWith(name) ? message.slice(name.length).replace(/^[:,] /, "") : message;
    update({
      refusal: {
        title: text.files.refused(name),
        message: `${text.problem.sentence(cause)} ${text.files.kept}`,
        costChoices: fault?.costChoices,
      },
    });
  }
}

/** Only decides which file gives the title; the reader tells formats apart for itself. */
function isDecomposition({ bytes }: Source): boolean {
  return /^s\s+td\s/m.test(new TextDecoder().decode(bytes.subarray(0, 4096)));
}

function start(work: (mine: number) => Promise<void>): Promise<void> {
  const reading = work(++turn);
  holdMoves(reading);
  return reading;
}

export function openFiles(files: readonly File[]): Promise<void> {
  return start(async (mine) => {
    const contents = await Promise.all(
      files.map(async (file) => ({
        name: file.name,
        bytes: new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer()),
      })),
    ).catch(() => null);
    if (contents) await read(contents, {}, mine);
    else
      update({
        refusal: {
          title: text.files.refused(files.map((file) => file.name).join(", ")),
          message: text.files.unreadable,
        },
      });
  });
}

export function openText(content: string): Promise<void> {
  return openFiles([new File([content], text.files.pasted)]);
}

/** Reads the open files, or those that were refused, again with some options changed. */
export function readAgain(which: keyof typeof sources, change: Partial<ReadOptions>): Promise<void> {
  const { files, options } = sources[which];
  return start((mine) => read(files, { ...options, ...change }, mine));
}
