import type { Command } from "commander";
import { withFailOnOption } from "./findings.js";
import { examples, withWalkOptions } from "./shared-options.js";

export function addReview(program: Command): void {
  const command = program
    .command("review")
    .description("have one persona review a page in its own words")
    .argument("<url>", "the page")
    .option("--persona <id>", "who reviews it", "first-time-visitor")
    .option("--personas-dir <folder>", "look for personas here first")
    .option("--repl", "ask follow-up questions while the page is open")
    .option("--allow-cross-page-navigation", "let the persona follow links to other pages")
    .option("--allow-submit", "let the persona submit one form")
    .option("--submit-data <file>", "the test identity for that form (default: an obviously fake one)")
    .option("-y, --yes", "consent to the submit without being asked")
    .option("--cost-cap <dollars>", "for the review and all questions together (default: 1)");
  withFailOnOption(withWalkOptions(command))
    .addHelpText(
      "after",
      examples(
        "review localhost:3000 --model ollama:llama3.2",
        "review localhost:3000/pricing --persona careful-buyer --repl",
        "review localhost:3000/signup --allow-submit --submit-data identity.yaml",
      ),
    )
    .action(async (url, flags) => (await import("../actions/review.js")).review(url, flags));
}
