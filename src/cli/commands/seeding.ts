import { type Command, Option } from "commander";
import { examples, withConfigOption, withModelOption } from "./shared-options.js";

const EXAMPLES = {
  cast: ["--dry-run"],
  draft: ["--model ollama:llama3.2"],
  review: ["--export drafts.csv", "--import drafts.csv"],
  publish: ["--dry-run", "--wait"],
  engage: ["--loop"],
  run: ["--model ollama:llama3.2"],
  status: ["--reporter json"],
  ledger: ["--out ledger.json"],
};

export function addSeeding(program: Command): void {
  const seeding = program
    .command("seeding")
    .description("fill your own site with varied content, under review and on record")
    .addHelpText(
      "after",
      examples(
        "seeding run configs/campaigns/example.yaml",
        "seeding review campaign.yaml --export drafts.csv",
        "seeding ledger campaign.yaml --out ledger.json",
      ),
    );
  const subcommand = (name: keyof typeof EXAMPLES, description: string) =>
    withConfigOption(
      seeding.command(name).description(description).argument("<file>", "the campaign file"),
    ).addHelpText(
      "after",
      examples(...["", ...EXAMPLES[name]].map((flags) => `seeding ${name} campaign.yaml ${flags}`.trim())),
    );
  const changing = (name: keyof typeof EXAMPLES, description: string) =>
    subcommand(name, description).option("--dry-run", "say what would happen, and change nothing");
  const reporter = () =>
    new Option("--reporter <name>", "what stdout carries").choices(["list", "json"]).default("list");

  withModelOption(changing("cast", "create the cast, or top it up"))
    .addOption(reporter())
    .action(async (file, flags) => (await import("../actions/seeding-write.js")).cast(file, flags));
  withModelOption(changing("draft", "write each member's drafts, or top them up"))
    .addOption(reporter())
    .action(async (file, flags) => (await import("../actions/seeding-write.js")).draft(file, flags));
  changing("review", "approve, edit or reject drafts, in the terminal or in a spreadsheet")
    .addOption(new Option("--export <file>", "write the drafts as CSV").conflicts(["import", "approveAll"]))
    .addOption(
      new Option("--import <file>", "apply an edited CSV, all of it or none").conflicts("approveAll"),
    )
    .option("--approve-all", "approve every draft that waits for review")
    .action(async (file, flags) => (await import("../actions/seeding-review.js")).review(file, flags));
  const posting = (name: keyof typeof EXAMPLES, description: string) =>
    withModelOption(changing(name, description))
      .option("--now", "ignore the schedule")
      .option("--allow-offline-text", "let offline text go to a host that is not on this machine")
      .addOption(reporter());
  const ruling = (flag: string, description: string) =>
    new Option(`${flag} <ids...>`, description).conflicts(["dryRun", "now", "wait"]);
  posting("publish", "post the approved drafts that are due")
    .option("--wait", "stay until every approved draft is posted")
    .addOption(ruling("--posted", "settle uncertain drafts: they are on the site"))
    .addOption(ruling("--retry", "settle uncertain or failed drafts: approve them again"))
    .action(async (file, flags) => (await import("../actions/seeding-publish.js")).publish(file, flags));
  posting("engage", "let some of the cast return, read, and reply or post")
    .option("--loop", "cycle after cycle, until interrupted")
    .action(async (file, flags) => (await import("../actions/seeding-engage.js")).engage(file, flags));
  withModelOption(changing("run", "cast, draft, and publish what is approved"))
    .option("--allow-offline-text", "let offline text go to a host that is not on this machine")
    .action(async (file, flags) => (await import("../actions/seeding-run.js")).run(file, flags));
  subcommand("status", "counts by state and persona, variety and cost")
    .addOption(reporter())
    .action(async (file, flags) => (await import("../actions/seeding-records.js")).status(file, flags));
  subcommand("ledger", "everything that was posted")
    .addOption(
      new Option("--format <name>", "default: by the ending of --out, or csv").choices(["csv", "json"]),
    )
    .option("--out <path>", "a file or a folder (default: stdout)")
    .action(async (file, flags) => (await import("../actions/seeding-records.js")).ledger(file, flags));
}
