/** A homework or some work, as a link and as a file. */
import { html, type TemplateResult } from "lit-html";
import { jsonFile, save } from "../../document/download";
import { addressWith } from "../../document/work";
import type { State } from "../../store/state";
import { text } from "../../text";
import { homework } from "../../text/homework";
import { copyField, linkWarnings } from "../../views/copy-field";
import { button } from "../../views/parts";
import { jsonOf, type Paper } from "../format";

export function sending(state: State, paper: Paper, fragment: string, more?: unknown): TemplateResult {
  const address = addressWith(fragment);
  const [kind, title] =
    "work" in paper
      ? (["work", `${paper.work.student} ${paper.work.homework.title}`] as const)
      : (["homework", paper.homework.title] as const);
  const say = homework.sending;
  return html`${copyField(state, say.link[kind], text.share.copyLink, address)}
    <div class="row">
      ${button(say.save, () => save({ ...state, title }, `.${kind}.json`, jsonFile(jsonOf(paper))))} ${more}
    </div>
    ${linkWarnings(address, kind === "work" ? { long: say.long } : say)}`;
}
