import { Command, CommanderError } from "commander";
import { EXIT_CODES } from "../config/errors.js";
import { VERSION } from "../config/package.js";
import { addConfig } from "./commands/config.js";
import { addDashboard } from "./commands/dashboard.js";
import { addDb } from "./commands/db.js";
import { addDoctor } from "./commands/doctor.js";
import { addEvaluate } from "./commands/evaluate.js";
import { addFindings } from "./commands/findings.js";
import { addInit } from "./commands/init.js";
import { addInterview } from "./commands/interview.js";
import { addMcp } from "./commands/mcp.js";
import { addPersonas } from "./commands/personas.js";
import { addQueueCommands } from "./commands/queue.js";
import { addReplay } from "./commands/replay.js";
import { addReport } from "./commands/report.js";
import { addReview } from "./commands/review.js";
import { addRun } from "./commands/run.js";
import { addSandbox } from "./commands/sandbox.js";
import { addSeeding } from "./commands/seeding.js";
import { addStudy } from "./commands/study.js";
import { addTest } from "./commands/test.js";

// Files in commands/ declare flags and import their action only when it runs, which keeps --help instant.
const COMMANDS = [
  addRun,
  addTest,
  addReview,
  addEvaluate,
  addStudy,
  addInterview,
  addSeeding,
  addDashboard,
  addReport,
  addReplay,
  addFindings,
  addQueueCommands,
  addMcp,
  addSandbox,
  addDb,
  addInit,
  addDoctor,
  addConfig,
  addPersonas,
];

export function createProgram(): Command {
  const program = new Command("voidwalk")
    .description("Send LLM-driven personas through a website in a real Chromium.")
    .version(VERSION)
    .showHelpAfterError("Add --help to see the options and examples.")
    .exitOverride()
    .addHelpText("after", "\nExamples:\n  voidwalk run -n 5 --parallel\n  voidwalk report 3f2a --format md");
  for (const add of COMMANDS) add(program);
  return program;
}

export async function main(argv: string[]): Promise<void> {
  // A reader that goes away, as `head` does, must not end walks before they are stored.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  // Unhandled rejections arrive here too.
  process.on("uncaughtException", async (error) => {
    try {
      (await import("./failure.js")).reportFailure(error, argv);
    } finally {
      process.exit(process.exitCode || EXIT_CODES.runtime);
    }
  });

  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    const { reportFailure } = await import("./failure.js");
    reportFailure(error, argv);
  }
}
