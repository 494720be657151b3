import type { Command } from "commander";
import { withFailOnOption } from "./findings.js";
import { examples, withWalkOptions } from "./shared-options.js";

export function addEvaluate(program: Command): void {
  const command = program
    .command("evaluate")
    .description("have personas work through a plan's tasks and score the site")
    .argument("<plan>", "a YAML file of personas and tasks")
    .option("--url <url>", "moves the plan to another origin (default: its target_url)")
    .option("--personas-dir <folder>", "look for personas here first")
    .option("--queue", "leave the walks to `voidwalk worker` processes, and wait for them")
    .option("--dry-run", "check the plan and list its walks")
    .option("--out <folder>", "where the reports go (default: a new folder in exports/ in the data folder)");
  withFailOnOption(withWalkOptions(command))
    .addHelpText(
      "after",
      examples(
        "evaluate configs/plans/first-visit.yaml --dry-run",
        "evaluate plan.yaml --personas-dir personas --out reports",
        "evaluate plan.yaml --url localhost:4000 --model ollama:llama3.2 --fail-on high",
      ),
    )
    .action(async (plan, flags) => (await import("../actions/evaluate.js")).evaluate(plan, flags));
}
