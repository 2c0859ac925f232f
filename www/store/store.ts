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
