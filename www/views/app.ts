/** The page as a whole. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { ref } from "lit-html/directives/ref.js";
import { moveVertex } from "../document";
import { networkOf } from "../model/network";
import { currentMode } from "../store/feature";
import { openPanel, select } from "../store/actions";
import type { State } from "../store/state";
import { text } from "../text";
import { decompositionView } from "./decomposition";
import { narrowingView } from "./narrowing";
import { networkPanel } from "./network";
import { runScene } from "./network/run-scene";
import { button, iconButton, onceDrawn } from "./parts";
import { summaryCard } from "./problem";
import { pseudocodeView } from "./pseudocode";
import { roundingView } from "./rounding";
import { headerView } from "./shell/header";
import { messagesView } from "./shell/messages";
import { footerView, stagesView } from "./shell/transport";
import { profilesView } from "./tables";

/** The network at the current step. A click on a vertex opens the highest bag that holds it. */
export function runNetworkView(state: State): TemplateResult {
  const { run, moved } = state;
  const network = networkOf(state.instance);
  const scene = runScene(network, run);
  const openBagOf = (vertex: number): void => {
    const bag =
      run?.tree.bags.findIndex(({ forgotten, phase }) => phase !== "unborn" && forgotten.includes(vertex)) ??
      -1;
    if (bag >= 0) void select({ bag });
  };
  const picked = run && (run.selection.bag ?? run.selection.sample ?? run.selection.hand) !== undefined;
  const tools = picked ? button(text.shell.unselect, () => select({}), { class: "small" }) : nothing;
  return networkPanel({ network, scene, moved, onVertexClick: openBagOf, onVertexDrag: moveVertex }, tools);
}

/** The panels beside the network. Once there is a DP tree, the rounding comes first and the tables lie below it. */
export function runPanels(state: State): TemplateResult {
  const { run } = state;
  const narrowing = narrowingView(state);
  if (narrowing) return narrowing;
  const summary = run && summaryCard(state, run);
  const rounding = run?.dpTree ? roundingView(state, summary) : null;
  return html`${rounding}
    <div class="deck tables">
      <div class="stack bags">${decompositionView(state)}${run ? pseudocodeView(run) : nothing}</div>
      <div class="stack">${rounding ? nothing : summary}${profilesView(state)}</div>
    </div>`;
}

const showModal = onceDrawn((dialog: HTMLDialogElement) => {
  if (dialog.isConnected && !dialog.open) dialog.showModal();
});

/** The panel that is open, if one is. */
export function panelView(state: State): unknown {
  const panel = state.features.flatMap(({ panels = [] }) => panels).find(({ id }) => id === state.panel);
  if (!panel) return nothing;
  // Closing the dialog itself gives the focus back to what opened it.
  const close = (event: Event): void => (event.target as Element).closest("dialog")?.close();
  const dialog = html`<dialog
    class="card overlay"
    aria-label=${panel.title}
    data-panel=${panel.id}
    closedby="any"
    @close=${() => openPanel(null)}
    ${ref(showModal)}
  >
    <header>
      <h2>${panel.title}</h2>
      <span class="caption"></span>
      ${iconButton("close", text.shell.close, close)}
    </header>
    <div class="scroll">${panel.view(state)}</div>
  </dialog>`;
  return keyed(panel.id, dialog);
}

/** What floats over the page. */
export function layersView(state: State): unknown {
  return [
    messagesView(state),
    state.features.flatMap(({ layers = [] }) => layers.map((layer) => layer(state))),
  ];
}

export function appView(state: State): unknown {
  for (const { page } of state.features) {
    const whole = page?.(state);
    if (whole) return whole;
  }
  const mode = currentMode(state);
  const rounding = !mode && state.run?.dpTree;
  return html`${headerView(state)} ${mode?.footer ? nothing : stagesView(state)}
    <main
      class="${mode ? "" : "running"} ${mode?.footer ? "" : "stepped"} ${rounding ? "rounded" : ""}"
      aria-busy=${state.opening}
      data-mode=${mode?.id ?? nothing}
      data-step=${state.run?.frame.index ?? nothing}
    >
      ${panelView(state)} ${(mode?.network ?? runNetworkView)(state)}
      <div class="panels">${(mode?.view ?? runPanels)(state)}</div>
    </main>
    <footer>${(mode?.footer ?? footerView)(state)}</footer>
    ${layersView(state)}
    <div class="drop-target" aria-hidden="true"><b>${text.shell.dropHere}</b>${text.shell.dropFormats}</div>`;
}
