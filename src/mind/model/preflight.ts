import { UsageError } from "../../config/errors.js";
import type { Connection } from "./ask.js";
import { explain } from "./explain.js";
import { Failure } from "./failure.js";
import { pause, retryDelay, within } from "./timing.js";

const MAX_SECONDS = 20;
const MAX_RETRIES = 2;

/** Less patient than a walker's request, because someone is waiting for the run to start. */
export async function preflight(connection: Connection, signal: AbortSignal): Promise<void> {
  const { label, backend, request_timeout, max_retries } = connection;
  for (let retries = 0; ; retries++) {
    const outcome = await within(Math.min(request_timeout, MAX_SECONDS), signal, (own) =>
      backend.preflight(own),
    );
    signal.throwIfAborted();
    // A rate limit says nothing against the key or the model, and walkers wait it out.
    if (!(outcome instanceof Failure) || outcome.kind === "rate") return;
    const mayRetry = outcome.kind === "server" && retries < Math.min(max_retries, MAX_RETRIES);
    const delay = mayRetry ? retryDelay(outcome, retries) : null;
    if (delay === null) {
      const failure = outcome.kind === "timeout" ? new Failure("unreachable", outcome.message) : outcome;
      throw new UsageError("model_unavailable", explain(label, failure, backend));
    }
    await pause(delay, signal);
  }
}
