import type { WalkResult } from "../../run/perform-walk.js";
import type { Runtime } from "../../run/runtime.js";
import { runWalks } from "../../run/scheduler.js";
import type { Database } from "../../store/tables.js";
import { type Usage, usageOf } from "../../trace/outcome.js";
import { type Envelope, errorEnvelope } from "./envelope.js";
import { GOAL_TEST, type TestResult, testResultSchema } from "./errand.js";
import type { PlannedTest } from "./plan.js";

export interface FinishedTest extends PlannedTest {
  envelope: Envelope;
  result: TestResult | null;
}

/** Runs tests one after another, since they may share a site's data, and reads their verdicts back. */
export async function runTests(runtime: Runtime, plans: readonly PlannedTest[]) {
  const sessions = await runWalks(
    runtime,
    plans.map(({ spec }) => spec),
    false,
  );
  const tests: FinishedTest[] = [];
  for (const plan of plans) {
    const session = sessions.find(({ session_id }) => session_id === plan.spec.session_id);
    const result = session?.stored ? await readResult(runtime.store.db, session.session_id) : null;
    const envelope = session
      ? envelopeOf(plan, session, result)
      : errorEnvelope(plan.test.goal, "The run was interrupted before this test.");
    tests.push({ ...plan, result, envelope });
  }
  return { sessions, tests };
}

async function readResult(db: Database, sessionId: string): Promise<TestResult | null> {
  const row = await db
    .selectFrom("results")
    .select("data")
    .where("session_id", "=", sessionId)
    .where("kind", "=", GOAL_TEST)
    .executeTakeFirst();
  return row ? testResultSchema.parse(row.data) : null;
}

function envelopeOf(plan: PlannedTest, session: WalkResult, result: TestResult | null): Envelope {
  const verdict = session.error === null ? result?.verdict : null;
  const { driver = session, verifier = usageOf([]) } = result ?? {};
  const tokens = ({ input_tokens, output_tokens }: Usage) => input_tokens + output_tokens;
  return {
    goal: plan.test.goal,
    outcome: verdict ? (verdict.passed ? "pass" : "fail") : "error",
    evidence: verdict?.evidence ?? session.error ?? whyNoVerdict(session),
    turns: session.total_actions,
    elapsedMs: Date.parse(session.end_time) - Date.parse(session.start_time),
    driverCost: driver.cost_usd,
    verifierCost: verifier.cost_usd,
    totalCost: session.cost_usd,
    driverTokens: tokens(driver),
    verifierTokens: tokens(verifier),
    totalTokens: tokens(session),
    finalUrl: verdict?.url ?? session.current_url,
    warnings: [...(result?.healed ?? []), ...(verdict ? endingWarnings(plan, session, verdict.passed) : [])],
  };
}

function whyNoVerdict({ stored, exit_reason }: WalkResult): string {
  if (!stored) return "The walk is not in the database yet, so its verdict cannot be read.";
  if (exit_reason === "interrupted") return "The run was interrupted before a verdict.";
  const limit = exit_reason === "time limit" ? "walkers_config.time_limit" : "the limits in budget_config";
  return `A limit was reached before a verdict. Raise ${limit}.`;
}

function endingWarnings({ source }: PlannedTest, { exit_reason }: WalkResult, passed: boolean): string[] {
  if (exit_reason.endsWith("limit")) return [`The walk stopped at its ${exit_reason}.`];
  if (source) return [];
  if (exit_reason === "done")
    return passed ? [] : ["The driver claimed success, which the page does not bear out."];
  return ["The driver gave up."];
}
