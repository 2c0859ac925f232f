/** A view as a picture. The page's own view is laid out off screen, with room for all of it, and traced. */
import { zoomIdentity } from "d3-zoom";
import { html, render } from "lit-html";
import type { Shade } from "../store/state";
import type { ViewName } from "../store/state";
import { inShade } from "../store/theme";
import { boundsOf, clamp, type Size } from "../model/geometry";
import { layoutOf } from "../model/layout";
import { networkOf, type Network } from "../model/network";
import { currentMode } from "../store/feature";
import { refine } from "../store/actions";
import { runner } from "../store/driver";
import type { State } from "../store/state";
import { text } from "../text";
import { runNetworkView } from "../views/app";
import { decompositionView } from "../views/decomposition";
import { roundingView } from "../views/rounding";
import { profilesView } from "../views/tables";
import type { Camera, Viewport } from "../views/viewport";
import { trace, type Picture } from "./trace";

const MOST_ROWS = 200;
const MARGIN = 14;
/** Every browser can make a canvas of this side and this area. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 2 ** 24;

const DRAW: Record<ViewName, (state: State) => unknown> = {
  graph: (state) => (currentMode(state)?.network ?? runNetworkView)(state),
  decomposition: (state) => decompositionView({ ...state, sizes: false }),
  profiles: profilesView,
  rounding: (state) => roundingView(state),
};

/** Room for every vertex to carry its name, in the proportions of the layout. */
export function roomFor(network: Network): Size {
  const { width, height } = boundsOf(layoutOf(network));
  const shape = clamp(width / height || 1, 0.7, 1.8);
  const area = clamp(network.vertices.length * 140 ** 2, 460 ** 2, 3000 ** 2);
  return { width: Math.round(Math.sqrt(area * shape)), height: Math.round(Math.sqrt(area / shape)) };
}

/** Puts in a viewport's place all that it could show. */
function unfold(viewport: Viewport, network: Network): void {
  if (!viewport.drawing) return;
  const { world, exported, draw } = viewport.drawing;
  const visible = world
    ? { x: world.x - MARGIN, y: world.y, width: world.width + 2 * MARGIN, height: world.height + MARGIN }
    : { x: 0, y: 0, ...(exported ?? roomFor(network)) };
  const { width, height } = visible;
  const transform = zoomIdentity.translate(-visible.x, -visible.y);
  const camera: Camera = { width, height, visible, transform, locate: () => [0, 0], whole: true };
  const still = document.createElement("div");
  still.className = "unfolded";
  render(html`<svg width=${width} height=${height}>${draw(camera)}</svg>`, still);
  // The page's remark says to zoom in, which a picture cannot do.
  still.querySelector(".remark p")?.replaceChildren(text.export.outline);
  viewport.replaceWith(still);
}

/** The table in place of its page, or as much of it as a picture can hold. */
async function withWholeTable(state: State, pruned: boolean): Promise<State> {
  const { run } = state;
  if (!run?.table) return state;
  const { bag, offset, total } = run.table;
  // After a stop, this brings the run back.
  await refine({});
  const table = await runner.ask("table", bag, total > MOST_ROWS ? offset : 0, MOST_ROWS);
  const rows = table?.rows.filter(({ verdict }) => pruned || verdict.kind === "alive") ?? [];
  return { ...state, run: { ...run, table: table && { ...table, rows } } };
}

export interface Look {
  shade: Shade;
  /** Whether a table keeps its pruned cells. */
  pruned: boolean;
}

export async function pictureOf(view: ViewName, shown: State, { shade, pruned }: Look): Promise<Picture> {
  const state = view === "profiles" ? await withWholeTable(shown, pruned) : shown;
  const stage = document.createElement("div");
  stage.className = "export-stage";
  render(DRAW[view](state), stage);
  // A mode may put more than the network in the network's place.
  if (view === "graph") stage.replaceChildren(...stage.querySelectorAll(".card.graph"));
  for (const viewport of stage.querySelectorAll<Viewport>("bag-viewport"))
    unfold(viewport, networkOf(state.instance));
  const { rows = [], total = 0 } = state.run?.table ?? {};
  if (view === "profiles" && rows.length < total)
    stage.querySelector(".table-foot")?.append(text.export.rowsShown(rows.length, total));
  const title = text.export.pictureTitle(text.export.views[view], state.title);
  try {
    return inShade(shade, () => trace(document.body.appendChild(stage), title));
  } finally {
    stage.remove();
  }
}

export function svgFile({ svg }: Picture): Blob {
  return new Blob([svg], { type: "image/svg+xml" });
}

/** At twice the size, for slides and print, or as large as a canvas can be. */
export async function pngFile(picture: Picture): Promise<Blob> {
  const { width, height } = picture;
  const scale = Math.min(
    2,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  const image = new Image();
  image.src = URL.createObjectURL(svgFile(picture));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/png" });
  } catch (cause) {
    throw new Error(text.export.noPicture, { cause });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
