/** How a feature joins the page. It registers when its module is imported by `features.ts`. */
import type { State } from "./store/state";

/** Draws from state; returns anything that lit-html can render. */
export type View = (state: State) => unknown;

export interface HeaderItem {
  /** Lower comes first. "Open" is 20. */
  order: number;
  view: View;
}

export interface Panel {
  id: string;
  title: (state: State) => string;
  /** A `side` panel docks beside the views, which stay live; an `overlay` is a modal dialog. */
  place: "side" | "overlay";
  view: View;
}

export interface Mode {
  id: string;
  /** Replaces the panels to the right of the network. */
  view: View;
  /** Replaces the network's panel; see `networkPanel`. */
  network?: View;
  /** Replaces the explanation and the transport. With one, the stage strip and the arrow keys are off. */
  footer?: View;
}

export const registry = {
  headerItems: [] as HeaderItem[],
  panels: new Map<string, Panel>(),
  modes: new Map<string, Mode>(),
  /** Drawn last, over the page: banners, toasts. */
  layers: [] as View[],
  /** Tried in order at start-up; one that loads an instance returns true. Otherwise the first example opens. */
  starters: [] as (() => boolean | Promise<boolean>)[],
};

export function registerHeaderItem(item: HeaderItem): void {
  registry.headerItems.push(item);
  registry.headerItems.sort((a, b) => a.order - b.order);
}

export function registerPanel(panel: Panel): void {
  registry.panels.set(panel.id, panel);
}

export function registerMode(mode: Mode): void {
  registry.modes.set(mode.id, mode);
}

export function registerLayer(view: View): void {
  registry.layers.push(view);
}

export function registerStarter(starter: () => boolean | Promise<boolean>): void {
  registry.starters.push(starter);
}

export function currentMode(state: State): Mode | undefined {
  return state.mode === null ? undefined : registry.modes.get(state.mode);
}
