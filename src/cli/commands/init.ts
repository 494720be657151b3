import type { Command } from "commander";
import { examples } from "./shared-options.js";

export function addInit(program: Command): void {
  program
    .command("init")
    .description("write configs and examples to edit")
    .argument("[folder]", "where to write them", ".")
    .option("--force", "overwrite files that exist")
    .addHelpText("after", examples("init", "init my-project", "init --force"))
    .action(async (folder, flags) => (await import("../actions/init.js")).init(folder, flags));
}
