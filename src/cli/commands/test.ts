import type { Command } from "commander";
import { withFailOnOption } from "./findings.js";
import { collect, examples, withWalkOptions } from "./shared-options.js";

export function addTest(program: Command): void {
  const command = program
    .command("test")
    .description("check that a goal can be reached on a site, or rerun saved tests")
    .argument("[goal-or-files...]", "a goal in quotes, or saved tests (.yaml)")
    .option("--url <url>", "where to start; moves a saved test to another origin")
    .option("--expect-text <text>", "the final page must show this (repeatable)", collect)
    .option("--expect-url <text>", "the final address must contain this (repeatable)", collect)
    .option("--verifier-model <provider:name>", "the judge (default: the driver's model)")
    .option("--save <file>", "save a passed test, to rerun it without a model")
    .option("--from <file>", "rerun a saved test (repeatable)", collect)
    .option("--update", "write healed steps back to a saved test that passed")
    .option("--junit <file>", "write the results as JUnit XML");
  withFailOnOption(withWalkOptions(command))
    .addHelpText(
      "after",
      examples(
        'test "Add a mug to the cart" --url localhost:3000 --model ollama:llama3.2 --save cart.yaml',
        "test cart.yaml --url localhost:4000 --junit results.xml",
      ),
    )
    .action(async (words, flags) => (await import("../actions/test.js")).test(words, flags));
}
