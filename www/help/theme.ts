/** The switch between the themes. */
import type { TemplateResult } from "lit-html";
import { SHADES, type State } from "../store/state";
import { keep, recall } from "../store/storage";
import { showTheme, systemShade, type Theme } from "../store/theme";
import { text } from "../text";
import { icon } from "../views/icons";
import { button } from "../views/parts";

/** The first press leaves the system's look, so that it is seen to do something. */
function after(theme: Theme): Theme {
  if (theme === "system") return systemShade() === "dark" ? "light" : "dark";
  return theme === systemShade() ? "system" : systemShade();
}

export function themeSwitch({ theme }: State): TemplateResult {
  const label = text.help.theme(text.help.themes[theme], text.help.themes[after(theme)]);
  const turn = (): void => {
    keep("theme", after(theme));
    showTheme(after(theme));
  };
  return button([icon(theme), label], turn, { class: "quiet" });
}

export function restoreTheme(): void {
  showTheme(SHADES.find((theme) => theme === recall("theme")) ?? "system");
}
