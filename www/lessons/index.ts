/** The lessons' menu and address, such as `?lesson=gamma-rule`. The lessons themselves load when one is opened. */
import { opening } from "../document";
import type { Feature } from "../store/feature";
import { lazy } from "../store/lazy";
import styles from "./menu.css?inline";
import { RESULTS_PANEL, screenAt } from "./outline";
import { standing, storedProgress } from "./progress";
import { firstOffer, lessonsMenu } from "./views/menu";

const rest = lazy(() => import("./rest"));

function open(screen: string): Promise<void> {
  return opening(async (signal) => (await rest())?.showScreen(screen, {}, signal));
}

async function visit(query: URLSearchParams): Promise<boolean> {
  const screen = screenAt(query.get("lesson") ?? "");
  if (screen) await open(screen);
  return screen !== undefined;
}

export const lessons: Feature = {
  styles,
  headerItems: [{ order: 10, view: (state) => lessonsMenu(state, open) }],
  layers: [(state) => firstOffer(state, open)],
  rest: { ids: ["lesson", "lesson-steps", RESULTS_PANEL], load: rest },
  watch: () => standing.set({ progress: storedProgress() }),
  visit,
};
