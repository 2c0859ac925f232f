/** What a feature may add to the page. The features themselves are listed in `features.ts`. */
import type { Source, State } from "./state";

/** Draws from state; returns anything that lit-html can render. */
export type View = (state: State) => unknown;

export interface HeaderItem {
  /** Lower comes first. "Open" is 20. */
  order: number;
  view: View;
}

/** A modal dialog, which `openPanel(id)` opens. */
export interface Panel {
  id: string;
  title: string;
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
  /** What a clicker's two keys do, if not the transport's Back and Next step. */
  turn?: (move: "next" | "back") => void;
  /** For a mode that brings its own instance: the address's query, which `Feature.visit` reads. */
  query?: (state: State) => string;
  /** For a mode that shows nothing of the open instance: the address's fragment, which `Feature.fragments` opens. */
  fragment?: (state: State) => string;
}

/** An entry of the Hands on menu. */
export interface Activity {
  title: string;
  about: string;
  open: () => unknown;
}

export interface Feature {
  /** Its style sheet, imported with `?inline`. It comes after the page's own. */
  styles?: string;
  headerItems?: HeaderItem[];
  activities?: Activity[];
  panels?: Panel[];
  modes?: Mode[];
  /** Drawn last, over the page: banners, popovers. */
  layers?: View[];
  /** Replaces the whole page, unless it gives null. */
  page?: View;
  /** The ids of the modes and panels that a `lazy` module brings, which is loaded when one of them opens. */
  rest?: { ids: readonly string[]; load: () => Promise<unknown> };
  /** Called once, when the feature joins the page: the place to subscribe and to listen. */
  watch?: () => void;
  /** Opens what the address's query names, if that is the feature's. Resolves to whether it was. */
  visit?: (query: URLSearchParams) => Promise<boolean>;
  /** Opens an address that ends in `#key` or `#key=value`. */
  fragments?: { keys: readonly string[]; open: (key: string, value?: string) => Promise<void> };
  /** Takes dropped files and pasted text that are no instance. */
  files?: { claims: (files: Source["files"]) => boolean; open: (files: Source["files"]) => Promise<void> };
}

export function currentMode({ features, mode }: State): Mode | undefined {
  return features.flatMap(({ modes = [] }) => modes).find(({ id }) => id === mode);
}
