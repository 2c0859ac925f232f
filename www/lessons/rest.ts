/** What joins the page when a lesson is first opened. */
import { nothing } from "lit-html";
import questionStyles from "../questions/styles.css?inline";
import type { Feature } from "../store/feature";
import type { State } from "../store/state";
import { course, LESSON_MODE, STEPPED_MODE, watchLessons } from "./course";
import styles from "./styles.css?inline";
import { lessonAndNetwork, lessonPanel } from "./views/card";

export { showScreen } from "./course";

function query(state: State): string {
  const { sitting } = course.of(state);
  return sitting ? `lesson=${sitting.id}` : "";
}

export const feature: Feature = {
  styles: questionStyles + styles,
  modes: [
    { id: LESSON_MODE, network: lessonAndNetwork, view: lessonPanel, query, footer: () => nothing },
    { id: STEPPED_MODE, network: lessonAndNetwork, view: lessonPanel, query },
  ],
  watch: watchLessons,
};
