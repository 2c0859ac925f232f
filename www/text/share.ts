import { number } from "./format";

export const share = {
  title: "Share",
  link: "Link to this step",
  linkHint:
    "The link itself holds the network, the settings, the step and what is selected. Nothing is sent to a server.",
  lessonLink: "Link to this screen of the lesson",
  copyLink: "Copy link",
  copied: "Copied.",
  copyByHand: "The browser would not copy it. It is selected: press Ctrl+C or ⌘C.",
  long: (length: number): string =>
    `It is ${number(length)} characters long, and some mail and chat programs cut such links short. Export the instance if yours does.`,
  local: "This page is running on your own computer. For others to open its links, put it on a web server.",
  tooLarge:
    "This instance is too large for a link. Send it as a file, which opens when it is dropped on the page.",
  saveFile: "Save the instance as a file",
  embed: "Embed in your own page",
  embedHint: "Readers get the views that you choose, and can step only within your range.",
  view: "Show",
  views: {
    all: "All views",
    graph: "The network alone",
    decomposition: "Network and decomposition",
    profiles: "Network and profiles",
    rounding: "Network and rounding",
  },
  from: "From",
  to: "To",
  ends: {
    from: (stage: string): string => `Start of “${stage}”`,
    to: (stage: string): string => `End of “${stage}”`,
  },
  thisStep: (step: number): string => `This step (${number(step)})`,
  colours: "Colours of the embed",
  snippet: "HTML for the iframe",
  copySnippet: "Copy HTML",
  preview: "Preview it in a new tab",
  openWhole: "Open in bagwise",
  position: (step: number, steps: number): string => `${number(step)} of ${number(steps)}`,
  noLp: "The rounding appears here once the LP has been solved.",
  refused: "The link was not opened",
  faults: {
    damaged: "It is damaged, or was cut short on its way. Copy the whole of it again, or ask for the file.",
    newer: "It was made by a newer release of bagwise. Open it in that release, or ask for the file.",
    inflated: "It unpacks to far more than the page can read.",
    elsewhere:
      "Its instance was too large for a link, so it was kept only in the browser where it was open. Open the instance’s file instead.",
  },
};
