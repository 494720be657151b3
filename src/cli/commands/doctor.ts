import type { Command } from "commander";
import {
  examples,
  siteOption,
  withConfigOption,
  withModelOption,
  withReporterOption,
} from "./shared-options.js";

export function addDoctor(program: Command): void {
  const command = program
    .command("doctor")
    .description("check the browser, database, model and target, and change nothing")
    .option("--url <url>", "the site (default: root_url, or the bundled sandbox)")
    .addOption(siteOption());
  withReporterOption(withConfigOption(withModelOption(command)))
    .addHelpText(
      "after",
      examples("doctor", "doctor --model ollama:llama3.2 --site web --url localhost:3000"),
    )
    .action(async (flags) => (await import("../actions/doctor.js")).doctor(flags));
}
