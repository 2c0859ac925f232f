/** One panel as a picture, at the size that all of it needs. */
import { zoomIdentity } from "d3-zoom";
import { render } from "lit-html";
import { boundsOf, clamp, type Size } from "../model/geometry";
import { layoutOf } from "../model/layout";
import type { Network } from "../model/network";
import { refine } from "../store/actions";
import { runner } from "../store/driver";
import type { State } from "../store/state";
import { exports as say } from "../text/export";
import { profilesView } from "../views/tables";
import { develop, withCopy } from "./copy";
import type { Picture } from "./picture";
import { trace } from "./trace";

export const MAX_ROWS = 200;
const MARGIN = 14;

/** Room for every vertex to carry its name, in the proportions of the layout. */
function roomFor(network: Network): Size {
  const { width, height } = boundsOf(layoutOf(network));
  const shape = clamp(width / height || 1, 0.7, 1.8);
  const area = clamp(network.vertices.length * 140 ** 2, 460 ** 2, 3000 ** 2);
  return { width: Math.round(Math.sqrt(area * shape)), height: Math.round(Math.sqrt(area / shape)) };
}

export function wholePicture(panel: Element, network: Network, title: string): Picture {
  return withCopy(panel, ({ stage, frames }) => {
    stage.classList.add("whole");
    for (const frame of frames) {
      const { world, exported } = frame.drawing;
      const { x, y, ...size } = world
        ? { x: world.x - MARGIN, y: world.y, width: world.width + 2 * MARGIN, height: world.height + MARGIN }
        : { x: 0, y: 0, ...(exported ?? roomFor(network)) };
      develop(frame, size, zoomIdentity.translate(-x, -y), true);
    }
    const size = { width: stage.offsetWidth, height: stage.offsetHeight };
    return { title, ...size, marks: trace(stage, { x: 0, y: 0, ...size }) };
  });
}

/** The table's panel with all its pages in one, or as many as a picture can hold. */
export async function wholeTable(state: State): Promise<Element | null> {
  const { run } = state;
  if (!run?.table) return null;
  const { bag, offset, total } = run.table;
  // After a stop, this brings the run back.
  await refine({});
  const table = await runner.ask("table", bag, total > MAX_ROWS ? offset : 0, MAX_ROWS);
  if (!table) return null;
  const holder = document.createElement("div");
  render(profilesView({ ...state, run: { ...run, table } }), holder);
  holder.querySelector(".table-foot .pager")?.replaceChildren(say.rowsShown(table.rows.length, total));
  return holder.firstElementChild;
}
