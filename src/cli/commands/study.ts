import { type Command, Option } from "commander";
import { withQueueOptions } from "./queue.js";
import { examples, withConfigOption } from "./shared-options.js";

export function addStudy(program: Command): void {
  const study = program
    .command("study")
    .description("run an experiment from a study file, and report on it")
    .addHelpText(
      "after",
      examples(
        "study run configs/studies/hostile-canvas.yaml --dry-run",
        "study run configs/studies/hostile-canvas.yaml",
        "study report hostile-canvas",
      ),
    );
  const reporter = (...names: string[]) =>
    new Option("--reporter <name>", "what stdout carries").choices(names).default("list");

  withConfigOption(withQueueOptions(study.command("run")))
    .description("run the walks that the study still lacks")
    .argument("<file>", "the study file")
    .option("--dry-run", "show the cells and a cost ceiling, and run nothing")
    .option("--retry-failed", "also run again the walks that ended in an error")
    .option("--persona-config <file>", "what personas are drawn from")
    .addOption(reporter("list", "json", "ndjson"))
    .addHelpText("after", examples("study run study.yaml --dry-run", "study run study.yaml --queue --wait"))
    .action(async (file, flags) => (await import("../actions/study.js")).studyRun(file, flags));
  withConfigOption(study.command("report"))
    .description("write the study's report and its data")
    .argument("<study>", "the study file, or the study's name")
    .option("--out <folder>", "where to write (default: exports/ in the data folder)")
    .addOption(reporter("list", "json"))
    .addHelpText("after", examples("study report hostile-canvas", "study report study.yaml --out results"))
    .action(async (name, flags) => (await import("../actions/study-report.js")).studyReport(name, flags));
}
