/** The user's networks, in the menu of examples. */
import { html, nothing, type TemplateResult } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { deleteKept, openKept, renameKept } from "../../document";
import type { Kept, State } from "../../store/state";
import { slice } from "../../store/store";
import { text } from "../../text";
import type { Glyph } from "../icons";
import { button, iconButton, onceDrawn } from "../parts";

const list = slice<{ renaming?: string; deleted?: { title: string; undo: () => unknown } }>({});

const takeFocus = onceDrawn((input: HTMLInputElement) => {
  input.focus();
  input.select();
});

function nameField(line: Kept): TemplateResult {
  const finish = (event: Event): void => {
    const title = (event.target as HTMLInputElement).value.trim();
    if (list.get().renaming !== line.key) return;
    list.set({ renaming: undefined });
    if (title && title !== line.title) void renameKept(line, title);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape") list.set({ renaming: undefined });
    (event.target as Element).parentElement?.querySelector("button")?.focus();
  };
  return html`<input
    aria-label=${text.kept.name}
    .value=${line.title}
    @blur=${finish}
    @keydown=${onKey}
    ${ref(takeFocus)}
  />`;
}

function row(state: State, line: Kept): TemplateResult {
  const { key, title, vertices, edges, time, documents, unstored } = line;
  const tool = (glyph: Glyph, label: string, act: () => unknown): TemplateResult =>
    iconButton(glyph, label, act, { title: label });
  const note = text.kept.about(vertices, edges, time);
  const warning = unstored ? html` <span class="unstored">${text.kept.unstored}</span>` : nothing;
  const opener = button(
    html`<b>${title}</b><span class="muted">${note}</span>${warning}`,
    () => openKept(line),
    { class: `plain ${documents[0] === state.document.id ? "selected" : ""}`, closes: "examples" },
  );
  return html`<li>
    ${list.of(state).renaming === key ? nameField(line) : opener}
    ${tool("pencil", text.kept.rename(title), () => list.set({ renaming: key }))}
    ${tool("bin", text.kept.delete(title), async () => list.set({ deleted: { title, undo: await deleteKept(line) } }))}
  </li>`;
}

export function keptSection(state: State): unknown {
  const { deleted } = list.of(state);
  if (state.kept.length === 0 && !deleted) return nothing;
  const undo = (): void => {
    deleted?.undo();
    list.set({ deleted: undefined });
  };
  return html`<section class="kept" data-testid="kept">
    <h2>${text.kept.title}</h2>
    <ul class="scroll">
      ${state.kept.map((line) => row(state, line))}
    </ul>
    <p class="muted" aria-live="polite">
      ${deleted ? html`${text.kept.deleted(deleted.title)} ${button(text.kept.undelete, undo, { class: "link" })}` : text.kept.where}
    </p>
  </section>`;
}
