import { Console } from "node:console";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { serveMcp } from "../../mcp/server.js";
import { ERRANDS } from "../errands.js";
import { interruptible } from "../interrupts.js";
import { notify } from "../output.js";

export async function mcp(flags: SettingFlags & { allowModel?: string[] }): Promise<void> {
  const options = {
    settings: loadSettings(flags),
    notify,
    errands: ERRANDS,
    extraModels: flags.allowModel ?? [],
  };
  // Stdout is the protocol's alone, whatever a site module or a dependency logs.
  globalThis.console = new Console(process.stderr);
  if (process.stdin.isTTY) notify("Waiting for an MCP client on stdin. Ctrl-C stops the server.");
  await interruptible(
    () => notify("Stopping the walkers and storing their traces."),
    (signal) => {
      // The SDK's transport does not notice a client that has left.
      const gone = new Promise((resolve) => {
        signal.addEventListener("abort", resolve);
        process.stdin.once("end", resolve).once("close", resolve);
        process.stdout.once("error", resolve);
      });
      return serveMcp(options, new StdioServerTransport(), gone);
    },
  );
  process.stdin.destroy();
}
