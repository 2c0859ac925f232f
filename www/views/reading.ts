/** What was read from the file, what was assumed, and the other ways to read it. */
import { html, nothing } from "lit-html";
import type { Note } from "../solver/types";
import { DEMANDS_MODE, setMode } from "../store/actions";
import { readAgain } from "../document/files";
import type { State } from "../store/state";
import { text } from "../text";
import { button, menu } from "./parts";
import { tablePreview } from "./preview";

function note({ text: sentence, alternatives }: Note): unknown {
  const offers = alternatives.map(({ text: name, options }) =>
    button(name, () => readAgain(options), { class: "small" }),
  );
  return html`<li>${sentence} ${offers}</li>`;
}

export function readingNotes({ reading, instance, mode }: State): unknown {
  if (!reading) return nothing;
  const { format, notes, cost, costChoices, table } = reading;
  const choose = (id: string): unknown => readAgain({ cost: id });
  const offered = notes.some(({ kind, alternatives }) => kind === "cost" && alternatives.length > 0);
  const costs = (cost ? [cost, ...costChoices] : []).map((one): [string, string] => [one.id, one.text]);
  return html`<div class="reading" data-testid="reading">
    ${table && mode === DEMANDS_MODE ? tablePreview({ table, cost: cost?.id ?? null, change: readAgain }) : nothing}
    <p>
      ${text.files.read(format, instance.nodes.length, instance.edges.length)}
      ${
        cost && costChoices.length && !offered
          ? html`<label>${text.files.cost} ${menu(text.files.cost, costs, cost.id, choose)}</label>`
          : nothing
      }
    </p>
    ${
      notes.length
        ? html`<ul>
            ${notes.map(note)}
          </ul>`
        : nothing
    }
    ${reading.bare && mode === null ? button(text.files.change, () => setMode(DEMANDS_MODE), { class: "small" }) : nothing}
  </div>`;
}
