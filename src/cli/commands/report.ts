import { type Command, Option } from "commander";
import { examples, withConfigOption, withModelOption } from "./shared-options.js";

export function addReport(program: Command): void {
  withConfigOption(withModelOption(program.command("report")))
    .description("export one session")
    .argument("<session>", "a session id, or its first few characters")
    .addOption(
      new Option("--format <name>", "default: by the ending of --out, or zip").choices([
        "zip",
        "md",
        "html",
        "json",
      ]),
    )
    .option("--out <path>", "a file, a folder, or - for stdout (default: exports/ in the data folder)")
    .option("--translate <language>", "translate the HTML story with the configured model")
    .addHelpText(
      "after",
      examples(
        "report 3f2a",
        "report 3f2a --format md --out -",
        "report 3f2a --translate German --model ollama:llama3.2",
      ),
    )
    .action(async (session, flags) => (await import("../actions/report.js")).report(session, flags));
}
