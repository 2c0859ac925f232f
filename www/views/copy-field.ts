/** Text to be copied, with its button. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { State } from "../store/state";
import { slice } from "../store/store";
import { text } from "../text";
import { button } from "./parts";

/** Mail and chat programs may cut a longer link. */
const SAFE_LENGTH = 2000;

const clipboard = slice<{ copied?: { content: string; done: boolean } }>({});

export function copyField(state: State, label: string, action: string, content: string): TemplateResult {
  const copy = async (event: Event): Promise<void> => {
    (event.target as Element).parentElement?.querySelector("input")?.select();
    try {
      await navigator.clipboard.writeText(content);
      clipboard.set({ copied: { content, done: true } });
    } catch {
      clipboard.set({ copied: { content, done: false } });
    }
  };
  const { copied } = clipboard.of(state);
  const selectAll = (event: Event): void => (event.target as HTMLInputElement).select();
  return html`<div class="row copy">
    <input type="text" readonly aria-label=${label} .value=${content} @focus=${selectAll} />
    ${button(action, copy, { class: "primary" })}
    <p role="status">
      ${copied?.content === content ? (copied.done ? text.share.copied : text.share.copyByHand) : nothing}
    </p>
  </div>`;
}

/** Why a link may not work for those whom it is sent to. */
export function linkWarnings(
  address: string,
  say: { long: (length: number) => string; local?: string },
): unknown {
  const isLocal = location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);
  const warnings = [address.length > SAFE_LENGTH && say.long(address.length), isLocal && say.local];
  return warnings.map((words) => (words ? html`<p class="muted">${words}</p>` : nothing));
}
