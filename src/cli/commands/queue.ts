import { type Command, Option } from "commander";
import { examples, withConfigOption } from "./shared-options.js";

export function withQueueOptions(command: Command): Command {
  return command
    .option("--queue", "leave the walks to `voidwalk worker` processes")
    .addOption(new Option("--wait", "with --queue: stay until the walks are done").implies({ queue: true }));
}

export function addQueueCommands(program: Command): void {
  withConfigOption(program.command("worker"))
    .description("take queued walks, on any host that reaches the database")
    .option("--concurrency <count>", "walks at a time (default: active_walkers_limit)")
    .addHelpText("after", examples("worker --concurrency 20"))
    .action(async (flags) => (await import("../actions/worker.js")).worker(flags));
  program
    .command("status")
    .description("show runs, workers and the queue")
    .addOption(
      new Option("--reporter <name>", "what stdout carries").choices(["list", "json"]).default("list"),
    )
    .addHelpText("after", examples("status", "status --reporter json"))
    .action(async (flags) => (await import("../actions/status.js")).status(flags));
  program
    .command("cancel")
    .description("stop a queued run")
    .argument("<run>", "a run id, or its first few characters")
    .addHelpText("after", examples("cancel 9c1e"))
    .action(async (run) => (await import("../actions/status.js")).cancel(run));
}
