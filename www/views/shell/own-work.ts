/** The way back from an example to the user's own instance, in the menu of examples. */
import { html, type TemplateResult } from "lit-html";
import { notify } from "../../store/actions";
import { text } from "../../text";
import { openOwnWork } from "../../document/address";

export function ownWorkSection(): TemplateResult {
  const open = async (): Promise<void> => {
    if (!(await openOwnWork())) notify(text.share.ownWorkLost);
  };
  return html`<section>
    <h2>${text.share.yours}</h2>
    <button type="button" class="plain" popovertarget="examples" popovertargetaction="hide" @click=${open}>
      <b>${text.share.ownWork}</b><span class="muted">${text.share.ownWorkHint}</span>
    </button>
  </section>`;
}
