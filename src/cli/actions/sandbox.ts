import { parseSetting } from "../../config/environment.js";
import { wholeNumber } from "../../config/scalars.js";
import { startSandbox } from "../../sandbox/server.js";
import { untilInterrupted } from "../interrupts.js";
import { commandHint, notify, print } from "../output.js";

export async function sandbox(flags: { port: string; rateLimit: string }): Promise<void> {
  const { url, close } = await startSandbox({
    port: parseSetting("--port", flags.port, wholeNumber(0, 65_535)),
    rateLimit: parseSetting("--rate-limit", flags.rateLimit, wholeNumber(0)),
  });
  const interrupted = untilInterrupted();
  print(url);
  notify(
    `Open it in a browser, then send walkers: ${commandHint(`run-walkers url=${url}`, `run --url ${url}`)}`,
  );
  await interrupted;
  await close();
}
