/** The sheet of keys, which "?" opens, and the About panel. */
import { html, type TemplateResult } from "lit-html";
import { version } from "../../package.json";
import { type Feature } from "../store/feature";
import { openPanel } from "../store/actions";
import { getState } from "../store/store";
import { text } from "../text";
import { joined } from "../text/format";
import { isTyping } from "../views/shell/input";
import { opener } from "../views/shell/opener";
import styles from "./styles.css?inline";
import { restoreTheme, themeSwitch } from "./theme";

function keysView(): TemplateResult {
  const chord = (keys: string): unknown =>
    joined(
      keys.split(" + ").map((key) => html`<kbd>${key}</kbd>`),
      " + ",
    );
  const section = ({ title, keys }: (typeof text.help.sections)[number]): TemplateResult =>
    html`<section>
      <h3>${title}</h3>
      <dl>
        ${keys.map(
          ([does, ...chords]) =>
            html`<dt>${joined(chords.map(chord), " ")}</dt>
              <dd>${does}</dd>`,
        )}
      </dl>
    </section>`;
  return html`<div class="shortcuts" tabindex="0">
    ${text.help.sections.map(section)}
    <p class="muted">${text.help.mac}</p>
  </div>`;
}

function aboutView(): TemplateResult {
  const words = text.about;
  return html`<div class="sheet about">
    <section class="form">
      <p>${words.what}</p>
      <p class="paper">
        <a href="https://drops.dagstuhl.de/opus/volltexte/2018/9412" target="_blank" rel="noopener"
          ><cite>${words.paper}</cite></a
        >
        <span>${words.authors}</span><span class="muted">${words.venue}</span>
      </p>
      <p>${words.independent}</p>
    </section>
    <section class="form">
      <h3>${words.departures}</h3>
      <table>
        <thead>
          <tr>
            <th scope="col">${words.inPaper}</th>
            <th scope="col">${words.here}</th>
          </tr>
        </thead>
        <tbody>
          ${words.changes.map(
            ([paper, here, why]) =>
              html`<tr>
                <td>${paper}</td>
                <td>${here} <span class="muted">${why}</span></td>
              </tr>`,
          )}
        </tbody>
      </table>
    </section>
    <section class="form">
      <h3>${words.networks}</h3>
      <p>${words.credits}</p>
      <p class="muted">${words.licence(version)}</p>
    </section>
  </div>`;
}

const keys = { id: "keys", title: text.help.title, view: keysView };
const about = { id: "about", title: text.about.title, view: aboutView };

export const help: Feature = {
  styles,
  panels: [keys, about],
  headerItems: [{ order: 90, view: themeSwitch }, opener(92, keys, "help"), opener(94, about, "about")],
  watch() {
    restoreTheme();
    addEventListener("keydown", (event) => {
      if (event.key !== "?" || isTyping(event) || getState().embed) return;
      event.preventDefault();
      openPanel(keys.id);
    });
  },
};
