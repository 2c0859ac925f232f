/** Around the lessons: the menu, the card and its controls. */
import { count, number } from "../format";
import { DELTA, GAMMA } from "../markup";

export const shell = {
  menu: "Lessons",
  offerLabel: "For a first visit",
  offer: "New here? Eight short lessons build the algorithm up from nothing.",
  start: "Start lesson 1",
  decline: "Not now",
  standing: (finished: boolean, solved: number): string =>
    [finished ? "finished" : "", solved ? `${number(solved)} solved` : ""].filter(Boolean).join(", "),
  returnTo: (title: string): string => `Return to “${title}”`,
  lesson: (lesson: number): string => `Lesson ${number(lesson + 1)}`,
  leave: "Leave",
  screens: "Screens of this lesson",
  screen: (position: number, all: number, solved: boolean): string =>
    `Screen ${number(position + 1)} of ${number(all)}${solved ? ", solved" : ""}`,
  onward: "Continue",
  toLesson: (lesson: number): string => `On to lesson ${number(lesson + 1)}`,
  finish: "Finish",
  yourTurn: "Your turn.",
  answer: "Your answer",
  check: "Check",
  show: "Show me",
  right: "Right.",
  wrong: "Not yet.",
  given: "Here it is.",
  failed: "The lesson could not go on",
  spent: (cost: number): string => `you have spent ${number(cost)}`,
  sides: "faded: outside this bag’s subtree",
  path: "path",
  chosenCell: (cell: string | undefined): string =>
    cell ? `You chose cell ${cell}.` : "No cell is chosen yet.",
  relation: {
    gamma: { name: "Arcs of Γ", symbol: GAMMA },
    delta: { name: "Arcs of Δ", symbol: DELTA },
  },
  howToDraw: "Click two letters to draw an arc, and again to erase it.",
  drawn: (arcs: string[][]): string =>
    `${count(arcs.length, "arc")}${arcs.length ? ": " : ""}${arcs.map((ends) => ends.join(" to ")).join(", ")}`,
};
