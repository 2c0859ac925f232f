import { count } from "./format";

const TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export const kept = {
  title: "Your networks",
  about: (vertices: number, edges: number, time: number): string =>
    `${count(vertices, "vertex", "vertices")}, ${count(edges, "edge")} · ${TIME.format(time)}`,
  where: "They are kept in this browser alone. Export one to take it elsewhere.",
  restored: "This is the network that you last opened or edited here.",
  replaced: (title: string): string => `This replaced “${title}”, which is still under Examples.`,
  restore: "Restore it",
  rename: (title: string): string => `Rename ${title}`,
  name: "New name",
  delete: (title: string): string => `Delete ${title}`,
  deleted: (title: string): string => `“${title}” was deleted.`,
  undelete: "Keep it after all",
  gone: "The browser no longer holds that network.",
  unstored: "Not stored: it goes when this tab is closed.",
  notStored: (title: string): string =>
    `The browser would not store “${title}”: its storage is full or blocked. Export the network, or closing this tab or a reload will lose it.`,
  notDeleted: "The browser would not delete it.",
};
