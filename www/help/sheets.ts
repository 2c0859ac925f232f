/** The sheet of keys, and About. */
import { html, type TemplateResult } from "lit-html";
import { version } from "../../package.json";
import type { Feature } from "../store/feature";
import { text } from "../text";
import { about as words } from "../text/about";
import { joined } from "../text/format";
import { keys as say } from "../text/keys";
import { tableHead } from "../views/parts";
import styles from "./styles.css?inline";

function keysView(): TemplateResult {
  const chord = (keys: string): unknown =>
    joined(
      keys.split(" + ").map((key) => html`<kbd>${key}</kbd>`),
      " + ",
    );
  const section = ({ title, keys }: (typeof say.sections)[number]): TemplateResult =>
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
    ${say.sections.map(section)}
    <p class="muted">${say.mac}</p>
  </div>`;
}

function aboutView(): TemplateResult {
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
        ${tableHead([words.inPaper, words.here])}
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

export const feature: Feature = {
  styles,
  panels: [
    { id: "keys", title: text.help.keys, view: keysView },
    { id: "about", title: text.help.about, view: aboutView },
  ],
};
