import type { Command } from "commander";
import { examples } from "./shared-options.js";

export function addDb(program: Command): void {
  const actions = () => import("../actions/db.js");
  const db = program
    .command("db")
    .description("set up, empty or prune the database")
    .addHelpText("after", examples("db setup", "db recreate --force", "db prune --limit 100000"));
  db.command("setup")
    .description("create or update the tables")
    .addHelpText("after", examples("db setup"))
    .action(async () => (await actions()).setup());
  db.command("drop")
    .description("delete voidwalk's tables and all that is in them")
    .option("--force [yes-or-no]", "do not ask")
    .addHelpText("after", examples("db drop --force"))
    .action(async (flags) => (await actions()).drop(flags));
  db.command("recreate")
    .description("drop, then set up")
    .option("--force [yes-or-no]", "do not ask")
    .addHelpText("after", examples("db recreate --force"))
    .action(async (flags) => (await actions()).recreate(flags));
  db.command("prune")
    .description("delete the oldest whole sessions")
    .option("--limit <rows>", "how many rows of actions to keep (default: ACTIONS_LIMIT)")
    .addHelpText("after", examples("db prune --limit 100000"))
    .action(async (flags) => (await actions()).prune(flags));
}
