/** The panels that are on the page, whichever view or mode drew them. */
import type { Stage } from "../solver/types";
import type { State } from "../store/state";

export interface ShownPanel {
  /** Its first class after "card", or its title if that class does not tell it from the others. */
  key: string;
  title: string;
  element: HTMLElement;
}

export const NETWORK = "graph";
/** Stands for whichever panel the step speaks of. */
export const SUBJECT = "subject";

export function shownPanels(): ShownPanel[] {
  const cards = [...document.querySelectorAll<HTMLElement>("#app > main .card:not(dialog, dialog *)")];
  return cards.map((element) => {
    const title = element.getAttribute("aria-label") ?? element.querySelector("h2")?.textContent.trim() ?? "";
    const kind = element.classList[1];
    const unique = cards.every((other) => other === element || other.classList[1] !== kind);
    return { key: kind && unique ? kind : title, title, element };
  });
}

/** Whether the panel is a mode's own words, such as a lesson's, which stand before the network. */
export function isNarration({ key, element }: ShownPanel): boolean {
  return key !== NETWORK && element.parentElement?.localName === "main";
}

const SUBJECTS: Partial<Record<Stage, string>> = {
  instance: "summary",
  narrow: "bounds",
  decompose: "decomposition",
  inside: "profiles",
  profiles: "profiles",
  costs: "profiles",
  cuts: "profiles",
  traceback: "profiles",
};

/** The panel that the step's sentence speaks of: its stage's, or else the first beside the network. */
export function subjectOf({ run }: State, panels: readonly ShownPanel[]): ShownPanel | undefined {
  const ofStage = run?.frame.last ? "summary" : run && SUBJECTS[run.frame.stage];
  const key = run?.selection.trial === undefined ? ofStage : "profiles";
  const others = panels.filter((panel) => panel.key !== NETWORK && !isNarration(panel));
  return others.find((panel) => panel.key === key) ?? others[0];
}

/** The panel of each key, if it is on the page. `SUBJECT` gives one that no other key names. */
export function chosenPanels(state: State, keys: readonly string[]): (ShownPanel | undefined)[] {
  const panels = shownPanels();
  const rest = panels.filter(({ key }) => !keys.includes(key));
  return keys.map((key) =>
    key === SUBJECT ? subjectOf(state, rest) : panels.find((panel) => panel.key === key),
  );
}
