/** The light theme, the dark one and the system's. */
import type { Shade, State } from "./state";
import { getState, update } from "./store";

export type Theme = State["theme"];

export function systemShade(): Shade {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export function shadeOnShow(): Shade {
  const { theme } = getState();
  return theme === "system" ? systemShade() : theme;
}

function apply(theme: Theme): void {
  if (theme === "system") delete document.documentElement.dataset.theme;
  else document.documentElement.dataset.theme = theme;
}

export function showTheme(theme: Theme): void {
  apply(theme);
  update({ theme });
}

/** Lets `read` see the styles of one theme. The page is its old self again before it is next painted. */
export function inShade<T>(shade: Shade, read: () => T): T {
  apply(shade);
  try {
    return read();
  } finally {
    apply(getState().theme);
  }
}
