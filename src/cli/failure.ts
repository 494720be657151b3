import { inspect } from "node:util";
import { CommanderError } from "commander";
import { codeOf, EXIT_CODES, messageOf, VoidwalkError } from "../config/errors.js";
import { errorEnvelope } from "../qa/goal-test/envelope.js";
import { printable } from "../run/reporters/terminal-text.js";
import { printResult } from "./output.js";

/** Tells the person, and any program that asked for JSON, why a command failed. */
export function reportFailure(error: unknown, argv: readonly string[]): void {
  const isUsage = error instanceof CommanderError;
  const isInterrupt = error instanceof Error && error.name === "AbortError";
  if (error instanceof VoidwalkError) process.exitCode = error.exitCode;
  else if (isUsage) process.exitCode = EXIT_CODES.usage;
  else process.exitCode = isInterrupt ? EXIT_CODES.interrupted : EXIT_CODES.runtime;

  // Commander has printed its own errors.
  if (!isUsage) {
    const hint =
      error instanceof VoidwalkError || isInterrupt ? "" : "\nSet VOIDWALK_DEBUG=1 for the stack trace.";
    const text = process.env.VOIDWALK_DEBUG ? inspect(error) : `${messageOf(error)}${hint}`;
    process.stderr.write(`voidwalk: ${printable(text)}\n`);
  }

  // Read from the raw arguments, since the failure may be that they did not parse.
  const reporter = /--reporter[= ](json|ndjson)\b/.exec(argv.join(" "))?.[1];
  if (reporter !== "json" && reporter !== "ndjson") return;
  const failure = { code: isUsage ? "usage" : (codeOf(error) ?? "unexpected"), message: messageOf(error) };
  const [command, goal = "-"] = argv.slice(2);
  const envelope = command === "test" && errorEnvelope(goal.startsWith("-") ? null : goal, failure.message);
  printResult(reporter, { run_id: null, sessions: [], ...envelope, error: failure }, () => "");
}
