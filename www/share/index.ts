/** Links to share, and the page inside an iframe. */
import type { Feature } from "../store/feature";
import { opener } from "../views/shell/opener";
import { embedView, watchEmbed } from "./embed";
import { sharePanel } from "./panel";
import styles from "./styles.css?inline";

export const share: Feature = {
  styles,
  panels: [sharePanel],
  headerItems: [opener(70, sharePanel)],
  page: embedView,
  watch: watchEmbed,
};
