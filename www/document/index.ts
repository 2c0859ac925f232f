/** The open instance. Whatever opens or changes it does so here. */
import { EXAMPLES, type ExampleId } from "../examples";
import type { Point } from "../model/geometry";
import { isBare } from "../model/network";
import type { Move, Selection } from "../solver/protocol";
import type { InstanceJson, Options } from "../solver/types";
import { DEMANDS_MODE } from "../store/actions";
import { abandon, request } from "../store/driver";
import type { State } from "../store/state";
import { getState, update } from "../store/store";
import { text } from "../text";

export interface Load extends Partial<
  Pick<State, "options" | "title" | "example" | "reading" | "moved" | "mode">
> {
  instance: InstanceJson;
  step?: Move;
  selection?: Selection;
}

/** Opens an instance. What is not given is reset, the mode included. */
export function load({ instance, step, selection, ...rest }: Load): Promise<void> {
  abandon();
  const bare = isBare(instance);
  update({
    instance,
    options: rest.options ?? {},
    title: rest.title ?? instance.name ?? text.shell.untitled,
    example: rest.example ?? null,
    reading: rest.reading ?? null,
    moved: rest.moved ?? {},
    mode: rest.mode ?? (bare ? DEMANDS_MODE : null),
    run: null,
    optimum: "unasked",
    extra: null,
    hover: null,
    playing: false,
    refusal: null,
    notice: null,
  });
  return bare ? Promise.resolve() : request(step === undefined ? [] : [step], selection ?? {});
}

/** Loads again with some things changed, and keeps the rest. A run at its end goes to its end again. */
export function revise(change: Partial<Load>): Promise<void> {
  const { instance, options, title, example, reading, moved, mode, run } = getState();
  const step = run?.frame.last && run.frame.index > 0 ? "finish" : undefined;
  return load({ instance, options, title, example, reading, moved, mode, step, ...change });
}

export function setOptions(change: Partial<Options>): Promise<void> {
  return revise({ options: { ...getState().options, ...change } });
}

export function moveVertex(vertex: number, to: Point): void {
  update({ moved: { ...getState().moved, [vertex]: to } });
}

export function openExample(id: ExampleId, rest: Partial<Load> = {}): Promise<void> {
  return load({ instance: EXAMPLES[id], title: text.examples.all[id].title, example: id, ...rest });
}
