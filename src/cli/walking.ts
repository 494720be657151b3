import { EXIT_CODES, messageOf } from "../config/errors.js";
import type { Settings } from "../config/settings.js";
import type { WalkResult } from "../run/perform-walk.js";
import { Progress } from "../run/reporters/progress.js";
import type { RuntimeOptions } from "../run/runtime.js";
import { hasFailed } from "../run/scheduler.js";
import { announceEnding, type RunEnding } from "../run/webhook.js";
import type { TraceEvent } from "../trace/events.js";
import { ERRANDS } from "./errands.js";
import { interruptible } from "./interrupts.js";
import { notify, print, type ReporterName, toJson } from "./output.js";

const STATUSES = new Map<number, RunEnding["status"]>([
  [EXIT_CODES.ok, "ok"],
  [EXIT_CODES.gateFailed, "gate failed"],
  [EXIT_CODES.interrupted, "interrupted"],
]);

/** What every command that walks shares: progress, the event stream, Ctrl-C and the exit code. */
export async function walking<Result extends { run_id?: string | null; sessions: readonly WalkResult[] }>(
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
  let isQueued = false;
  const onQueued = () => {
    isQueued = true;
  };
  // Only when the command is over is it known whether a gate failed.
  const announce = (ending: Omit<RunEnding, "status">) =>
    process.once("beforeExit", () => {
      const status = STATUSES.get(Number(process.exitCode ?? 0)) ?? "failed";
      if (!isQueued || status === "gate failed") announceEnding(settings, { ...ending, status }, notify);
    });
  try {
    return await interruptible(onInterrupt, async (signal) => {
      const result = await work({
        settings,
        signal,
        notify: progress.note,
        onEvent,
        onQueued,
        errands: ERRANDS,
      });
      if (signal.aborted) process.exitCode = EXIT_CODES.interrupted;
      else if (result.sessions.some(hasFailed)) process.exitCode = EXIT_CODES.runtime;
      announce({ run_id: result.run_id ?? null, sessions: result.sessions });
      return result;
    });
  } catch (error) {
    announce({ run_id: null, sessions: [], error: messageOf(error) });
    throw error;
  } finally {
    progress.stop();
  }
}
