import { EXIT_CODES } from "../config/errors.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
// A terminal signals the whole group and wrappers such as npm pass it on, so one Ctrl-C can arrive twice.
const ECHO_MS = 250;

/** The first signal aborts `work`, which winds down. A second exits at once; journals keep the walks. */
export async function interruptible<T>(
  onFirst: () => void,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let firstAt = 0;
  const onSignal = () => {
    if (controller.signal.aborted) {
      if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT_CODES.interrupted);
      return;
    }
    firstAt = performance.now();
    onFirst();
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** For servers: resolves at the first signal. */
export function untilInterrupted(): Promise<unknown> {
  return interruptible(
    () => {},
    (signal) => new Promise((resolve) => signal.addEventListener("abort", resolve)),
  );
}
