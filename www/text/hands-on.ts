/** The words of "Buy it yourself" and "Break it". */
import { html } from "lit-html";
import type { Answer, Assessment, Cut, Lane, Overview, Rule, Service } from "../solver/types";
import { count, joined, list, number } from "./format";
import { handsOnMenu } from "./hands-on-menu";
import { DELTA, GAMMA, path, PSI, term, type Names } from "./markup";
import { problem } from "./problem";

type Fate = "intact" | "rerouted" | "weakened" | "lost";

const share = ({ paths, k }: Service): string =>
  paths ? `${number(paths)} of ${count(k, "path")}` : "no path";

const buy = {
  title: "Your purchase",
  colour: "Colour",
  colourNumber: (colour: number): string => `Colour ${number(colour)}`,
  inColour: (colour: number): string => `colour ${number(colour)}`,
  bought: "bought",
  yours: "Your cost",
  optimum: "Optimum",
  bestFound: "Best found",
  noOptimum: (best: Answer | null | undefined): string => {
    if (best === undefined) return "Looking for the optimum…";
    return best?.status === "infeasible"
      ? "There is no optimum: even all the edges together miss a demand."
      : "The optimum is out of the solver’s reach here.";
  },
  peek: "Show the answer",
  unpeek: "Show my purchase",
  peekCaption: "the solver’s answer",
  peeking:
    "This is what the solver buys. Your own purchase is kept: press “Show my purchase” to go on with it.",
  sellAll: "Sell all",
  recolour: "Colour these paths",
  met: (met: number, all: number): string => `${number(met)} of ${count(all, "demand")} met`,
  standing: (kind: "short" | "hidden" | "met", service: Service, colours: number): string => {
    if (kind === "short") return `has ${share(service)}`;
    return kind === "met"
      ? "met"
      : `met, but the colours show only ${number(colours)} of its ${count(service.k, "path")}`;
  },
  begin: ({ k, vertexDisjoint }: Overview): string => {
    const start = "Click an edge to buy it, and again to sell it. Meet every demand as cheaply as you can.";
    if (k < 2) return start;
    const choose = `choose one above the network, or press its number`;
    return vertexDisjoint
      ? `${start} Each path has a colour, and may pass only through vertices of that colour: ${choose}, then click a vertex of your purchase.`
      : `${start} Give each path a colour of its own: ${choose}.`;
  },
  impossible: (message: string): string => `No purchase can meet every demand. ${problem.sentence(message)}`,
  short: (names: Names, service: Service, cut: Cut, crossing: number[]): unknown =>
    html`${names.vertex(service.terminal)} has ${share(service)} to
    ${names.vertex(service.root)}${service.paths ? html`: ${problem.cut(names, cut)}` : " yet"}.
    ${crossing.length ? html`${service.paths ? "Another" : "A"} path must leave the red side, by ${list(crossing, (edge) => names.edges([edge]), 4, "or")}.` : "No edge is left that crosses this cut."}`,
  hidden: (names: Names, service: Service, colours: number, overview: Overview): unknown =>
    html`${names.vertex(service.terminal)} has its ${count(service.k, "path")}, but your colouring does not
    show it: ${DELTA} joins it to ${names.vertex(service.root)} in
    ${colours ? `only ${count(colours, "colour")}` : "no colour"}.
    ${overview.requirements.length > 1 ? html`Two demands may need different colourings, which is why a cell is a set ${PSI} of profiles.` : `Recolour the ${overview.vertexDisjoint ? "vertices" : "edges"}, one colour to a path.`}`,
  standingCost: ({ cost, unmet }: Assessment, excess: number | null, optimal: boolean): string => {
    if (unmet) return `This demand is met; ${count(unmet, "other is", "others are")} not.`;
    const start = `Every demand is met, at cost ${number(cost)}`;
    if (excess === null) return `${start}.`;
    if (excess > 0)
      return `${start}: ${number(excess)} more than ${optimal ? "the optimum" : "the solver’s best"}.`;
    if (excess < 0) return `${start}. That beats the solver’s rounding.`;
    return optimal ? `${start}. That is the optimum.` : `${start}. That equals the solver’s best.`;
  },
  bagOpen: (names: Names, vertices: number[]): unknown =>
    html`The ${term("bag", "bag")} ${names.set(vertices)} separates the network. Its ${GAMMA} is what the
    solid edges join, which are bought at or below it. Its ${DELTA} is what solid and hollow ones join
    together. The local rules find both from the neighbouring bags alone.`,
};

const bags = {
  title: "Bags",
  caption: "pick one to see the working",
  local: "By the local rules",
  localHint: "from the neighbouring bags",
  global: "By the definition",
  globalHint: "from the whole network",
  name: (place: number): string => `Bag ${number(place)}`,
  about: (names: Names, parent: number | null, edges: number[]): unknown =>
    html`${parent === null ? "the top" : `under bag ${number(parent)}`}${edges.length ? html`, decides ${list(edges, names.edge)}` : ""}`,
  key: (vertexDisjoint: boolean): unknown =>
    html`${GAMMA}, solid arcs: joined at or below the bag. ${DELTA}, dotted arcs: joined by the whole
    purchase.${vertexDisjoint ? html` ${term("z", "Z")}, rings: the vertices of that colour.` : ""}`,
  none: (tooLarge: boolean): string =>
    tooLarge
      ? "The bags of this network are too large to draw."
      : "The solver makes no bags for an instance that has no solution.",
  rules: (vertexDisjoint: boolean): unknown => {
    const tc = vertexDisjoint ? html`${term("tcStar", "tc*")}<sub>${term("z", "Z")}</sub>` : term("tc", "tc");
    return html`<p>${GAMMA} = ${tc}( Γ of the children ∪ edges bought here ) on the bag</p>
      <p>${DELTA} = ${tc}( Δ of the parent ∪ Γ ) on the bag</p>
      ${vertexDisjoint ? html`<p>A faint arc is a pair that no path of the colour to a root could use.</p>` : ""}`;
  },
  working: (names: Names, lane: Lane, rule: Rule, colour: number | null): unknown => {
    const tc = lane.z ? html`tc*<sub>${names.set(lane.z)}</sub>` : "tc";
    const edges = rule.edges.length ? joined(rule.edges.map(names.edge), ", ") : "∅";
    const below = joined([...rule.children.map(names.blocks), edges], " ∪ ");
    const gamma = names.blocks(lane.gamma);
    const above = rule.parent ? html`${tc}( ${names.blocks(rule.parent)} ∪ ${gamma} )` : "Γ at the top";
    return html`${colour === null ? "" : path(colour)}
      <p>Γ = ${tc}( ${below} ) → <b>${gamma}</b></p>
      <p>Δ = ${above} → <b>${names.blocks(lane.delta ?? [])}</b></p>`;
  },
};

const FATES: Record<Fate, string> = {
  lost: "cut off",
  weakened: "weakened",
  rerouted: "rerouted",
  intact: "untouched",
};

const breaking = {
  title: "Failures",
  fates: "Demands",
  fatesCaption: "the worst off first",
  caption: (own: boolean): string => (own ? "your purchase" : "the solver’s solution"),
  subject: "Network under test",
  solvers: "The solver’s",
  yours: "Your purchase",
  down: "down",
  random: "Fail a random edge",
  repair: "Repair all",
  noSolution: (best: Answer | null | undefined): string =>
    best === undefined
      ? "Solving, so that there is something to break…"
      : `There is no solution to break. ${best && "message" in best ? problem.sentence(best.message) : ""}`,
  failed: (names: Names, vertices: number[], edges: number[]): unknown => {
    const parts = [...vertices.map(names.vertex), ...edges.map((edge) => names.edges([edge]))];
    return parts.length ? html`Down: ${list(parts, (part) => part, 12)}.` : "Nothing has failed yet.";
  },
  tally: (fate: Fate, amount: number): string => `${number(amount)} ${FATES[fate]}`,
  fate: (fate: Fate, service: Service): string =>
    fate === "weakened" ? `still joined, by ${share(service)}` : FATES[fate],
  cut: (names: Names, service: Service, cut: Cut): unknown =>
    service.paths
      ? html`Now ${problem.cut(names, cut)}.`
      : "None is left. No working edge leaves the red side.",
  begin: ({ k, vertexDisjoint }: Overview): string => {
    const start = "Click an edge or a vertex to knock it out, and again to repair it.";
    if (k < 2) return `${start} Each demand asks for one path, so a single failure can cut it off.`;
    const [one, many] = vertexDisjoint
      ? ["edge or inner vertex", "edges or inner vertices"]
      : ["edge", "edges"];
    const losses = k > 2 ? `${number(k - 1)} ${many}` : `one ${one}`;
    return `${start} A demand with ${count(k, "path")} survives the loss of any ${losses}. How few failures do you need to cut one off?`;
  },
  beginShort: (unmet: number): string =>
    `Even with nothing down, this purchase leaves ${count(unmet, "demand")} short. Click an edge or a vertex to knock it out.`,
  unbought: (names: Names, edge: number): unknown =>
    html`${names.edges([edge])} was not bought, so it is not missed. `,
  summary: (unmet: number, all: number): string => {
    if (all === 1) return "";
    return unmet
      ? `${number(unmet)} of ${count(all, "demand")} ${unmet === 1 ? "is" : "are"} short of paths.`
      : "Every demand still has all its paths.";
  },
  story: (names: Names, fate: Fate, service: Service, down: number | undefined): unknown => {
    const [terminal, root] = [names.vertex(service.terminal), names.vertex(service.root)];
    if (fate === "intact") return html`The paths from ${root} to ${terminal} are untouched.`;
    if (fate === "rerouted")
      return html`A path was hit, but the demand is met another way, from ${root} to ${terminal}.`;
    if (fate === "weakened")
      return html`${terminal} still reaches ${root}, by ${share(service)}. That is what the spare was bought
      for.`;
    return down === undefined
      ? html`${terminal} is cut off from ${root}: no working edge leaves the red side.`
      : html`${terminal} is cut off from ${root}, since ${names.vertex(down)} itself is down.`;
  },
};

export const handsOn = {
  ...handsOnMenu,
  leave: "Watch the algorithm",
  undo: "Undo",
  redo: "Redo",
  undoKeys: "Ctrl+Z",
  redoKeys: "Ctrl+Shift+Z",
  noDemands: "Nothing is asked of this network yet. Choose “Edit”, and give it a root and a terminal.",
  listed: (amount: number): string => `Only ${number(amount)} are looked at here, the unmet ones first.`,
  partList: (withVertices: boolean): string =>
    `Pick ${withVertices ? "vertices and edges" : "edges"} from a list`,
  filter: "Filter by vertex name",
  noMatch: "Nothing has such a name.",
  pathsOf: (names: Names, { root, terminal }: Service): unknown =>
    html`Paths from ${names.vertex(root)} to ${names.vertex(terminal)}`,
  buy,
  bags,
  break: breaking,
};
