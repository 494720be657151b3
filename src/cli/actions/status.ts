import { loadFolderSettings } from "../../config/settings.js";
import { fitted, table } from "../../run/reporters/terminal-text.js";
import { cancelRun } from "../../store/queue/cancel.js";
import { type RunStatus, readStatus } from "../../store/queue/status.js";
import { withStore } from "../../store/store.js";
import { notify, print, printResult, type ReporterName } from "../output.js";

export async function status(flags: { reporter: ReporterName }): Promise<void> {
  const result = await withStore(loadFolderSettings(), notify, ({ db }) => readStatus(db));
  const { runs, workers, queue } = result;
  const runRows = runs.map((run) => [
    run.run_id.slice(0, 8),
    run.command,
    run.start_time.toISOString().slice(0, 16).replace("T", " "),
    stateOf(run),
    run.waiting,
    run.running,
    run.finished,
    run.failed,
    run.retried,
  ]);
  const workerRows = workers.map(({ host, pid, running, concurrency, is_draining }) => [
    host,
    pid,
    running,
    concurrency,
    is_draining ? "draining" : "working",
  ]);
  const noWorkers = `No worker is running.${queue.waiting + queue.running > 0 ? " Start one with `voidwalk worker`." : ""}`;
  printResult(flags.reporter, result, () =>
    [
      runs.length
        ? table(
            ["Run", "Command", "Began (UTC)", "State", "Waiting", "Running", "Stored", "Failed", "Retried"],
            runRows,
          )
        : "No run is stored or queued.",
      ...runs.flatMap(({ run_id, problem }) =>
        problem ? [fitted(`${run_id.slice(0, 8)} cannot start: ${problem}`)] : [],
      ),
      ...runs.flatMap(({ run_id, is_queued, error }) =>
        is_queued && error ? [fitted(`${run_id.slice(0, 8)} has a failed walk: ${error}`)] : [],
      ),
      workers.length ? table(["Worker's host", "Pid", "Running", "Slots", "State"], workerRows) : noWorkers,
      `Queue: ${queue.waiting} waiting, ${queue.running} running.`,
    ].join("\n\n"),
  );
}

function stateOf({ is_queued, is_cancelled, waiting, running }: RunStatus): string {
  if (!is_queued) return "local";
  if (is_cancelled) return "cancelled";
  return running > 0 ? "running" : waiting > 0 ? "waiting" : "done";
}

export async function cancel(run: string): Promise<void> {
  const { run_id, withdrawn, had_ended } = await withStore(loadFolderSettings(), notify, ({ db }) =>
    cancelRun(db, run),
  );
  if (had_ended) return print(`${run_id} has already ended. Nothing was changed.`);
  print(
    `Cancelled ${run_id}. Waiting walks withdrawn: ${withdrawn}. Running ones stop within seconds, and are stored.`,
  );
}
