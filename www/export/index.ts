/** The Export panel. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { Shade } from "../store/state";
import { SHADES, VIEWS, type ViewName } from "../store/state";
import { inShade, shadeOnShow } from "../store/theme";
import { networkOf } from "../model/network";
import { type Feature } from "../store/feature";
import type { State } from "../store/state";
import { slice } from "../store/store";
import { text } from "../text";
import { openBag } from "../views/decomposition";
import { runScene } from "../views/network/run-scene";
import { segmented } from "../views/parts";
import { opener } from "../views/shell/opener";
import { jsonFile, save, saveInstance } from "../document/download";
import { pictureOf, pngFile, roomFor, svgFile, type Look } from "./pictures";
import { decompositionTikz, networkTikz } from "./tikz";
import styles from "./styles.css?inline";

const exporting = slice<Partial<Look> & { outcome?: string }>({});

/** Saves a file, and gives its name. */
type Saver = () => string | Promise<string>;
type Savers = Partial<Record<keyof typeof text.export.formats, Saver>>;

const IS_THERE: Record<ViewName, (state: State) => boolean> = {
  graph: ({ instance }) => instance.nodes.length > 0,
  decomposition: ({ run }) => run?.tree.bags.some((bag) => bag.phase !== "unborn") ?? false,
  profiles: ({ run }) => Boolean(run?.table?.total),
  rounding: ({ run }) => Boolean(run?.dpTree),
};

/** A colour of the theme, as six hex digits. */
function themeColour(name: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${name})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
  probe.remove();
  return channels
    .slice(0, 3)
    .map((channel) => Number(channel).toString(16).padStart(2, "0"))
    .join("")
    .toUpperCase();
}

function tikzOf(view: ViewName, { instance, title, run, moved }: State): (() => string) | null {
  const network = networkOf(instance);
  const source = { title, network, colour: themeColour };
  if (view === "graph") return () => networkTikz(source, runScene(network, run), moved, roomFor(network));
  return view === "decomposition" && run ? () => decompositionTikz(source, run.tree, openBag(run)) : null;
}

function viewSavers(view: ViewName, state: State, look: Look): Savers {
  const ending = `-${view === "graph" ? "network" : view}`;
  const tikz = tikzOf(view, state);
  return {
    svg: async () => save(state, `${ending}.svg`, svgFile(await pictureOf(view, state, look))),
    png: async () => save(state, `${ending}.png`, await pngFile(await pictureOf(view, state, look))),
    ...(tikz && {
      tikz: () => save(state, `${ending}.tex`, new Blob([inShade("light", tikz)], { type: "text/x-tex" })),
    }),
  };
}

function row(name: string, hint: string, ready: boolean, savers: Savers): TemplateResult {
  const attempt = async (saver: Saver): Promise<void> => {
    try {
      exporting.set({ outcome: text.export.saved(await saver()) });
    } catch (error) {
      exporting.set({ outcome: text.export.failed((error as Error).message) });
    }
  };
  const buttons = Object.entries(savers).map(([key, saver]) => {
    const format = text.export.formats[key as keyof Savers];
    return html`<button
      type="button"
      aria-label=${text.export.save(name, format)}
      ?disabled=${!ready}
      @click=${() => attempt(saver)}
    >
      ${format}
    </button>`;
  });
  return html`<li>
    <p>${name} <span class="muted">${hint}</span></p>
    <div>${buttons}</div>
  </li>`;
}

function exportView(state: State): TemplateResult {
  const words = text.export;
  const shade = exporting.of(state).shade ?? shadeOnShow();
  const look = { shade, pruned: exporting.of(state).pruned ?? false };
  const answer = state.run?.answer;
  const solved = answer && "cost" in answer ? answer : null;
  const picture = (view: ViewName): TemplateResult => {
    const ready = IS_THERE[view](state);
    return row(words.views[view], ready ? "" : words.absent[view], ready, viewSavers(view, state, look));
  };
  const shades = SHADES.map((theme): [Shade, string] => [theme, text.help.themes[theme]]);
  return html`<div class="sheet">
    <section class="form">
      <h3>${words.pictures}</h3>
      <p class="muted">${words.picturesHint}</p>
      <ul class="exports">
        ${VIEWS.map(picture)}
      </ul>
      ${
        state.run?.table?.pruned
          ? html`<label class="check"
              ><input
                type="checkbox"
                .checked=${look.pruned}
                @change=${() => {
                  exporting.set({ pruned: !look.pruned });
                }}
              />${words.pruned}</label
            >`
          : nothing
      }
      ${segmented(words.colours, shades, shade, (chosen) => {
        exporting.set({ shade: chosen });
      })}
    </section>
    <section class="form">
      <h3>${words.data}</h3>
      <ul class="exports">
        ${row(words.instance, words.instanceHint, IS_THERE.graph(state), { json: () => saveInstance(state) })}
        ${row(words.solution, solved ? words.solutionHint : words.noSolution, solved !== null, { json: () => save(state, "-solution.json", jsonFile(solved ?? {})) })}
      </ul>
      <p class="outcome" role="status">${exporting.of(state).outcome ?? nothing}</p>
    </section>
  </div>`;
}

const panel = { id: "export", title: text.export.title, view: exportView };

export const exports: Feature = { styles, panels: [panel], headerItems: [opener(72, panel)] };
