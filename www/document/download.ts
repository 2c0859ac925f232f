/** Saving files, and the instance as one. */
import { at } from "../model/collections";
import { layoutOf } from "../model/layout";
import { networkOf } from "../model/network";
import type { InstanceJson } from "../solver/types";
import type { State } from "../store/state";

/** Long enough for any browser to have started on the download. */
const KEPT_MS = 60_000;

/** The title as every file system will take it, without the extension of the file that it came from. */
function stem(title: string): string {
  const words = title.replace(/\.[a-z]{2,8}$/i, "").match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["bagwise"];
  return Array.from(words.join("-").toLowerCase()).slice(0, 48).join("");
}

/** Returns the file's name. */
export function save({ title }: State, ending: string, content: Blob): string {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = stem(title) + ending;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
  return link.download;
}

/** JSON with one line for each vertex, edge or demand, so that it can be edited by hand. */
export function jsonFile(value: object): Blob {
  const lines = Object.entries(value).flatMap(([key, item]: [string, unknown]) => {
    if (item === undefined) return [];
    const listed = Array.isArray(item) && typeof item[0] === "object";
    const shown = listed
      ? `[\n${item.map((part) => `    ${JSON.stringify(part)}`).join(",\n")}\n  ]`
      : JSON.stringify(item);
    return [`  ${JSON.stringify(key)}: ${shown}`];
  });
  return new Blob([`{\n${lines.join(",\n")}\n}\n`], { type: "application/json" });
}

/** Once a vertex has been dragged, all get their positions, since the layout of the rest depends on it. */
export function positioned({ instance, moved }: State): InstanceJson {
  if (Object.keys(moved).length === 0) return instance;
  const layout = layoutOf(networkOf(instance));
  const nodes = instance.nodes.map((node, vertex) => {
    const [x, y] = moved[vertex] ?? at(layout, vertex);
    return moved[vertex] ? { ...node, x, y } : { ...node, x: node.x ?? x, y: node.y ?? y };
  });
  return { ...instance, nodes };
}

export function saveInstance(state: State): string {
  return save(state, ".json", jsonFile(positioned(state)));
}
