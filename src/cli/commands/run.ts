import type { Command } from "commander";
import { withFailOnOption } from "./findings.js";
import { withQueueOptions } from "./queue.js";
import { examples, siteOption, withWalkOptions } from "./shared-options.js";

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("send random personas through a site")
    .option("-n, --walkers <count>", "how many walkers", "1")
    .option("--parallel [yes-or-no]", "walk at the same time, up to active_walkers_limit")
    .option("--url <url>", "the site (default: the bundled sandbox)")
    .addOption(siteOption())
    .option("--seed <text>", "the same seed draws the same personas")
    .option("--returning <name>", "visit as this walker, who remembers its earlier visits")
    .option("--persona-config <file>", "what personas are drawn from");
  withFailOnOption(withQueueOptions(withWalkOptions(command)))
    .addHelpText(
      "after",
      examples(
        "run -n 5 --parallel",
        "run --model ollama:llama3.2 --headed",
        "run --site web --url localhost:3000 -n 5 --max-actions 40",
        "run --site web --url localhost:3000 --reporter json",
      ),
    )
    .action(async (flags) => (await import("../actions/run.js")).run({ ...flags, startsAtRoot: true }));
}
