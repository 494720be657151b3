import { type Command, Option } from "commander";
import { examples, withConfigOption } from "./shared-options.js";

// Spelled out, since importing the schemas would slow --help down.
const SEVERITIES = ["critical", "high", "medium", "low"];
const ID = "a finding's id, or its first few characters";

const EXAMPLES = {
  list: ["--run latest", "--status all --reporter json"],
  show: ["9c1e"],
  resolve: ['9c1e --reason "The link is fixed"'],
  dismiss: ['9c1e --reason "A widget from a third party"'],
  reopen: ["9c1e"],
  export: ["--out findings.sarif", "--run latest --format md --out -"],
};

const actions = () => import("../actions/findings.js");

export function withFailOnOption(command: Command): Command {
  return command.addOption(
    new Option("--fail-on <severity>", "exit with 1 on a finding this bad or worse").choices(SEVERITIES),
  );
}

export function addFindings(program: Command): void {
  const findings = program
    .command("findings")
    .description("list, triage and export what the walks found")
    .addHelpText(
      "after",
      examples(
        "findings list --run latest",
        'findings dismiss 9c1e --reason "A third party\'s widget"',
        "findings export --format sarif --out findings.sarif",
      ),
    );
  const subcommand = (name: keyof typeof EXAMPLES, description: string) =>
    withConfigOption(findings.command(name).description(description)).addHelpText(
      "after",
      examples(...EXAMPLES[name].map((rest) => `findings ${name} ${rest}`)),
    );
  const withChoice = (command: Command) =>
    command
      .option("--run <id>", "only what this run saw: an id, its first few characters, or latest")
      .addOption(
        new Option("--status <name>", "which findings")
          .choices(["open", "resolved", "dismissed", "all"])
          .default("open"),
      );
  const reporter = () =>
    new Option("--reporter <name>", "what stdout carries").choices(["list", "json"]).default("list");

  withChoice(subcommand("list", "the findings, ranked by agreement"))
    .addOption(reporter())
    .action(async (flags) => (await actions()).list(flags));
  subcommand("show", "one finding: evidence, steps, who saw it, and its history")
    .argument("<finding>", ID)
    .addOption(reporter())
    .action(async (id, flags) => (await actions()).show(id, flags));
  subcommand("resolve", "mark a finding as fixed; if a walk sees it later, it is back again")
    .argument("<finding>", ID)
    .option("--reason <text>", "what fixed it")
    .action(async (id, flags) => (await actions()).mark(id, "resolved", flags));
  subcommand("dismiss", "accept a finding, so that it never fails --fail-on")
    .argument("<finding>", ID)
    .requiredOption("--reason <text>", "why it needs no fix")
    .action(async (id, flags) => (await actions()).mark(id, "dismissed", flags));
  subcommand("reopen", "undo resolve or dismiss")
    .argument("<finding>", ID)
    .option("--reason <text>", "why")
    .action(async (id, flags) => (await actions()).mark(id, "open", flags));
  withChoice(subcommand("export", "write the findings as JSON, SARIF or a Markdown brief"))
    .addOption(
      new Option("--format <name>", "default: by the ending of --out, or md").choices([
        "json",
        "sarif",
        "md",
      ]),
    )
    .option("--out <path>", "a file, a folder, or - for stdout (default: exports/ in the data folder)")
    .action(async (flags) => (await actions()).exportFindings(flags));
}
