import type { Backend, Exchange, Reply } from "../model/backend.js";
import { Failure } from "../model/failure.js";

/**
 * A name does not tell which options a model takes, least of all behind a gateway or a deployment. When a
 * refusal matches an option's pattern, that option is left out from then on.
 */
export function adapting<Option extends string>(
  options: readonly (readonly [Option, RegExp])[],
  send: (exchange: Exchange, signal: AbortSignal, dropped: ReadonlySet<Option>) => Promise<Reply>,
): Backend["send"] {
  const dropped = new Set<Option>();
  return async (exchange, signal) => {
    // A copy, since another call may drop the same option while this one is in flight.
    const droppedBefore = new Set(dropped);
    try {
      return await send(exchange, signal, droppedBefore);
    } catch (error) {
      if (!(error instanceof Failure) || error.kind !== "refused") throw error;
      const blamed = options.find(
        ([name, pattern]) => !droppedBefore.has(name) && pattern.test(error.message),
      );
      if (!blamed) throw error;
      dropped.add(blamed[0]);
      throw new Failure("adapted", error.message);
    }
  };
}
