/** Around the lessons: the menu and the card. The other files of this folder load with the lessons. */
import { number } from "../format";

export const lessons = {
  menu: "Lessons",
  offerLabel: "For a first visit",
  offer: "New here? Short lessons build the algorithm up from nothing.",
  start: "Start lesson 1",
  decline: "Not now",
  standing: (finished: boolean, solved: number): string =>
    [finished ? "finished" : "", solved ? `${number(solved)} solved` : ""].filter(Boolean).join(", "),
  returnTo: (title: string): string => `Return to “${title}”`,
  lesson: (lesson: string): string => `Lesson ${lesson}`,
  leave: "Leave",
  screens: "Screens of this lesson",
  screen: (position: number, all: number, solved: boolean): string =>
    `Screen ${number(position + 1)} of ${number(all)}${solved ? ", solved" : ""}`,
  onward: "Continue",
  toLesson: (lesson: string): string => `On to lesson ${lesson}`,
  finish: "Finish",
  results: "Results",
  failed: "The lesson could not go on",
  lessons: {
    networks: { title: "Networks that survive a failure", about: "Roots, demands and groups" },
    bags: { title: "A bag is a separator", about: "Tree decompositions, and treewidth" },
    profiles: {
      title: "Γ goes up, Δ comes down",
      about: "Steiner tree: what a bag must remember",
    },
    tables: { title: "From rules to tables", about: "Local ⇔ global, three passes, and a cell by hand" },
    colours: { title: "Two paths", about: "Colourings, and why a cell must be a set Ψ" },
    sets: { title: "Sets that fit", about: "Combining sets Ψ, and the whole program" },
    vertices: { title: "When vertices fail", about: "Z, tc*, several roots and subsets" },
    groups: {
      title: "Groups: a tree, and its LP",
      about: "Why the tables are unfolded, and how a sample walks down them",
    },
    rounding: { title: "Why the rounding works", about: "Bunches, the union, height, and the main theorem" },
    hardness: {
      title: "What stays hard",
      about: "A hard puzzle as a network, and what width can and cannot buy",
    },
    cuts: { title: "From colourings to cuts", about: "How the same problems become fast" },
  },
};
