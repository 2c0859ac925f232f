/** What joins the page when a lesson is first opened. */
import { nothing } from "lit-html";
import questionStyles from "../questions/styles.css?inline";
import type { Feature } from "../store/feature";
import type { State } from "../store/state";
import { text } from "../text";
import { course, LESSON_MODE, STEPPED_MODE, watchLessons } from "./course";
import { RESULTS_PANEL } from "./outline";
import styles from "./styles.css?inline";
import { turn } from "./turn";
import { lessonAndNetwork, lessonPanel } from "./views/card";
import { resultsView } from "./views/results";

export { showScreen } from "./course";

function query(state: State): string {
  const { sitting } = course.of(state);
  return sitting ? `lesson=${sitting.id}` : "";
}

export const feature: Feature = {
  styles: questionStyles + styles,
  modes: [
    { id: LESSON_MODE, network: lessonAndNetwork, view: lessonPanel, query, turn, footer: () => nothing },
    { id: STEPPED_MODE, network: lessonAndNetwork, view: lessonPanel, query, turn },
  ],
  panels: [{ id: RESULTS_PANEL, title: text.lessons.results, view: resultsView }],
  watch: watchLessons,
};
