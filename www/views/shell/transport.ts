/** The strip of stages, and the footer with the explanation and the transport. */
import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { styleMap } from "lit-html/directives/style-map.js";
import { clamp } from "../../model/geometry";
import { isNarrowing, type Move } from "../../solver/protocol";
import type { Frame, Span } from "../../solver/types";
import { go } from "../../store/actions";
import { pause, play } from "../../store/player";
import type { State } from "../../store/state";
import { update } from "../../store/store";
import { text } from "../../text";
import { namesOf, type Formula } from "../../text/markup";
import { icon } from "../icons";
import { button, menu } from "../parts";
import { reveal } from "../reveal";
import { settingsView } from "./settings";

const SPEEDS = [0.5, 1, 2, 4, 16];

/** A move by hand, which takes over from playing. */
export function steer(move: Move): void {
  pause();
  void go(move);
}

/** Until narrowing is over, no step between it and the solution is planned. */
function isUnplanned(frame: Frame): boolean {
  const { timeline, reached } = frame;
  return isNarrowing(frame) && timeline.length === 3 && reached < (timeline[2]?.first ?? 0);
}

/** The stages, with those that are to follow narrowing. */
function spansOf(frame: Frame): Span[] {
  if (!isUnplanned(frame)) return frame.timeline;
  const ahead = (["decompose", "cuts"] as const).map((stage) => ({ stage, first: Infinity, steps: 0 }));
  return [...frame.timeline.slice(0, 2), ...ahead, ...frame.timeline.slice(2)];
}

export function stagesView(state: State): TemplateResult {
  const frame = state.run?.frame;
  const stage = ({ stage: name, first }: Span): TemplateResult =>
    html`<li>
      <button
        type="button"
        class=${first <= (frame?.index ?? 0) ? "passed" : ""}
        aria-current=${name === frame?.stage ? "step" : nothing}
        @click=${() => steer({ stage: name })}
        ${reveal(name === frame?.stage ? name : null)}
      >
        ${text.shell.stages[name]}
      </button>
    </li>`;
  return html`<nav class="stages" aria-label=${text.shell.stagesLabel}>
    <ol class="scroll">
      ${frame && spansOf(frame).map(stage)}
    </ol>
    ${settingsView(state)}
  </nav>`;
}

function formulaView({ title, left, lines }: Formula): TemplateResult {
  const line = (content: unknown, row: number): TemplateResult =>
    html`<span class="left">${left === undefined ? nothing : html`${row === 0 ? left : nothing} =`}</span
      ><span>${content}</span>`;
  return html`<div class="rule" tabindex="0">
    <span class="caption">${title}</span>
    <div class="formula">${lines.map(line)}</div>
  </div>`;
}

export function explanation({ run, instance, playing, speed, notice, refusal }: State): TemplateResult {
  const names = namesOf(instance);
  const formula = run && text.rules.formula(names, run);
  return html`<div class="explanation" data-testid="explanation">
    <p tabindex="0" aria-live=${playing && speed > 1 ? "off" : "polite"} aria-atomic="true">
      ${run ? text.steps.explain(names, run) : (notice ?? refusal) ? text.shell.notStarted : text.shell.starting}
    </p>
    ${formula ? formulaView(formula) : nothing}
  </div>`;
}

function timeline(frame: Frame): TemplateResult {
  const last = frame.last
    ? frame.index
    : Math.max(frame.index + 1, ...frame.timeline.map((span) => span.first + span.steps - 1));
  // The length of a sample is left to chance.
  const exact = frame.last || !frame.timeline.some((span) => span.stage === "samples");
  const position = isUnplanned(frame)
    ? text.shell.openPosition(frame.index)
    : text.shell.position(frame.index, last, exact);
  const segment = ({ first, steps }: Span): TemplateResult =>
    html`<span
      style=${styleMap({ "flex-grow": first === 0 ? steps - 1 : steps, "--done": `${100 * clamp((frame.index - first + 1) / steps, 0, 1)}%` })}
    ></span>`;
  const scrub = (event: Event): void => {
    const step = (event.target as HTMLInputElement).valueAsNumber;
    steer(step === last ? "finish" : step);
  };
  return html`<div class="timeline">
      <div class="segments">
        ${frame.timeline.filter((span) => span.steps > 0 && span.first <= last).map(segment)}
      </div>
      <input
        type="range"
        min="0"
        max=${last}
        .value=${live(String(frame.index))}
        aria-label=${text.shell.timeline}
        aria-valuetext=${position}
        @input=${scrub}
      />
    </div>
    <span class="position">${position}</span>`;
}

export function footerView(state: State): TemplateResult {
  const frame = state.run?.frame;
  const ended = frame?.last ?? false;
  // Not `disabled`, which would drop the keyboard's focus at either end of the run.
  const mover = (label: unknown, move: Move, idle: boolean, look = ""): TemplateResult =>
    button(label, () => steer(move), { class: `${look} ${idle ? "idle" : ""}` });
  const speeds = SPEEDS.map((speed): [number, string] => [speed, text.shell.speedOption(speed)]);
  return html`${explanation(state)}
    <div class="transport" role="group" aria-label=${text.shell.transport}>
      ${mover([icon("left"), text.shell.back], "back", !frame?.index)}
      ${mover([text.shell.next, icon("right")], "next", ended && !state.run?.trial, "primary")}
      ${mover(text.shell.nextBag, "nextBag", ended)}
      ${mover([text.shell.finish, icon("end")], "finish", ended)}
      <span class="player">
        ${state.playing ? button([icon("pause"), text.shell.pause], pause) : button([icon("play"), text.shell.play], play)}
        ${menu(text.shell.speed, speeds, state.speed, (speed) => update({ speed }))}
      </span>
      ${frame ? timeline(frame) : nothing}
    </div>`;
}
