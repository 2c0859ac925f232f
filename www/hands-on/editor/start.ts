/** Starting over: from a blank sheet, or a seeded random network. */
import { html, type TemplateResult } from "lit-html";
import { opening } from "../../document";
import { aside } from "../../solver/client";
import type { Recipe } from "../../solver/types";
import type { State } from "../../store/state";
import { getState, slice } from "../../store/store";
import { text } from "../words";
import { blankInstance } from "./edits";
import { faultLine } from "./fields";
import type { Form } from "./inspector";
import { setEditor, startOver } from "./session";

type Figures = Required<Omit<Recipe, "connectivity">>;

const USUAL: Figures = { vertices: 10, width: 2, k: 1, terminals: 3, groups: 0, groupSize: 2, seed: 1 };
const FIGURES = Object.keys(USUAL) as (keyof Figures)[];
const MAX_FIGURE = 2 ** 32 - 1;

const lastRecipe = slice(USUAL);

function fail(message: string): void {
  setEditor({ fault: { field: "recipe", message: text.problem.sentence(message) } });
}

export function startBlank(): void {
  startOver(blankInstance(), text.editor.blankTitle, {});
}

async function generate(event: SubmitEvent): Promise<void> {
  event.preventDefault();
  const form = event.target as HTMLFormElement;
  const recipe = { ...USUAL };
  for (const figure of FIGURES) {
    const typed = (form.elements.namedItem(figure) as HTMLInputElement).value.trim();
    recipe[figure] = Number(typed);
    if (!/^\d+$/.test(typed) || recipe[figure] > MAX_FIGURE)
      return fail(text.editor.faults.figure(text.editor.figures[figure]));
  }
  if (event.submitter?.dataset.another !== undefined) recipe.seed = (recipe.seed + 1) % MAX_FIGURE;
  await opening(async (signal) => {
    try {
      const { connectivity } = getState().instance;
      const instance = await aside.call("randomInstance", { ...recipe, connectivity });
      const title = instance.name ?? text.shell.untitled;
      lastRecipe.set(recipe);
      startOver(instance, title, { selected: { kind: "start", id: 0 } }, signal);
    } catch (error) {
      fail((error as Error).message);
    }
  });
}

export function startForm(state: State): Form {
  const words = text.editor;
  const input = (figure: keyof Figures): TemplateResult =>
    html`<label
      >${words.figures[figure]}<input
        name=${figure}
        inputmode="numeric"
        autocomplete="off"
        aria-describedby="fault-recipe"
        .value=${String(lastRecipe.of(state)[figure])}
    /></label>`;
  return {
    title: words.startTitle,
    body: html`<form class="entry" @submit=${generate}>
        <div class="figures">${FIGURES.map(input)}</div>
        <div class="row">
          <button class="primary">${words.generate}</button><button data-another>${words.another}</button>
        </div>
        ${faultLine(state, "recipe")}
      </form>
      <p class="muted">${words.startAbout}</p>`,
  };
}
