/** Play and pause. */
import { go } from "./actions";
import { getState, update } from "./store";

let turn = 0;

export function pause(): void {
  if (getState().playing) update({ playing: false });
}

/** Steps on until the end, a pause or another load. At the end, starts over. */
export async function play(): Promise<void> {
  const mine = ++turn;
  const goingOn = (): boolean => turn === mine && getState().playing;
  update({ playing: true });
  await go(getState().run?.frame.last ? 0 : "next");
  while (goingOn() && getState().run?.frame.last === false) {
    await new Promise((resolve) => setTimeout(resolve, 1000 / getState().speed));
    if (goingOn()) await go("next");
  }
  if (turn === mine) pause();
}
