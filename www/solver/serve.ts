/** The worker's side of the protocol, for the solver's thread and the readers' alike. */
import type { Reply, Request, Target } from "./protocol";

export function reply(message: Reply): void {
  postMessage(message);
}

/** Starts the wasm module that the page sends first, and answers each later request from its target. */
export function serve(
  start: (given: { module_or_path: WebAssembly.Module }) => Promise<unknown>,
  ownerOf: (target: Target) => object,
): void {
  let ready: Promise<unknown> | undefined;
  const answer = async (request: Request): Promise<void> => {
    if ("module" in request) {
      ready = start({ module_or_path: request.module });
      return;
    }
    const { id, target, name, args } = request;
    try {
      await ready;
      const owner = ownerOf(target);
      reply({ id, value: await Reflect.apply(Reflect.get(owner, name) as () => unknown, owner, args) });
    } catch (error) {
      const details =
        error instanceof Error ? { ...error, message: error.message } : { message: String(error) };
      reply({ id, fault: { ...details, fatal: error instanceof WebAssembly.RuntimeError } });
    }
  };
  addEventListener("message", (event: MessageEvent<Request>) => void answer(event.data));
}
