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

function onlyHoverChanged(state: State, before: State): boolean {
  return (
    state.hover !== before.hover &&
    (Object.keys(state) as (keyof State)[]).every((key) => key === "hover" || state[key] === before[key])
  );
}

async function start(root: HTMLElement): Promise<void> {
  subscribe((state, before) => {
    if (!onlyHoverChanged(state, before))
      render(state.embed ? embedView(state, state.embed) : appView(state), root);
    highlight(root, state);
  });
  watchPointing(root);
  watchInput();
  watchRounding();
  for (const starter of registry.starters) if (await starter()) return;
  await openExample(FIRST_EXAMPLE);
}

void start(document.getElementById("app") ?? document.body);
