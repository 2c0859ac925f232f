/** Which of the feature's screens is on show. They replace the page, and leave the open network as it is. */
import { setMode } from "../store/actions";
import type { State } from "../store/state";
import { slice, update } from "../store/store";

export const HOMEWORK_MODE = "homework";

export type Screen = "practice" | "set" | "sheet" | "mark" | "review" | "welcome" | "answer" | "receipt";

export const place = slice<{ screen: Screen; fragment: string }>({ screen: "set", fragment: "set" });

export function goTo(screen: Screen, fragment: string = screen): void {
  place.set({ screen, fragment });
  update({ refusal: null, notice: null });
  setMode(HOMEWORK_MODE);
}

export function isOn(state: State, ...screens: Screen[]): boolean {
  return state.mode === HOMEWORK_MODE && screens.includes(place.of(state).screen);
}
