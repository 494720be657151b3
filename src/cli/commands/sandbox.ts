import type { Command } from "commander";
import { examples } from "./shared-options.js";

export function addSandbox(program: Command): void {
  program
    .command("sandbox")
    .description("serve the practice site, on loopback")
    .option("--port <number>", "0 picks a free one", "8040")
    .option("--rate-limit <count>", "messages a minute per address; 0 for no limit", "0")
    .addHelpText("after", examples("sandbox", "sandbox --port 3000 --rate-limit 10"))
    .action(async (flags) => (await import("../actions/sandbox.js")).sandbox(flags));
}
