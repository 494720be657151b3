import { messageOf, UsageError } from "../config/errors.js";
import type { Settings } from "../config/settings.js";
import { type Meter, runBudget } from "../mind/meter.js";
import { Pacers } from "../run/pacers.js";
import { type RuntimeOptions, withRuntime } from "../run/runtime.js";
import { hasFailed } from "../run/scheduler.js";
import { announceEnding, type RunEnding } from "../run/webhook.js";
import { inRun, listFindings } from "../store/findings/list.js";
import { Job, type Order } from "./job.js";

export type JobOptions = Pick<RuntimeOptions, "settings" | "notify" | "errands">;

/**
 * Everything one server starts counts as one run: one budget, one walker limit and one pace. Jobs go one after
 * another, which keeps the limit on active walkers too.
 */
export class Jobs {
  readonly #jobs: Job[] = [];
  readonly #budget: Meter;
  readonly #pacers: Pacers;
  readonly #walkerLimit: number;
  #isClosed = false;

  constructor(private readonly options: JobOptions) {
    const { config } = options.settings;
    this.#budget = runBudget(config);
    this.#pacers = new Pacers(config.writes_per_minute);
    this.#walkerLimit = config.walkers_config.total_walkers_limit;
  }

  get walkersLeft(): number {
    return Math.max(0, this.#walkerLimit - walkersOf(this.#jobs));
  }

  start(order: Order): Job {
    if (this.#isClosed) throw new UsageError("server_closing", "The server is stopping. Start it again.");
    if (order.walkers > this.walkersLeft) {
      throw new UsageError(
        "too_many_walkers",
        `This server has ${this.walkersLeft} of its ${this.#walkerLimit} walkers left. Ask for fewer, or have the ` +
          "operator restart it or raise walkers_config.total_walkers_limit.",
      );
    }
    if (order.models.some(({ model_type }) => model_type !== "offline")) this.#budget.check();
    const job = new Job(order);
    job.ended = (this.#jobs.at(-1)?.ended ?? Promise.resolve()).then(() => this.#perform(job));
    this.#jobs.push(job);
    return job;
  }

  find(runId: string): Job {
    const job = this.#jobs.find(({ order }) => order.run_id === runId);
    if (job) return job;
    throw new UsageError(
      "run_unknown",
      "This server started no run with that id. Give the whole run_id, or read an earlier run with list_sessions.",
    );
  }

  /** Stops every walk, and waits until each is stored. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const job of this.#jobs) job.cancel();
    await this.#jobs.at(-1)?.ended;
  }

  async #perform(job: Job): Promise<void> {
    if (job.isOver) return;
    job.status = "running";
    const { order } = job;
    const { signal } = job.controller;
    const notify = (line: string) => {
      job.note(line);
      this.options.notify(line);
    };
    const left = this.#walkerLimit - walkersOf(this.#jobs.filter(({ isOver }) => isOver));
    const settings = withWalkerLimit(order.settings, left);
    try {
      const options = { ...this.options, settings, signal, notify, onEvent: job.hear.bind(job) };
      await withRuntime(options, order.models, async (runtime) => {
        job.outcome = await order.perform({ ...runtime, budget: this.#budget, pacers: this.#pacers });
        job.findings = await listFindings(runtime.store.db, inRun(order.run_id));
      });
    } catch (error) {
      if (!signal.aborted) job.outcome.error = messageOf(error);
    }
    const { sessions, verdict, error } = job.outcome;
    const isFailure = error !== undefined || verdict === "error" || sessions.some(hasFailed);
    job.status = signal.aborted ? "cancelled" : isFailure ? "failed" : "finished";
    await announceEnding(settings, { run_id: order.run_id, status: endingOf(job), sessions, error }, notify);
  }
}

function walkersOf(jobs: readonly Job[]): number {
  return jobs.reduce((sum, job) => sum + job.walkers, 0);
}

function withWalkerLimit(settings: Settings, total_walkers_limit: number): Settings {
  const walkers_config = { ...settings.config.walkers_config, total_walkers_limit };
  return { ...settings, config: { ...settings.config, walkers_config } };
}

function endingOf({ status, outcome }: Job): RunEnding["status"] {
  if (status === "cancelled") return "interrupted";
  if (status === "failed") return "failed";
  return outcome.verdict === "fail" ? "gate failed" : "ok";
}
