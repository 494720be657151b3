import type { Command } from "commander";
import { examples, withReporterOption, withSettingOptions } from "./shared-options.js";

export function addConfig(program: Command): void {
  const command = program
    .command("config")
    .description("show each effective setting and where it comes from")
    .option("--url <url>", "the site")
    .option("--site <name>", "the kind of site")
    .option("--persona-config <file>", "what personas are drawn from");
  withReporterOption(withSettingOptions(command))
    .addHelpText("after", examples("config", "config --model ollama:llama3.2 --reporter json"))
    .action(async (flags) => (await import("../actions/config.js")).config(flags));
}
