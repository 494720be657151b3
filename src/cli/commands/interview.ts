import { type Command, Option } from "commander";
import { examples, withConfigOption, withModelOption } from "./shared-options.js";

export function addInterview(program: Command): void {
  const command = program
    .command("interview")
    .description("ask a finished walker about its walk")
    .argument("[session]", "a session's id, or its first few characters; left out with --run")
    .argument("[question]", "without one, questions are read a line at a time")
    .option(
      "--run <id>",
      "ask every walker of a run: an id, its first few characters, a study's name, or latest",
    );
  withConfigOption(withModelOption(command))
    .addOption(
      new Option("--reporter <name>", "what stdout carries").choices(["list", "json"]).default("list"),
    )
    .addHelpText(
      "after",
      examples(
        'interview 3f2a "Why did you leave?"',
        "interview 3f2a --model ollama:llama3.2",
        'interview --run latest "Would you come back?"',
      ),
    )
    .action(async (session, question, flags) =>
      (await import("../actions/interview.js")).interview(session, question, flags),
    );
}
