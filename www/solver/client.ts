/** A typed handle on one solver thread. */
import type * as wasm from "./pkg/bagwise.js";
import type * as readersWasm from "./pkg/readers.js";
import type { Fault, Progress, Reply, Request, Target } from "./protocol";
import { NotDownloaded, READERS, SOLVER, type Program } from "./spawn";
import type { Session } from "./worker";

type Arguments<F> = F extends (...args: infer A) => unknown ? A : never;
type Result<F> = Promise<F extends (...args: never[]) => infer R ? Awaited<R> : never>;

/** The solver refused its input. */
export class SolverError extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.message);
    this.fault = fault;
  }
}

/** The thread was stopped before it answered. */
export class Stopped extends Error {}

/** The worker starts at the first call, and again at the first call after `stop`. */
export class Solver<Wasm = typeof wasm> {
  readonly #program: Program;
  readonly #onProgress: ((progress: Progress) => void) | undefined;
  #thread: { worker: Worker; ready: Promise<void> } | undefined;
  #waiting = new Map<number, { resolve: (value: never) => void; reject: (error: Error) => void }>();
  #calls = 0;

  constructor(onProgress?: (progress: Progress) => void, program = SOLVER) {
    this.#program = program;
    this.#onProgress = onProgress;
  }

  /** Calls a function that the wasm module exports. */
  call<N extends keyof Wasm & string>(name: N, ...args: Arguments<Wasm[N]>): Result<Wasm[N]> {
    return this.#send("solver", name, args);
  }

  /** Calls a method of the run that `show` has started. */
  ask<N extends keyof wasm.Run & string>(name: N, ...args: Arguments<wasm.Run[N]>): Result<wasm.Run[N]> {
    return this.#send("run", name, args);
  }

  /** Judges a purchase on the run that `show` has started. */
  assess(attempt: wasm.Attempt): Promise<wasm.Assessment> {
    return this.#send("session", "assess", [attempt]);
  }

  /** That run's decomposition in normal form, whatever its step. */
  normalTree(): Promise<wasm.Tree> {
    return this.#send("session", "normalTree", []);
  }

  show(...args: Arguments<Session["show"]>): Result<Session["show"]> {
    return this.#send("session", "show", args);
  }

  halt(): Promise<void> {
    return this.#send("session", "halt", []);
  }

  judge(...args: Arguments<Session["judge"]>): Result<Session["judge"]> {
    return this.#send("session", "judge", args);
  }

  /** Whether the thread is alive, and so still has its run. */
  get started(): boolean {
    return this.#thread !== undefined;
  }

  /** Ends the thread, whatever it is doing. Calls that are under way fail with `reason`. */
  stop(reason: Error = new Stopped()): void {
    this.#thread?.worker.terminate();
    this.#thread = undefined;
    for (const call of this.#waiting.values()) call.reject(reason);
    this.#waiting.clear();
  }

  #send<T>(target: Target, name: string, args: unknown[]): Promise<T> {
    const { worker, ready } = (this.#thread ??= this.#start());
    const id = this.#calls++;
    return new Promise<T>((resolve, reject) => {
      this.#waiting.set(id, { resolve, reject });
      ready.then(() => worker.postMessage({ id, target, name, args } satisfies Request)).catch(reject);
    });
  }

  #start(): { worker: Worker; ready: Promise<void> } {
    const worker = this.#program.spawn();
    const isCurrent = (): boolean => this.#thread?.worker === worker;
    worker.onmessage = (event: MessageEvent<Reply>) => {
      if (isCurrent()) this.#receive(event.data);
    };
    const fail = (error: Error): void => {
      if (isCurrent()) this.stop(error);
    };
    // A script that could not be fetched gives an event without a message.
    worker.onerror = ({ message }) => fail(message ? new Error(message) : new NotDownloaded());
    const send = (module: WebAssembly.Module): void => worker.postMessage({ module } satisfies Request);
    return { worker, ready: this.#program.module().then(send, fail) };
  }

  #receive(reply: Reply): void {
    if ("progress" in reply) {
      this.#onProgress?.(reply.progress);
      return;
    }
    const call = this.#waiting.get(reply.id);
    this.#waiting.delete(reply.id);
    if ("value" in reply) {
      call?.resolve(reply.value as never);
      return;
    }
    const error = new SolverError(reply.fault);
    call?.reject(error);
    if (reply.fault.fatal) this.stop(error);
  }
}

/** For quick calls that need no run. It is free even while the run is busy. */
export const aside = new Solver();

/** The file readers, which are downloaded for the first file. */
export const readers = new Solver<typeof readersWasm>(undefined, READERS);
