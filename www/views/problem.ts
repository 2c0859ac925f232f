/** The cards at the two ends of a run: what is asked, and what was found. */
import { html, nothing, type TemplateResult } from "lit-html";
import { setOptions } from "../document";
import { at, range } from "../model/collections";
import { pathVertices } from "../model/network";
import { boundOf, isNarrowing, ROUTES_PER_PAGE, type Snapshot } from "../solver/protocol";
import type { Need, Routes } from "../solver/types";
import { runAgain, select } from "../store/actions";
import type { State } from "../store/state";
import { text } from "../text";
import { joined, number } from "../text/format";
import { groupOf, Names, namesOf, path } from "../text/markup";
import { familyControl } from "./family";
import { limitView } from "./limit";
import { button, card, pager } from "./parts";
import { readingNotes } from "./reading";

const MAX_ON_A_PATH = 30;

export function demandWords(names: Names, requirements: readonly Need[], position: number): unknown {
  const need = at(requirements, position);
  const group = groupOf(names.network, need) < 0 ? nothing : html`${names.group(requirements, position)}: `;
  return html`${group}${text.problem.need(names, need)}`;
}

/** Each path as its vertices. One of more than `most` shows only so many at its two `ends`. */
export function pathsView(names: Names, { service, paths }: Routes, most: number, ends: number): unknown {
  return paths.map((edges, colour) => {
    const stops: unknown[] = pathVertices(names.network, service.root, edges).map(names.handle);
    const skipped = stops.length - 2 * ends;
    if (stops.length > most) stops.splice(ends, skipped, text.problem.skipped(skipped));
    return html`<span class="way">${path(colour)}<span>${joined(stops, " – ")}</span></span>`;
  });
}

function engineChoice({ overview: { engine, engineReason } }: Snapshot): TemplateResult {
  const other = engine === "paper" ? "cut" : "paper";
  return html`<p class="muted">
    ${text.settings.reason(engine, engineReason)}
    ${button(text.settings.switchTo(other), () => setOptions({ engine: other }), { class: "link" })}
  </p>`;
}

function demandPager(run: Snapshot): unknown {
  return pager(
    run.selection.routesFrom ?? 0,
    ROUTES_PER_PAGE,
    run.overview.requirements.length,
    (routesFrom) => select({ routesFrom }),
  );
}

function problemCard(state: State, run: Snapshot): TemplateResult {
  const names = namesOf(state.instance);
  const { requirements, freeDemands } = run.overview;
  const from = run.selection.routesFrom ?? 0;
  const item = (position: number): TemplateResult =>
    html`<li data-requirement=${position}>${demandWords(names, requirements, position)}</li>`;
  const items = range(requirements.length)
    .slice(from, from + ROUTES_PER_PAGE)
    .map(item);
  return card({
    title: text.problem.title,
    caption: text.problem.demands(requirements.length),
    tools: demandPager(run),
    class: "summary",
    body: html`<div class="scroll" tabindex="0">
      ${state.example === null ? readingNotes(state) : html`<p>${text.examples.about(state.example)}</p>`}
      ${familyControl(state)}${isNarrowing(run.frame) ? html`<p>${text.narrowing.ahead}</p>` : engineChoice(run)}
      <ul class="demands">
        ${items}
      </ul>
      ${freeDemands.length ? html`<p class="muted">${text.problem.free(freeDemands.length)}</p>` : nothing}
    </div>`,
  });
}

function bagsCard({ tree, overview }: Snapshot): TemplateResult {
  return card({
    title: text.problem.bagsTitle,
    class: "summary",
    body: html`<div class="scroll" tabindex="0">
      <p>${text.problem.bagsIntro}</p>
      <ol class="rules">
        ${text.problem.bagsRules.map((rule) => html`<li>${rule}</li>`)}
      </ol>
      ${["growing", "balanced"].includes(tree.form) && overview.roots.length ? html`<p>${text.problem.bagsRootAside}</p>` : ""}
      <p>${text.problem.bagsWhy}</p>
    </div>`,
  });
}

/** The card that suits the step, if any does. */
export function summaryCard(state: State, run: Snapshot): unknown {
  if (run.frame.last) return resultCard(state, run);
  if (run.frame.index === 0) return problemCard(state, run);
  return run.frame.stage === "decompose" ? bagsCard(run) : nothing;
}

function routesItem(names: Names, run: Snapshot, routes: Routes): TemplateResult {
  const { service } = routes;
  const selected = run.selection.requirement === service.requirement && run.selection.cell === undefined;
  const pick = (): unknown =>
    select({ routesFrom: run.selection.routesFrom, requirement: selected ? undefined : service.requirement });
  return html`<li>
    <button
      type="button"
      class="plain ${selected ? "selected" : ""}"
      aria-pressed=${selected}
      data-requirement=${service.requirement}
      @click=${pick}
    >
      <span>${demandWords(names, run.overview.requirements, service.requirement)}</span
      >${pathsView(names, routes, MAX_ON_A_PATH, 5)}
    </button>
  </li>`;
}

/** Nothing until the run has ended. */
function resultCard(state: State, run: Snapshot): unknown {
  const names = namesOf(state.instance);
  const { step, bought, limit } = run.frame;
  if (step.kind === "infeasible" || step.kind === "limit") {
    return card({
      title: text.problem[step.kind],
      class: "summary failed",
      body: html`<div class="scroll" tabindex="0">
        ${limit ? limitView(state, limit) : html`<p>${text.problem.sentence(step.message)}</p>`}
        ${readingNotes(state)}
      </div>`,
    });
  }
  if (step.kind !== "solution") return nothing;
  const verdict = step.optimal
    ? text.problem.optimal
    : limit
      ? text.narrowing.settled(step.cost, boundOf(run))
      : text.problem.approximate(boundOf(run), state.optimum, step.cost);
  const again = html`<p>${button(text.narrowing.goOn, runAgain, { class: "small" })}</p>`;
  return html`<section
    class="card summary result ${run.selection.bag === undefined || run.support ? "" : "folded"}"
    aria-label=${text.problem.result}
    data-testid="result"
    data-cost=${step.cost}
  >
    <header>
      <h2>${text.problem.cost} <output>${number(step.cost)}</output></h2>
      <span class="caption">${verdict}</span>
      ${demandPager(run)}
    </header>
    <div class="scroll">
      <p class="muted">
        ${text.problem.bought(bought.length)}.
        <span class="screen-only">${run.routes.length ? text.problem.pathsHint : ""}</span>
      </p>
      ${limit && !step.optimal ? (limit.cause.kind === "stopped" ? again : limitView(state, limit)) : nothing}
      <ul class="routes">
        ${run.routes.map((routes) => routesItem(names, run, routes))}
      </ul>
    </div>
  </section>`;
}
