/** A task on screen. Whoever shows it holds the answer, and adds `styles.css` to the page. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { ref } from "lit-html/directives/ref.js";
import type { Network } from "../model/network";
import { controls as say } from "../text/questions/controls";
import { withSymbols } from "../text/questions/words";
import { networkDrawing, networkPanel, type NetworkView } from "../views/network";
import { networkLegend } from "../views/network/legend";
import { plainScene } from "../views/network/run-scene";
import type { Question } from ".";
import { onceDrawn } from "../views/parts";
import { answerView } from "./printed";
import { inputView, type Change, type Draft } from "./inputs";
import { picksOf, toggled, type Choice, type Picks, type Task, type Verdict } from "./task";

/** `given` is set if the answer is the solver's own. */
export type Outcome = Verdict & { given?: boolean };

const bringIntoView = onceDrawn((verdict) => verdict.scrollIntoView({ block: "nearest" }));

export function verdictView(verdict: Outcome | undefined): TemplateResult {
  const tone = verdict?.given ? "given" : verdict?.right ? "right" : "wrong";
  const words = html`<p class="question-verdict ${tone}" data-testid="verdict" ${ref(bringIntoView)}>
    <b>${say[tone]}</b> ${withSymbols(verdict?.why)}
  </p>`;
  return html`<div aria-live="polite">${verdict ? keyed(verdict, words) : nothing}</div>`;
}

/** The prompt, its figures and the controls. `more` comes last: the place for buttons and the verdict. */
export function taskView(
  network: Network,
  task: Task,
  draft: Draft,
  change: Change,
  more: unknown,
): TemplateResult {
  return html`<div class="question-task">
    <p><b>${say.yourTurn}</b> ${withSymbols(task.prompt)}</p>
    ${task.given} ${task.figure?.(draft.picks)} ${inputView(network, task, draft, change)} ${more}
  </div>`;
}

/** The handlers that let a task be answered in the network's drawing. */
export function clicksOf(
  task: Task | undefined,
  { picks }: Draft,
  change: Change,
): Pick<NetworkView, "onEdgeClick" | "onVertexClick"> {
  const onClick = (kind: Choice["kind"]): ((id: number) => void) | undefined => {
    const input = task?.input;
    if (input?.kind !== kind) return undefined;
    return (id) => {
      if (input.options.some((option) => option.id === id)) change({ picks: toggled(picks, id, input) });
    };
  };
  return { onEdgeClick: onClick("edge"), onVertexClick: onClick("vertex") };
}

/** The network's panel, in which edges and vertices can be picked. */
export function questionNetwork(
  { board, task }: Question,
  draft: Draft,
  change: Change,
  verdict?: Verdict,
): TemplateResult {
  const scene = verdict?.scene ?? task.scene?.(draft.picks) ?? plainScene(board.network);
  return networkPanel({ network: board.network, scene, ...clicksOf(task, draft, change) });
}

function printed({ board, task }: Question, picks: Picks, verdict?: Verdict): TemplateResult {
  const scene = verdict?.scene ?? task.scene?.(picks) ?? plainScene(board.network);
  return html`<div class="question-sheet">
    <div class="question-task">
      <p>${withSymbols(task.prompt)}</p>
      ${task.given} ${answerView(board.network, task, picks)}
      ${verdict?.why ? html`<p>${withSymbols(verdict.why)}</p>` : nothing}
    </div>
    <div class="question-drawing">
      ${networkDrawing({ network: board.network, scene })}${networkLegend(scene)}
    </div>
    ${task.figure ? html`<div class="question-below">${task.figure(picks)}</div>` : nothing}
  </div>`;
}

/** A question for paper: no controls, and its choices laid out to be ringed. */
export function statementView(question: Question): TemplateResult {
  return printed(question, question.task.start ?? picksOf([]));
}

/** The same, with the solver's answer filled in. */
export async function keyView(question: Question): Promise<TemplateResult> {
  const picks = await question.task.solution();
  return printed(question, picks, await question.task.grade(picks));
}
