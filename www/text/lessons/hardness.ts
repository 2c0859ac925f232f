/** Lesson 7. */
import { html } from "lit-html";
import type { Csp, Labelling } from "../../solver/types";
import { count, list, number } from "../format";
import { term, type Names } from "../markup";
import type { Cast, Exercise, Words } from "../questions/words";

const LABEL_COVER = term("labelCover", "Label Cover");

type Question = Omit<Exercise, "moral">;

function labels({ variables }: Csp, word: string, chosen?: number[][]): unknown {
  const each = variables.map(({ name, labels }, variable) => {
    const shown = labels.filter((_, label) => chosen?.[variable]?.includes(label) ?? true);
    return html`${name} ${word} <b class="name">{${shown.join(", ")}}</b>`;
  });
  return list(each, (part) => part);
}

export const hardness = {
  constraint: (position: number, first: string, second: string): string =>
    `${number(position + 1)}: ${first} and ${second}`,
  lastPair: "A constraint must allow at least one pair.",
  cheapest: "a cheapest network",
  picture: "labels in the middle, allowed pairs below",
  puzzle: (csp: Csp, constraints: unknown): Question => ({
    title: "A puzzle that is known to be hard",
    body: html`<p>
        Could a cleverer method serve groups on <b>any</b> network? To see why not, meet ${LABEL_COVER}.
      </p>
      <p>
        Each of three variables has some labels: ${labels(csp, "has")}. Each constraint allows some pairs of
        labels, and is satisfied if you choose both labels of one such pair.
      </p>
      ${constraints}
      <p>You may choose several labels of one variable.</p>`,
    prompt: "Satisfy all three constraints with as few labels as possible.",
  }),
  broken: (names: Names, constraint: number, pairs: number[]): unknown =>
    html`Constraint ${constraint + 1} is not satisfied: it needs both labels of
    ${names.vertices(pairs, 4, "or")}.`,
  fewest: (size: number): string =>
    `It takes ${count(size, "label")}: one for each variable cannot be made to fit. The picture that you have been using is a network.`,
  tooMany: (size: number, best: number): string =>
    `All are satisfied, with ${count(size, "label")}. But ${number(best)} are enough.`,
  network: ({ v }: Cast): Question => ({
    title: "The puzzle is a network problem",
    body: html`<p>
        Each label is a vertex, joined to the root. Edges are free, but using a label’s vertex costs 1.
      </p>
      <p>
        Each allowed pair is a free vertex, joined to its two labels: ${v("ac")} to ${v("a")} and ${v("c")}.
        The pairs of one constraint form a ${term("group")} that demands <b>two</b> disjoint paths.
      </p>`,
    prompt: html`Buy edges that serve group 1, which is ${v("ac")} or ${v("bd")}.`,
  }),
  served: (names: Names, pair: number, cost: number): unknown =>
    html`${names.vertex(pair)} has just two edges, so its two paths must run through both its labels. You paid
    ${number(cost)}. Serving a group is the same as satisfying its constraint.`,
  edit: (csp: Csp, editor: unknown, labelling: Labelling, cost: number): Words => ({
    title: "Change the puzzle",
    body: html`<p>
        So the cheapest network is the smallest choice of labels. Click a pair to allow or forbid it. The
        network is built again and solved, and the labels are read from the vertices that it buys.
      </p>
      ${editor}
      <p class="question-rule" data-testid="labelling" aria-live="polite">
        The network costs <b>${number(cost)}</b>.<br />${labels(csp, "gets", labelling.labels)}.
      </p>
      <p><b>Try it.</b> Allow one more pair, so that one label for each variable is enough.</p>`,
  }),
  growth: (sizes: number[], widths: number[]): unknown[][] => [
    ["variables", ...sizes],
    [html`${term("width")} found`, ...widths],
  ],
  width: (table: unknown, shown: number): Words => ({
    title: "The hardness hides in the width",
    body: html`<p>
        ${LABEL_COVER} is hard even to approximate: getting within any power of log n of the optimum would
        solve every NP problem in little more than polynomial time, which few believe possible. Our network
        has the same optimum, so serving groups with two paths is just as hard.
      </p>
      <p>
        Yet lesson 6 came within log n · log h. There is no clash, because its running time explodes with the
        width, and these networks are wide. With a constraint between every two variables:
      </p>
      ${table}
      <p>
        The one for ${number(shown)} variables is on show, with a largest bag lit. Small width is no mere
        convenience: without some such limit, the guarantee is out of reach.
      </p>`,
  }),
};
