/** Making the decomposition one's own. Bags that keep the rules go into the instance at once; others wait as a draft. */
import * as trees from "../../model/bag-tree";
import type { BagTree, BrokenRule } from "../../model/bag-tree";
import { at, lastResult } from "../../model/collections";
import { bagTreeOf, eliminate, isSettled, type Elimination } from "../../model/elimination";
import { networkOf } from "../../model/network";
import type { State } from "../../store/state";
import { getState } from "../../store/store";
import { showGone } from "../../views/network/run-scene";
import { paint, type Scene } from "../../views/network/scene";
import { text } from "../words";
import { currentCheck } from "./check";
import { nameOf } from "./commands";
import { Refusal } from "./edits";
import { AT_REST, choose, edit, editorOf, setEditor, type Draft, type Editor } from "./session";

/** The decomposition on show. */
export interface Bags {
  whose: keyof typeof text.editor.bags.whose;
  /** Null until the solver's have come, or if it finds none. */
  tree: BagTree | null;
  elimination: Elimination | null;
  broken: BrokenRule[];
}

const shown = lastResult<Bags>();

export function bagsOf(state: State): Bags {
  const { instance } = state;
  const draft = editorOf(state).drafts.at(-1);
  const found = currentCheck(state)?.found ?? null;
  return shown([instance, draft, draft ? null : found], (): Bags => {
    const network = networkOf(instance);
    if (draft && "order" in draft) {
      const elimination = eliminate(network, draft.order);
      return { whose: "order", tree: bagTreeOf(elimination), elimination, broken: [] };
    }
    if (draft) {
      const broken = trees.brokenRules(network, draft.tree);
      return { whose: broken.length ? "broken" : "valid", tree: draft.tree, elimination: null, broken };
    }
    const own = trees.suppliedTree(instance);
    return { whose: own ? "own" : "solver", tree: own ?? found, elimination: null, broken: [] };
  });
}

export function selectedBag(state: State): number | null {
  const { selected } = editorOf(state);
  const { tree, elimination } = bagsOf(state);
  return selected?.kind === "bag" && !elimination && tree?.bags[selected.id] ? selected.id : null;
}

function draft(next: Draft, after: Partial<Editor>): void {
  setEditor({ ...AT_REST, drafts: [...editorOf(getState()).drafts, next], ...after });
}

/** Goes on with other bags, of which `bag` is selected. */
export function propose(tree: BagTree, bag: number | null, before = ""): void {
  const selected = bag === null ? null : { kind: "bag" as const, id: bag };
  if (trees.brokenRules(networkOf(getState().instance), tree).length > 0)
    return draft({ tree }, { selected });
  const said = `${before} ${text.editor.bags.said.adopted(trees.widthOf(tree))}`;
  edit((instance) => trees.withTree(instance, tree), { selected, drafts: [], said });
}

export function eliminateVertex(vertex: number): void {
  const words = text.editor.bags;
  const before = bagsOf(getState()).elimination?.steps.map((step) => step.vertex) ?? [];
  if (before.includes(vertex)) throw new Refusal(words.gone);
  const order = [...before, vertex];
  const elimination = eliminate(networkOf(getState().instance), order);
  const { neighbours, fill } = at(elimination.steps, before.length);
  const said = words.said.eliminated(nameOf(vertex), neighbours.length, fill.length);
  if (isSettled(elimination)) propose(bagTreeOf(elimination), null, `${said} ${words.said.settled}`);
  else draft({ order }, { selected: null, said });
}

/** A click on a vertex changes the selected bag; with none selected, it eliminates the vertex. */
export function clickInBags(vertex: number): void {
  const [{ tree }, bag] = [bagsOf(getState()), selectedBag(getState())];
  if (tree && bag !== null) propose(trees.toggleInBag(tree, bag, vertex), bag);
  else eliminateVertex(vertex);
}

export function clickBag(id: number): void {
  const state = getState();
  const [{ tree }, bag] = [bagsOf(state), selectedBag(state)];
  if (!tree || bag === null || !editorOf(state).rehanging)
    return choose(id === bag ? null : { kind: "bag", id });
  const moved = trees.moveBag(tree, bag, id);
  if (!moved) throw new Refusal(text.editor.bags.ownSubtree);
  propose(moved, bag);
}

export function discardDraft(): void {
  setEditor({ ...AT_REST, drafts: [], selected: null, said: text.editor.bags.said.discarded });
}

export function letSolverChoose(): void {
  const said = text.editor.bags.said.reset;
  edit((instance) => ({ ...instance, decomposition: undefined }), { drafts: [], selected: null, said });
}

/** The network as the elimination has left it, or with the selected bag and what breaks a rule. */
export function bagsScene(state: State, scene: Scene): Scene {
  const [{ tree, elimination, broken }, bag] = [bagsOf(state), selectedBag(state)];
  showGone(scene, networkOf(state.instance), new Set(elimination?.steps.map(({ vertex }) => vertex)));
  const lit = tree?.bags[elimination ? 1 : (bag ?? -1)] ?? [];
  paint(scene.vertices, lit, { halo: true });
  scene.links = elimination?.fill ?? [];
  for (const fault of broken) {
    if (fault.rule === "edge") scene.edges.set(fault.edge, { tone: "dropped" });
    else paint(scene.vertices, [fault.vertex], { side: true });
  }
  if (lit.length) scene.legend.push("bag");
  if (scene.links.length) scene.legend.push("fill");
  if (broken.length) scene.legend.push("broken");
  return scene;
}
