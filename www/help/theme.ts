/** The switch between the light theme, the dark one and the system's. */
import { html } from "lit-html";
import { registerHeaderItem } from "../registry";
import { THEMES } from "../share/link";
import { keep, recall } from "../share/storage";
import { getState, update } from "../store/store";
import { text } from "../text";
import { icon } from "../views/icons";

export type Shade = (typeof THEMES)[number];
type Theme = Shade | "system";

declare module "../store/state" {
  interface State {
    theme?: Theme;
  }
}

function systemShade(): Shade {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export function shadeOnShow(): Shade {
  const { theme = "system" } = getState();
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
    apply(getState().theme ?? "system");
  }
}

/** The first press leaves the system's look, so that it is seen to do something. */
function after(theme: Theme): Theme {
  if (theme === "system") return systemShade() === "dark" ? "light" : "dark";
  return theme === systemShade() ? "system" : systemShade();
}

registerHeaderItem({
  order: 90,
  view: ({ theme = "system" }) => {
    const label = text.help.theme(text.help.themes[theme], text.help.themes[after(theme)]);
    const turn = (): void => {
      keep("theme", after(theme));
      showTheme(after(theme));
    };
    return html`<button type="button" class="quiet round" aria-label=${label} title=${label} @click=${turn}>
      ${icon(theme)}
    </button>`;
  },
});

showTheme(THEMES.find((theme) => theme === recall("theme")) ?? "system");
