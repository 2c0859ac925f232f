/** The editor's panels and footer. */
import { html, nothing, type TemplateResult } from "lit-html";
import { at } from "../../model/collections";
import type { State } from "../../store/state";
import { CONNECTIVITIES } from "../../views/shell/settings";
import { text } from "../words";
import { namesOf } from "../../text/markup";
import { card, segmented } from "../../views/parts";
import { action, listHead, paged, verdict } from "../parts";
import { bagsPanels, bagsPrompt } from "./bags-view";
import { checked, currentCheck } from "./check";
import { makeRoot, membersOf } from "./commands";
import { nameOf, rootOf, setAllPaths, vertexNamed } from "./edits";
import { field, nameSuggestions } from "./fields";
import { formCard, formFor, groupOfDemand, inspect, pathsField, vertexWith } from "./inspector";
import { CANVAS, edit, editorOf, type Selected } from "./session";
import { startForm } from "./start";

const DEMANDS_PER_PAGE = 10;

/** The last check stays on show until the next is in, so that nothing flickers. */
function status(state: State): TemplateResult {
  const [{ check }, { instance }] = [checked.of(state), state];
  const words = text.editor;
  const tone = check?.unmet ? "bad" : check?.requirements ? "good" : "idle";
  return html`<div class="inset" data-testid="check" aria-busy=${check?.instance !== instance}>
    ${
      check
        ? html`<p>
              ${words.width(check.width, check.rootedWidth, check.instance.decomposition !== undefined)}
            </p>
            <p>${verdict(tone, words.feasibility(check.requirements, check.unmet))}</p>`
        : words.checking
    }
  </div>`;
}

function demandsCard(state: State): TemplateResult {
  const words = text.editor;
  const { instance } = state;
  const { demands = [], subset } = instance;
  const names = namesOf(instance);
  const { selected } = editorOf(state);
  const page = paged(state, "demands", demands, DEMANDS_PER_PAGE);
  const row = (item: Selected, content: (members: number[]) => unknown): TemplateResult => {
    const open = selected?.kind === item.kind && selected.id === item.id;
    return html`<li>
      <button type="button" class="plain" aria-pressed=${open} @click=${() => inspect(open ? null : item)}>
        <span>${content(membersOf(instance, item))}</span>
      </button>
    </li>`;
  };
  const rows = page.shown.map((demand, rank) => {
    const id = page.from + rank;
    const group = groupOfDemand(instance, id);
    const root = vertexWith(instance, rootOf(instance, demand));
    return row({ kind: "demand", id }, (members) =>
      words.demand(names, { demand: id, root, members, k: demand.k }, group),
    );
  });
  const ks = new Set([...demands, ...(subset ? [subset] : [])].map(({ k }) => k));
  const root = instance.nodes[vertexWith(instance, instance.root)];
  return card({
    title: text.problem.title,
    class: "hands-on",
    testId: "demands",
    body: html`<div class="scroll">
      ${status(state)}
      ${segmented(text.settings.connectivity, CONNECTIVITIES, instance.connectivity, (connectivity) => edit((before) => ({ ...before, connectivity })))}
      ${field(state, { id: "root", label: words.root, value: root ? nameOf(root) : "", kind: "vertex", placeholder: words.none, commit: (typed) => makeRoot(vertexNamed(instance, typed)) })}
      ${ks.size ? pathsField(state, "all-k", words.allPaths, ks.size === 1 ? at([...ks], 0) : "", setAllPaths) : nothing}
      <div class="row">
        ${action(words.addDemand, () => inspect({ kind: "demand", id: demands.length }))}
        ${subset ? nothing : action(words.addSubset, () => inspect({ kind: "subset", id: 0 }))}
      </div>
      ${listHead(text.problem.demands(demands.length + (subset ? 1 : 0)), page.pager)}
      <ul class="choices">
        ${subset ? row({ kind: "subset", id: 0 }, (members) => words.subset(names, members, subset.k)) : nothing}${rows}
      </ul>
    </div>`,
  });
}

export function editorPanels(state: State): TemplateResult {
  const { selected, tool } = editorOf(state);
  if (tool === "bags") return html`${bagsPanels(state)}${nameSuggestions(state.instance)}`;
  const form = selected?.kind === "start" ? startForm(state) : formFor(state, selected);
  const key = `${selected?.kind ?? ""} ${String(selected?.id)}`;
  const inspector = formCard(form, key, selected ? () => inspect(null) : undefined);
  return html`<div class="deck">${inspector}${demandsCard(state)}</div>
    ${nameSuggestions(state.instance)}`;
}

export function editorPrompt(state: State): unknown {
  const words = text.editor;
  const { instance } = state;
  const { tool, selected, fault, said, drag } = editorOf(state);
  if (fault?.field === CANVAS) return verdict("bad", fault.message);
  const names = namesOf(instance);
  const blocked = tool === "bags" ? null : currentCheck(state)?.blocked;
  const hint = (): unknown => {
    if (drag)
      return drag.over === null ? words.hints.moving : words.hints.joining(names, drag.vertex, drag.over);
    if (tool === "bags") return bagsPrompt(state);
    if (selected?.kind === "edge") return [words.hints.cost, " ", words.hints[tool]];
    if (selected?.kind === "vertex" && tool === "select") return [words.hints.name, " ", words.hints[tool]];
    if (selected?.kind === "demand" || selected?.kind === "subset") return words.hints.members;
    if (tool === "edge" && selected?.kind === "vertex") return words.hints.secondEnd(names, selected.id);
    if (tool === "terminal" && instance.root === undefined && !instance.demands?.length)
      return words.hints.root;
    return words.hints[tool];
  };
  return html`${said} ${hint()} ${blocked?.cut ? words.blocked(names, blocked.service, blocked.cut) : nothing}`;
}
