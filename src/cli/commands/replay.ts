import type { Command } from "commander";
import { examples, withWalkOptions } from "./shared-options.js";

export function addReplay(program: Command): void {
  const command = program
    .command("replay")
    .description("run a stored walk through the graph again, or fork it")
    .argument("<session>", "a session id, or its first few characters")
    .option("--fork-at <step>", "go on live after this many actions, as a new session")
    .option("--mood <word>", "the mood to carry into the fork")
    .option("--url <url>", "where the fork's site is now (default: where it was)");
  withWalkOptions(command)
    .addHelpText(
      "after",
      examples(
        "replay 3f2a",
        "replay 3f2a --fork-at 4 --mood anxious",
        "replay 3f2a --fork-at 4 --model ollama:llama3.2",
      ),
    )
    .action(async (session, flags) => (await import("../actions/replay.js")).replaySession(session, flags));
}
