import "./styles/index.css";
import { render } from "lit-html";
import { FIRST_EXAMPLE, openExample } from "./examples";
import "./features";
import { registry } from "./registry";
import { embedView } from "./share/embed";
import { watchRounding } from "./store/rounding";
import type { State } from "./store/state";
import { subscribe } from "./store/store";
import { appView } from "./views/app";
import { highlight, watchPointing } from "./views/highlight";
import { watchInput } from "./views/shell/input";
import { showProgress } from "./views/shell/messages";

/** The pointer and the solver's progress change often, and neither needs the views drawn again. */
function onlyPassingChanges(state: State, before: State): boolean {
  const changed = (Object.keys(state) as (keyof State)[]).filter((key) => state[key] !== before[key]);
  return changed.length > 0 && changed.every((key) => key === "hover" || key === "busy");
}

async function start(root: HTMLElement): Promise<void> {
  subscribe((state, before) => {
    if (!onlyPassingChanges(state, before))
      render(state.embed ? embedView(state, state.embed) : appView(state), root);
    highlight(root, state);
    showProgress(root, state);
  });
  watchPointing(root);
  watchInput();
  watchRounding();
  for (const starter of registry.starters) if (await starter()) return;
  await openExample(FIRST_EXAMPLE);
}

void start(document.getElementById("app") ?? document.body);
