/** The lessons join the page here. `?lesson=3` opens the third, and `?lesson=3.2` its second screen. */
import "../styles/lessons.css";
import { nothing } from "lit-html";
import { registerHeaderItem, registerLayer, registerMode, registry } from "../registry";
import { subscribe } from "../store/store";
import { LESSON_MODE, openLesson, STEPPED_MODE, watchLessons } from "./course";
import { LESSONS } from "./scripts";
import { lessonAndNetwork, lessonPanel } from "./views/card";
import { firstOffer, lessonsMenu } from "./views/menu";

const PARAMETER = "lesson";

registerHeaderItem({ order: 10, view: lessonsMenu });
registerLayer(firstOffer);
registerMode({ id: LESSON_MODE, network: lessonAndNetwork, view: lessonPanel, footer: () => nothing });
registerMode({ id: STEPPED_MODE, network: lessonAndNetwork, view: lessonPanel });
watchLessons();

// It goes first, as the last of the others always opens something.
registry.starters.unshift(async function start() {
  const [lesson = NaN, position = 0] = (new URLSearchParams(location.search).get(PARAMETER) ?? "")
    .split(".")
    .map((part) => Number(part) - 1);
  if (!LESSONS[lesson]) return false;
  // The page first opens what it would have opened, so that there is something to return to.
  for (const starter of registry.starters) if (starter !== start && (await starter())) break;
  await openLesson(lesson, LESSONS[lesson].screens[position] ? position : 0);
  return true;
});

subscribe(({ sitting }, { sitting: before }) => {
  if (sitting?.screen === before?.screen) return;
  const address = new URL(location.href);
  if (sitting) address.searchParams.set(PARAMETER, `${sitting.lesson + 1}.${sitting.position + 1}`);
  else address.searchParams.delete(PARAMETER);
  try {
    history.replaceState(null, "", address);
  } catch {
    // A sandbox may forbid it.
  }
});
