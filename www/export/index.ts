/** Files made from what is on screen. All but the header's button loads when that is pressed. */
import type { Feature } from "../store/feature";
import { lazy } from "../store/lazy";
import { text } from "../text";
import { opener } from "../views/shell/opener";

export const exports: Feature = {
  headerItems: [opener(72, { id: "export", title: text.shell.export })],
  rest: { ids: ["export"], load: lazy(() => import("./panel")) },
};
