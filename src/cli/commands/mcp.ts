import type { Command } from "commander";
import { collect, examples, siteOption, withConfigOption, withModelOption } from "./shared-options.js";

export function addMcp(program: Command): void {
  const command = program
    .command("mcp")
    .description("serve runs, tests, reviews and findings to an MCP client, on stdio");
  withConfigOption(withModelOption(command))
    .option("--url <url>", "the site that the client may send walkers to")
    .addOption(siteOption())
    .option("--allow-origin <url>", "another origin that walkers may start on or open (repeatable)", collect)
    .option("--allow-model <provider:name>", "another model that the client may choose (repeatable)", collect)
    .option("--max-actions <count>", "the most tool actions per walk")
    .addHelpText(
      "after",
      examples("mcp", "mcp --site web --url localhost:3000 --model ollama:llama3.2 --max-actions 30"),
    )
    .action(async (flags) => (await import("../actions/mcp.js")).mcp(flags));
}
