/** Each bag's Γ and Δ under the purchase: by the local rules, and by the global definition. */
import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { at } from "../../model/collections";
import type { AssessedBag, Lane, Tree } from "../../solver/types";
import type { State } from "../../store/state";
import { text } from "../words";
import { pathTint, type Names } from "../../text/markup";
import { profileArcs } from "../../views/arcs";
import { card } from "../../views/parts";
import { reveal } from "../../views/reveal";
import { paged } from "../parts";
import { BAGS_PER_PAGE, buyingOf, listedBags, setBuying, type Judged } from "./purchase";

function row(state: State, names: Names, tree: Tree, { bag, local, global, rules }: AssessedBag): unknown {
  const words = text.handsOn.bags;
  const { vertices, edges, parent } = at(tree.bags, bag);
  const { bag: picked, touched } = buyingOf(state);
  const place = (of: number): number => listedBags(tree).indexOf(of) + 1;
  const scale = local.length > 1 ? 0.92 : 1;
  const pictures = (lanes: Lane[], side: string): TemplateResult =>
    html`<div class="lanes" data-side=${side}>
      ${profileArcs(names.network, vertices, lanes, scale).map((picture, colour) => html`<span>${lanes.length > 1 ? html`<small class="tinted ${pathTint(colour)}">${colour + 1}</small>` : nothing}${picture}</span>`)}
    </div>`;
  const agree = JSON.stringify(local) === JSON.stringify(global);
  const decides = touched !== undefined && edges.includes(touched);
  return html`<li
    class="${picked === bag ? "selected" : ""} ${decides ? "touched" : ""}"
    ${reveal(picked === bag ? "picked" : decides && picked === undefined ? touched : null)}
  >
    <button
      type="button"
      class="plain"
      aria-expanded=${picked === bag}
      @click=${() => setBuying({ bag: picked === bag ? undefined : bag })}
    >
      <b>${words.name(place(bag))}</b>
      <span class="muted">${words.about(names, parent === null ? null : place(parent), edges)}</span>
    </button>
    <div class="sides">
      ${pictures(local, "local")}<b class="muted">${agree ? "=" : "≠"}</b>${pictures(global, "global")}
    </div>
    ${
      picked === bag
        ? html`<div class="working">
            <div class="muted">${words.rules(local.some(({ z }) => z !== null))}</div>
            ${local.map((lane, colour) => words.working(names, lane, at(rules, colour), local.length > 1 ? colour : null))}
          </div>`
        : nothing
    }
  </li>`;
}

export function bagsCard(state: State, names: Names, { tree, assessment }: Judged): TemplateResult {
  const words = text.handsOn.bags;
  const list = html`<div class="sides heads">
      <span><b>${words.local}</b>${words.localHint}</span><span></span>
      <span><b>${words.global}</b>${words.globalHint}</span>
    </div>
    <div class="scroll">
      <ol>
        ${repeat(
          assessment.bags,
          ({ bag }) => bag,
          (bag) => row(state, names, tree, bag),
        )}
      </ol>
    </div>
    <p class="footnote">${words.key(state.run?.overview.vertexDisjoint ?? false)}</p>`;
  const { pager } = paged(state, "bags", listedBags(tree), BAGS_PER_PAGE);
  return card({
    title: words.title,
    caption: assessment.bags.length ? words.caption : nothing,
    tools: assessment.bags.length ? pager : nothing,
    class: "bag-list",
    testId: "bags",
    body: assessment.bags.length ? list : html`<p class="empty">${words.none(tree.width > 0)}</p>`,
  });
}
