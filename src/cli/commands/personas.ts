import type { Command } from "commander";
import { examples, withReporterOption } from "./shared-options.js";

export function addPersonas(program: Command): void {
  const command = program
    .command("personas")
    .description("list authored personas, or preview random ones")
    .option("-n, --walkers <count>", "preview this many random personas")
    .option("--seed <text>", "preview those that `run --seed` draws (5 without -n)")
    .option("--prompt", "also show each system prompt")
    .option("--personas-dir <folder>", "look for authored personas here first")
    .option("--persona-config <file>", "what random personas are drawn from");
  withReporterOption(command)
    .addHelpText("after", examples("personas", "personas -n 5 --seed 42", "personas -n 1 --prompt"))
    .action(async (flags) => (await import("../actions/personas.js")).personas(flags));
}
