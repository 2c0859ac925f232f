/** What the lessons' sentences are made with. */
import { html } from "lit-html";
import { pathVertices } from "../../model/network";
import { joined } from "../format";
import { DELTA, GAMMA, PSI, term, type Names } from "../markup";

/** Names the things of a lesson's network by their letters: the vertex "a", the edges "ra ad", the bag "rab". */
export interface Cast extends Names {
  v: (name: string) => unknown;
  e: (words: string) => unknown;
  b: (letters: string) => unknown;
  bagName: (bag: number) => unknown;
}

export interface Words {
  title: string;
  body: unknown;
}

/** A screen with an exercise. `moral` follows a right answer. */
export interface Exercise extends Words {
  prompt: unknown;
  moral: unknown;
}

export const K = term("k");
export const TC = term("tc");

const SYMBOLS: Record<string, unknown> = { Γ: GAMMA, Δ: DELTA, Ψ: PSI };

/** Makes the Greek letters of plain sentences open the glossary. */
export function withSymbols(words: unknown): unknown {
  if (Array.isArray(words)) return words.map(withSymbols);
  return typeof words === "string" ? words.split(/([ΓΔΨ])/).map((part) => SYMBOLS[part] ?? part) : words;
}

/** r–a–d */
export function walk(names: Names, from: number, edges: readonly number[]): unknown {
  return html`<b>${joined(pathVertices(names.network, from, edges).map(names.handle), "–")}</b>`;
}
