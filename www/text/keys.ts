/** What some keys do, and then each way to press them. */
type Keys = [does: string, ...chords: string[]];

const sections: { title: string; keys: Keys[] }[] = [
  {
    title: "Step through a run",
    keys: [
      ["One step on", "→", "PageDown"],
      ["One step earlier", "←", "PageUp"],
      ["On to the next bag", "Shift + →"],
      ["The first step, the last", "Home", "End"],
      ["Play or pause, while no control has the focus", "Space"],
    ],
  },
  {
    title: "In a lecture",
    keys: [
      ["Start or stop presenting", "P"],
      ["Larger or smaller type, while presenting", "+", "−"],
      ["A lesson’s next screen, or the one before", "PageDown", "PageUp"],
    ],
  },
  {
    title: "Buy it yourself",
    keys: [
      ["Choose the path to colour with", "1", "2", "…"],
      ["Undo", "Ctrl + Z"],
      ["Redo", "Ctrl + Y"],
    ],
  },
  {
    title: "Edit",
    keys: [
      ["Move the vertex that has the focus", "←", "↑", "↓", "→"],
      ["Remove it, or the edge", "Delete"],
      ["Select nothing", "Esc"],
      ["Undo", "Ctrl + Z"],
      ["Redo", "Ctrl + Y"],
    ],
  },
  {
    title: "Anywhere",
    keys: [
      ["On to a control, vertex, bag or cell", "Tab"],
      ["To the one before", "Shift + Tab"],
      ["Press or select it", "Enter", "Space"],
      ["Close a sheet or a menu", "Esc"],
      ["Open a graph that you have copied", "Ctrl + V"],
      ["This sheet", "?"],
    ],
  },
];

export const keys = { sections, mac: "On a Mac, use ⌘ for Ctrl." };
