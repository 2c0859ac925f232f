/** Buy it yourself. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { moveVertex } from "../../document";
import { at, range } from "../../model/collections";
import type { Point } from "../../model/geometry";
import type { Direction } from "../../model/history";
import { networkOf } from "../../model/network";
import type { Answer } from "../../solver/types";
import type { State } from "../../store/state";
import { text } from "../words";
import { number } from "../../text/format";
import { Names, namesOf, pathTint } from "../../text/markup";
import { networkPanel } from "../../views/network";
import { badge } from "../../views/network/marks";
import { button, card, fill, numberField } from "../../views/parts";
import { bestOf, solutionOf } from "../judge";
import {
  action,
  demandList,
  hindrance,
  historyButtons,
  partList,
  verdict,
  waiting,
  ways,
  type Part,
  type Tone,
} from "../parts";
import { bagsCard } from "./bags";
import {
  buyingOf,
  chooseColour,
  clickEdge,
  clickVertex,
  colourAlong,
  coloursOf,
  hasColour,
  judgedOf,
  sellAll,
  setBuying,
  travelPurchase,
  type Judged,
} from "./purchase";
import { colouredVertices, crossing, inFocus, purchaseScene, standings, type Standing } from "./scene";

const MAX_SWATCHES = 6;
/** Sums of the same costs in another order may differ by this share. */
const ROUNDING = 1e-9;
const TONES: Record<Standing["kind"], Tone> = { short: "bad", hidden: "warn", met: "good" };

function palette(state: State): unknown {
  const words = text.handsOn.buy;
  const k = coloursOf(state);
  const chosen = buyingOf(state).colour % k;
  if (k < 2) return nothing;
  if (k > MAX_SWATCHES)
    return numberField(words.colour, chosen + 1, 1, k, (value) => chooseColour(value - 1));
  const swatch = (colour: number): TemplateResult =>
    button(colour + 1, () => chooseColour(colour), {
      class: `small ${pathTint(colour)}`,
      label: words.colourNumber(colour + 1),
      pressed: colour === chosen,
    });
  return html`<div class="palette" role="group" aria-label=${words.colour}>
    <span class="muted" aria-hidden="true">${words.colour}</span>${range(k).map(swatch)}
  </div>`;
}

export function buyNetwork(state: State): TemplateResult {
  const network = networkOf(state.instance);
  const open = !hindrance(state) && !buyingOf(state).peeking;
  const numbers = (points: Point[], radius: number): unknown =>
    radius < 9
      ? nothing
      : svg`<g class="annotations" aria-hidden="true">${colouredVertices(state).map(([vertex, colour]) => {
          const [x, y] = at(points, vertex);
          return badge([x - radius * 0.85, y + radius * 0.85], colour + 1, `${pathTint(colour)} hollow`);
        })}</g>`;
  return networkPanel(
    {
      network,
      scene: purchaseScene(state, network),
      moved: state.moved,
      onEdgeClick: open ? clickEdge : undefined,
      onVertexClick: open && state.run?.overview.vertexDisjoint ? clickVertex : undefined,
      onVertexDrag: moveVertex,
      overlay: numbers,
    },
    palette(state),
  );
}

/** How the cost stands. It is null while a demand is unmet, since then it proves nothing. */
function excess({ assessment }: Judged, best: Answer | null | undefined): number | null {
  const solution = solutionOf(best);
  if (!solution || assessment.unmet > 0) return null;
  const more = assessment.cost - solution.cost;
  return Math.abs(more) <= ROUNDING * solution.cost ? 0 : more;
}

function costBars({ assessment: { cost } }: Judged, best: Answer | null | undefined): TemplateResult {
  const words = text.handsOn.buy;
  const solution = solutionOf(best);
  const most = Math.max(cost, solution?.cost ?? 0) || 1;
  const bar = (name: string, value: number, look: string, testId: string): TemplateResult =>
    html`<div>
      <span>${name}</span>
      <span class="track">${fill(value / most, look)}</span>
      <b class="number" data-testid=${testId}>${number(value)}</b>
    </div>`;
  return html`<div class="bars">
      ${bar(words.yours, cost, "accent", "your-cost")}
      ${solution ? bar(best?.status === "optimal" ? words.optimum : words.bestFound, solution.cost, "", "best-cost") : nothing}
    </div>
    ${solution ? nothing : html`<p class="muted">${words.noOptimum(best)}</p>`}`;
}

function focusBox(names: Names, standing: Standing | undefined): unknown {
  if (!standing?.routes.paths.length) return nothing;
  const { routes, kind } = standing;
  const recolour = (event: Event): void => {
    // This button goes once the colours fit.
    (event.target as Element).closest<HTMLElement>(".scroll")?.focus();
    setBuying({ requirement: routes.service.requirement });
    colourAlong(routes);
  };
  return html`<div class="inset">
    ${ways(names, routes)}
    ${kind === "hidden" ? button(text.handsOn.buy.recolour, recolour, { class: "small" }) : nothing}
  </div>`;
}

function purchaseCard(state: State, names: Names, judged: Judged): TemplateResult {
  const words = text.handsOn.buy;
  const { purchase, history, peeking, requirement } = buyingOf(state);
  const [best, focus, k] = [bestOf(state), inFocus(state), coloursOf(state)];
  const { unmet } = judged.assessment;
  const requirements = state.run?.overview.requirements ?? [];
  const rows = standings(state).map(({ routes: { service }, kind, colours }) => ({
    requirement: service.requirement,
    tone: TONES[kind],
    words: words.standing(kind, service, colours),
  }));
  const pick = (picked: number): void =>
    setBuying({ requirement: picked === requirement ? undefined : picked, bag: undefined, peeking: false });
  const status = ({ kind, id }: Part): string => {
    const colour = (kind === "edge" ? purchase.edges : purchase.vertices).get(id);
    if (colour === undefined) return "";
    return k > 1 && (kind === "vertex" || hasColour(state, id))
      ? words.inColour((colour % k) + 1)
      : words.bought;
  };
  const act = ({ kind, id }: Part): void => (kind === "edge" ? clickEdge(id) : clickVertex(id));
  const canTravel = (direction: Direction): boolean =>
    history[direction === "undo" ? "past" : "future"].length > 0;
  return card({
    title: words.title,
    tools: historyButtons(canTravel, travelPurchase),
    class: "hands-on",
    testId: "purchase",
    body: html`<div class="scroll" tabindex="0">
      ${costBars(judged, best)}
      <p>${verdict(unmet ? "bad" : "good", words.met(requirements.length - unmet, requirements.length))}</p>
      <div class="row">
        ${action(peeking ? words.unpeek : words.peek, () => setBuying({ peeking: !peeking }), solutionOf(best) !== null)}
        ${action(words.sellAll, sellAll, purchase.edges.size > 0)}
      </div>
      ${partList(state, { withVertices: state.run?.overview.vertexDisjoint ?? false, status, act })}
      ${focusBox(names, focus)} ${demandList(state, rows, focus?.routes.service.requirement, pick)}
    </div>`,
  });
}

export function buyPanels(state: State): TemplateResult {
  const judged = judgedOf(state);
  if (!judged || hindrance(state))
    return waiting(text.handsOn.buy.title, hindrance(state) ?? text.shell.starting);
  const names = namesOf(state.instance);
  return html`<div class="deck">${purchaseCard(state, names, judged)}${bagsCard(state, names, judged)}</div>`;
}

export function buyPrompt(state: State): unknown {
  const words = text.handsOn.buy;
  const [judged, best, focus] = [judgedOf(state), bestOf(state), inFocus(state)];
  if (!judged || !state.run || hindrance(state)) return hindrance(state) ?? text.shell.starting;
  const { overview } = state.run;
  const { peeking, bag } = buyingOf(state);
  const names = namesOf(state.instance);
  const open = judged.tree.bags[bag ?? -1];
  if (peeking) return words.peeking;
  if (open) return words.bagOpen(names, open.vertices);
  if (best?.status === "infeasible" && judged.purchase.edges.size === 0)
    return words.impossible(best.message);
  if (judged.purchase.edges.size === 0 && buyingOf(state).requirement === undefined)
    return words.begin(overview);
  const { routes, kind, colours } = focus ?? {};
  if (routes?.cut) {
    const across = crossing(names.network, routes.cut, judged.purchase.edges);
    return words.short(names, routes.service, routes.cut, across);
  }
  const cost = words.standingCost(judged.assessment, excess(judged, best), best?.status === "optimal");
  if (!routes || kind !== "hidden") return cost;
  return [cost, " ", words.hidden(names, routes.service, colours ?? 0, overview)];
}
