import { EXIT_CODES } from "../config/errors.js";
import type { Settings } from "../config/settings.js";
import type { WalkResult } from "../run/perform-walk.js";
import { Progress } from "../run/reporters/progress.js";
import type { RuntimeOptions } from "../run/runtime.js";
import { hasFailed } from "../run/scheduler.js";
import type { TraceEvent } from "../trace/events.js";
import { ERRANDS } from "./errands.js";
import { interruptible } from "./interrupts.js";
import { print, type ReporterName, toJson } from "./output.js";

/** What every command that walks shares: progress, the event stream, Ctrl-C and the exit code. */
export async function walking<Result extends { sessions: readonly WalkResult[] }>(
  settings: Settings,
  reporter: ReporterName,
  work: (options: RuntimeOptions) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress(process.stderr, settings.config.walkers_config.verbose);
  const onEvent = (event: TraceEvent) => {
    if (reporter !== "ndjson") progress.onEvent(event);
    else if (event.event !== "step_start" && event.event !== "screenshot")
      print(toJson({ ...event, jpeg_base64: undefined }));
  };
  const onInterrupt = () =>
    progress.note("Stopping the walkers and storing their traces. Interrupt again to quit now.");
  try {
    return await interruptible(onInterrupt, async (signal) => {
      const result = await work({ settings, signal, notify: progress.note, onEvent, errands: ERRANDS });
      if (signal.aborted) process.exitCode = EXIT_CODES.interrupted;
      else if (result.sessions.some(hasFailed)) process.exitCode = EXIT_CODES.runtime;
      return result;
    });
  } finally {
    progress.stop();
  }
}
