import type { Command } from "commander";
import { examples } from "./shared-options.js";

export function addDashboard(program: Command): void {
  program
    .command("dashboard")
    .description("serve the dashboard")
    .option("--port <number>", "0 picks a free one", "8050")
    .option("--host <address>", "anything but loopback needs VOIDWALK_DASHBOARD_TOKEN", "127.0.0.1")
    .addHelpText("after", examples("dashboard", "dashboard --port 9000 --host 0.0.0.0"))
    .action(async (flags) => (await import("../actions/dashboard.js")).dashboard(flags));
}
