/** The rounding's two panels: the DP tree, and beside it what the step or the picked tab has to say. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { State } from "../../store/state";
import { text } from "../../text";
import { profileArcs } from "../arcs";
import { familyControl } from "../family";
import { button, card, segmented } from "../parts";
import { reveal } from "../reveal";
import { groupPanel, groupPicker } from "./group";
import { lookOf, pickTab, type Look, type Tab } from "./look";
import { lpPanel } from "./lp";
import { samplesPanel } from "./samples";
import { treeView } from "./tree";

const say = text.rounding;

const TABS: Tab[] = ["lp", "group", "samples"];

function showTables(): void {
  document.querySelector(".deck.tables .profiles")?.scrollIntoView({ block: "nearest" });
}

/** The cell that was clicked, with its Γ and Δ. */
function pickedCell({ names, run }: Look): unknown {
  const { cell, table, selection } = run;
  if (!cell || !table || selection.cell === undefined) return nothing;
  const { vertices } = table;
  return html`<div class="picked-cell" ${reveal(`${cell.bag} ${cell.row.cell}`)}>
    <h3>${say.cellOf(cell.row.cell, names.bag(cell.bag, vertices))}</h3>
    <div>${profileArcs(names.network, vertices, cell.row.profile)}</div>
    <p class="muted">${say.profileKey(cell.row.profiles)}</p>
    <p class="muted">${text.tables.verdict(names, run.overview.requirements, cell.row)}</p>
  </div>`;
}

/** The four steps from the tables to the tree, with the current one lit. */
function bridge(look: Look): TemplateResult {
  const { kind } = look.run.frame.step;
  return html`<ol class="bridge">
      ${say.bridge.map(([step, title, words]) => html`<li aria-current=${step === kind ? "step" : nothing}><b>${title}</b> ${words}</li>`)}
    </ol>
    ${kind === "groups" ? groupPicker(look) : nothing}
    <p class="muted">${say.bridgeKey}</p>`;
}

function notes(state: State, look: Look): TemplateResult {
  const { support } = look.run;
  const panels = {
    lp: () => support && lpPanel(look, support),
    group: () => groupPanel(look),
    samples: () => support && samplesPanel(state, look, support),
  };
  const tabs = TABS.map((tab): [Tab, string] => [tab, say.tabs[tab]]);
  return html`<section class="card notes" aria-label=${look.tab ? say.tabs[look.tab] : say.bridgeTitle}>
    <header>
      ${look.tab ? segmented(say.tabsLabel, tabs, look.tab, pickTab) : html`<h2>${say.bridgeTitle}</h2>`}
    </header>
    <div class="scroll" tabindex="0">
      ${familyControl(state)}${pickedCell(look)}${look.tab ? panels[look.tab]() : bridge(look)}
    </div>
  </section>`;
}

/** `summary` is the run's own card, if it has one. With it comes the way to the tables, which lie below. */
export function roundingView(state: State, summary?: unknown): TemplateResult {
  const look = lookOf(state);
  if (!look)
    return card({ title: text.settings.rounding, body: html`<p class="empty">${text.share.noLp}</p>` });
  const tables = button(say.tables, showTables, { class: "small to-tables" });
  return html`<div class="deck rounding" data-testid="rounding">
    ${treeView(look, summary === undefined ? nothing : tables)}
    <div class="stack">${summary ?? nothing}${notes(state, look)}</div>
  </div>`;
}
