import { render } from "lit-html";
import { watchAddress } from "./document/address";
import { FEATURES } from "./features";
import { addFeature, watchRests } from "./store/lazy";
import { watchLimits } from "./store/limits";
import { watchRounding } from "./store/rounding";
import type { State } from "./store/state";
import { subscribe } from "./store/store";
import { appView } from "./views/app";
import { highlight, watchPointing } from "./views/highlight";
import { watchFit } from "./views/shell/fit";
import { watchInput } from "./views/shell/input";
import { showProgress } from "./views/shell/messages";
import { defineViewport } from "./views/viewport";

/** The pointer and the solver's progress change often, and neither needs the views drawn again. */
function onlyPassingChanges(state: State, before: State): boolean {
  const changed = (Object.keys(state) as (keyof State)[]).filter((key) => state[key] !== before[key]);
  return changed.length > 0 && changed.every((key) => key === "hover" || key === "busy");
}

async function start(root: HTMLElement): Promise<void> {
  defineViewport();
  subscribe((state, before) => {
    if (!onlyPassingChanges(state, before)) render(appView(state), root);
    highlight(root, state);
    showProgress(root, state);
  });
  watchPointing(root);
  watchInput();
  watchFit();
  watchLimits();
  watchRounding();
  watchRests();
  FEATURES.forEach(addFeature);
  await watchAddress();
}

// In a browser that is too old, index.html has put a message in its place.
const app = document.getElementById("app");
if (app) void start(app);
