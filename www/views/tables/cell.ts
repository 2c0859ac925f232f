/** The selected cell in full: the cells that it comes from, its cuts, and all its profiles. */
import { html, nothing, type TemplateResult } from "lit-html";
import { handleOf } from "../../model/network";
import { PROFILES_PER_PAGE, type Snapshot } from "../../solver/protocol";
import type { Cell, Lane, Relative, Table } from "../../solver/types";
import { refine, select } from "../../store/actions";
import { text } from "../../text";
import { joined } from "../../text/format";
import { groupOf, type Names } from "../../text/markup";
import { profileArcs } from "../arcs";
import { menu, pager } from "../parts";
import { cutTable } from "./cuts";
import { rivalsView } from "./rivals";

const MAX_CHOICES = 200;

export function sign(symbol: string): TemplateResult {
  return html`<span class="sign" aria-hidden="true">${symbol}</span>`;
}

/** The children's Γ and the edges bought here make this bag's Γ; that and the parent's Δ make its Δ. */
function origin(names: Names, run: Snapshot, table: Table, cell: Cell): TemplateResult {
  // A terminal that needs fewer paths than others leaves the last colours empty.
  const lastUsed = cell.row.profile.findLastIndex(
    (lane) => lane.gamma.length + (lane.delta?.length ?? 0) > 0,
  );
  const lanes = Math.max(1, lastUsed + 1, cell.row.serves?.k ?? cell.row.profile.length);
  const relative = (
    { bag, cell: number, vertices, profile }: Relative,
    title: string,
    keep: (lane: Lane) => Lane,
  ): TemplateResult =>
    html`<button
      type="button"
      class="relative"
      data-bag=${bag}
      @click=${() => select({ bag, cell: number ?? undefined })}
    >
      <span>${title}</span>${profileArcs(names.network, vertices, profile.slice(0, lanes).map(keep), 0.85)}
    </button>`;
  const children = cell.children.filter((child) => run.tree.bags[child.bag]?.kind !== "padding");
  const below: unknown[] = children.map((child) =>
    relative(child, text.tables.child(child.cell), (lane) => ({ ...lane, delta: null })),
  );
  if (cell.row.buys.length)
    below.push(
      html`<div class="relative edges">
        <span>${text.tables.boughtHere}</span>${joined(cell.row.buys.map(names.edge), " ")}
      </div>`,
    );
  const parent = cell.parent?.profile.some((lane) => lane.delta) ? cell.parent : null;
  return html`<div class="origin wide" tabindex="0">
    ${joined(below, sign("+"))}${below.length ? sign("→") : nothing}
    <div class="relative here">
      <span>${text.tables.here}</span
      >${profileArcs(names.network, table.vertices, cell.row.profile.slice(0, lanes), 0.85)}
    </div>
    ${parent ? [sign("←"), relative(parent, text.tables.parent(parent.cell), (lane) => lane)] : nothing}
  </div>`;
}

/** Different terminals need different colourings of one purchase. */
function terminalChoice(names: Names, { overview }: Snapshot, cell: Cell): unknown {
  const { requirements, k } = overview;
  const isListable = requirements.length > 1 && requirements.length <= MAX_CHOICES;
  if (k < 2 || !isListable || cell.witness.extent === "below") return nothing;
  const choose = (requirement: number): unknown =>
    refine({ bag: cell.bag, cell: cell.row.cell, requirement });
  const current = cell.witness.routes?.service.requirement ?? cell.row.serves?.requirement ?? 0;
  const options = requirements.map((need, position): [number, string] => {
    const group = groupOf(names.network, need);
    const name = group < 0 ? handleOf(names.network, need.members[0] ?? 0) : text.network.group(group + 1);
    return [position, overview.roots.length > 1 ? `${name} → ${handleOf(names.network, need.root)}` : name];
  });
  const label = text.tables.colouredFor;
  return html`<label>${label} ${menu(label, options, current, choose)}</label>`;
}

function allProfiles(names: Names, { profiles }: Snapshot, table: Table, cell: Cell): unknown {
  if (!profiles || profiles.total < 2) return nothing;
  const turn = (profilesFrom: number): unknown =>
    refine({ bag: cell.bag, cell: cell.row.cell, profilesFrom });
  return html`<details>
    <summary>${text.tables.allProfiles(profiles.total, table.phase === "inside")}</summary>
    <p class="muted">${text.tables.allProfilesNote}</p>
    <div class="psi">
      ${profiles.profiles.map((lanes) => html`<div class="relative">${profileArcs(names.network, table.vertices, lanes, 0.85)}</div>`)}
    </div>
    ${pager(profiles.offset, PROFILES_PER_PAGE, profiles.total, turn)}
  </details>`;
}

export function cellDetail(names: Names, run: Snapshot, table: Table, cell: Cell): TemplateResult {
  return html`<div class="detail scroll" tabindex="0">
    ${cell.row.cuts.map((cuts) => cutTable(names, cuts, cell.witness.tightest))}
    <div class="detail-head">
      <h3>
        ${text.tables.cellName(cell.row.cell, table.phase === "inside")}
        <span class="caption">${text.tables.origin}</span>
      </h3>
      ${terminalChoice(names, run, cell)}
    </div>
    ${cell.row.profile.length ? origin(names, run, table, cell) : nothing}
    ${rivalsView(names, run, table, cell)} ${allProfiles(names, run, table, cell)}
  </div>`;
}
