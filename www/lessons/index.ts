/** The lessons join the page here. `?lesson=3` opens the third, and `?lesson=3.2` its second screen. */
import { nothing } from "lit-html";
import { type Feature } from "../store/feature";
import type { State } from "../store/state";
import { course, LESSON_MODE, openLesson, STEPPED_MODE, watchLessons } from "./course";
import { LESSONS } from "./scripts";
import { lessonAndNetwork, lessonPanel } from "./views/card";
import { firstOffer, lessonsMenu } from "./views/menu";
import styles from "./styles.css?inline";

const PARAMETER = "lesson";

function query(state: State): string {
  const { sitting } = course.of(state);
  return sitting ? `${PARAMETER}=${sitting.lesson + 1}.${sitting.position + 1}` : "";
}

async function visit(query: URLSearchParams): Promise<boolean> {
  const [lesson = NaN, position = 0] = (query.get(PARAMETER) ?? "")
    .split(".")
    .map((part) => Number(part) - 1);
  if (!LESSONS[lesson]) return false;
  await openLesson(lesson, LESSONS[lesson].screens[position] ? position : 0);
  return true;
}

export const lessons: Feature = {
  styles,
  headerItems: [{ order: 10, view: lessonsMenu }],
  layers: [firstOffer],
  modes: [
    { id: LESSON_MODE, network: lessonAndNetwork, view: lessonPanel, query, footer: () => nothing },
    { id: STEPPED_MODE, network: lessonAndNetwork, view: lessonPanel, query },
  ],
  watch: watchLessons,
  visit,
};
