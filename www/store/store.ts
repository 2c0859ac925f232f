/** The one store. */
import { initialState, type State } from "./state";

type Listener = (state: State, before: State) => void;

let state = initialState;
let announced = state;
const listeners = new Set<Listener>();

export function getState(): State {
  return state;
}

/** Replaces some fields. Listeners hear of all the updates of one task at once. */
export function update(change: Partial<State>): void {
  if (state === announced) queueMicrotask(announce);
  state = { ...state, ...change };
}

function announce(): void {
  const before = announced;
  const now = (announced = state);
  for (const listener of listeners) listener(now, before);
}

/** Returns the function that ends the subscription. */
export function subscribe(listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export interface Slice<T> {
  of: (state: State) => T;
  get: () => T;
  /** Replaces some fields, as `update` does. */
  set: (change: Partial<T>) => void;
}

/** A part of the state that only those who hold this handle can see. */
export function slice<T extends object>(initial: T): Slice<T> {
  const key = {};
  const of = ({ slices }: State): T => (slices.get(key) as T | undefined) ?? initial;
  return {
    of,
    get: () => of(state),
    set(change) {
      update({ slices: new Map(state.slices).set(key, { ...of(state), ...change }) });
    },
  };
}
