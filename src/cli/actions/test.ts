import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseSetting } from "../../config/environment.js";
import { EXIT_CODES, messageOf, UsageError } from "../../config/errors.js";
import { filledText } from "../../config/scalars.js";
import { loadSettings, type SettingFlags, type Settings } from "../../config/settings.js";
import { type Envelope, errorEnvelope, overall } from "../../qa/goal-test/envelope.js";
import { junitXml } from "../../qa/goal-test/junit.js";
import { keepTest } from "../../qa/goal-test/keep-test.js";
import { checkWritable, replaceFile } from "../../qa/goal-test/output-file.js";
import { type PlannedTest, planGoal, planRerun } from "../../qa/goal-test/plan.js";
import { runTests } from "../../qa/goal-test/run-tests.js";
import { turnListener } from "../../qa/goal-test/turns.js";
import { newRun, type RunInfo } from "../../run/plan.js";
import { formatCost } from "../../run/reporters/summary.js";
import { fitted } from "../../run/reporters/terminal-text.js";
import { withRuntime } from "../../run/runtime.js";
import type { TraceListener } from "../../trace/trace.js";
import { concludeFindings } from "../fail-on.js";
import { notify, print, printResult, type ReporterName, toJson } from "../output.js";
import { walking } from "../walking.js";

interface TestFlags extends SettingFlags {
  expectText?: string[];
  expectUrl?: string[];
  verifierModel?: string;
  save?: string;
  from?: string[];
  update?: boolean;
  junit?: string;
  failOn?: Parameters<typeof concludeFindings>[2];
  reporter: ReporterName;
}

type Row = Envelope & { session_id: string; file: string | null };

export async function test(words: string[], flags: TestFlags): Promise<void> {
  const { junit } = flags;
  if (junit !== undefined) checkWritable(junit);
  let ran: Awaited<ReturnType<typeof runAll>>;
  try {
    ran = await runAll(words, flags);
  } catch (error) {
    // CI must not go on to read the report of an earlier run.
    if (junit) replaceFile(junit, junitXml([errorEnvelope(words[0] ?? null, messageOf(error))]));
    throw error;
  }
  const { run_id, sessions, tests, conclusion } = ran;
  if (junit) replaceFile(junit, junitXml(tests));
  const whole = overall(tests);
  const { findings, gate_failed, text } = conclusion;
  if (whole.outcome === "error") process.exitCode ||= EXIT_CODES.runtime;
  else if (whole.outcome === "fail" || gate_failed) process.exitCode ||= EXIT_CODES.gateFailed;
  printResult(
    flags.reporter,
    { run_id, sessions, ...whole, tests, findings },
    () => `${describe(tests)}\n\n${text}`,
  );
}

async function runAll(words: string[], flags: TestFlags) {
  const settings = loadSettings(flags);
  const run = newRun("test");
  const plans = planAll(settings, run, words, flags);
  if (flags.save !== undefined) checkWritable(flags.save);
  const onTurn = turnListener((turn) => print(toJson(turn)));

  return walking(settings, flags.reporter, (options) => {
    const onEvent: TraceListener = (event) => {
      options.onEvent(event);
      if (flags.reporter === "ndjson") onTurn(event);
    };
    const models = plans.flatMap((plan) => plan.models);
    return withRuntime({ ...options, onEvent }, models, async (runtime) => {
      const { sessions, tests } = await runTests(runtime, plans);
      const conclusion = await concludeFindings(runtime.store.db, run.run_id, flags.failOn);
      const rows = tests.map((finished): Row => {
        const { envelope, spec, source } = finished;
        const warnings = [...envelope.warnings, ...keepTest(finished, flags, notify)];
        return { session_id: spec.session_id, file: source?.file ?? null, ...envelope, warnings };
      });
      return { run_id: run.run_id, sessions, tests: rows, conclusion };
    });
  });
}

function planAll(settings: Settings, run: RunInfo, words: string[], flags: TestFlags): PlannedTest[] {
  const filled = (name: string, values: string[] = []) =>
    values.map((value) => parseSetting(name, value, filledText) ?? value);
  const expect = {
    text: filled("--expect-text", flags.expectText),
    url: filled("--expect-url", flags.expectUrl),
  };
  const options = { ...flags, expect };
  const isFile = (word: string) => /\.ya?ml$/i.test(word) && (!/\s/.test(word) || existsSync(word));
  const files = [...words.filter(isFile), ...(flags.from ?? [])];
  const [goal, ...more] = filled("The goal", words).filter((word) => !isFile(word));
  const refuse = (message: string) => new UsageError("usage", message);

  if (more.length > 0 || Boolean(goal) === files.length > 0)
    throw refuse('Give either one goal in quotes, such as "Add a mug to the cart", or saved tests (.yaml).');
  if (goal && flags.update) throw refuse("--update is for saved tests. To save a new one, use --save FILE.");
  if (files.length > 1 && flags.save)
    throw refuse("--save takes one test. To rewrite several, use --update.");
  if ([...files, flags.save].some((file) => file && flags.junit && resolve(file) === resolve(flags.junit)))
    throw refuse("--junit names the same file as a test. Choose another file.");
  return goal
    ? [planGoal(settings, run, goal, options)]
    : files.map((file) => planRerun(settings, run, file, options));
}

function describe(tests: readonly Row[]): string {
  const blocks = tests.map((row) => {
    const spent = row.totalTokens
      ? `${row.totalTokens} tokens, cost ${formatCost(row.totalCost)}`
      : "no tokens";
    return [
      `${row.outcome.toUpperCase().padEnd(6)}${fitted(`${row.goal}${row.file ? ` (${row.file})` : ""}`)}`,
      ...[
        row.evidence,
        ...row.warnings.map((warning) => `Warning: ${warning}`),
        ...(row.finalUrl ? [`Final page: ${row.finalUrl}`] : []),
        `Actions: ${row.turns}, ${(row.elapsedMs / 1000).toFixed(1)} s, ${spent}, session ${row.session_id.slice(0, 8)}.`,
      ].map((line) => `      ${fitted(line)}`),
    ].join("\n");
  });
  const passed = tests.filter(({ outcome }) => outcome === "pass").length;
  return `\n${[...blocks, ...(tests.length > 1 ? [`${passed} of ${tests.length} passed.`] : [])].join("\n\n")}`;
}
