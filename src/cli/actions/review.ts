import { parseSetting } from "../../config/environment.js";
import { EXIT_CODES, UsageError } from "../../config/errors.js";
import { webUrl } from "../../config/hosts.js";
import { positiveNumber } from "../../config/scalars.js";
import { loadSettings, type SettingFlags, type Settings } from "../../config/settings.js";
import { findAuthoredPersona, listAuthoredPersonas } from "../../persona/authored/library.js";
import { type Overrides, requireModels } from "../../qa/opinion/casting.js";
import { reviewErrand } from "../../qa/review/errand.js";
import { FAKE_IDENTITY, type Identity, readIdentity } from "../../qa/review/identity.js";
import { LineConversation } from "../../qa/review/line-conversation.js";
import { planReview } from "../../qa/review/plan-review.js";
import { readReview } from "../../qa/review/read-review.js";
import { reviewText } from "../../qa/review/review-text.js";
import type { WalkResult } from "../../run/perform-walk.js";
import { eventDescriber } from "../../run/reporters/describe-event.js";
import { formatCost } from "../../run/reporters/summary.js";
import { fitted } from "../../run/reporters/terminal-text.js";
import { type RuntimeOptions, withRuntime } from "../../run/runtime.js";
import { runWalks } from "../../run/scheduler.js";
import type { Severity } from "../../trace/finding.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { confirm } from "../confirm.js";
import { concludeFindings } from "../fail-on.js";
import { notify, print, printResult, type ReporterName } from "../output.js";
import { walking } from "../walking.js";

const DEFAULT_COST_CAP = 1;

interface ReviewFlags extends SettingFlags, Overrides {
  persona: string;
  personasDir?: string;
  repl?: true;
  allowCrossPageNavigation?: true;
  allowSubmit?: true;
  submitData?: string;
  yes?: true;
  costCap?: string;
  failOn?: Severity;
  reporter: ReporterName;
}

export async function review(address: string, flags: ReviewFlags): Promise<void> {
  const { spec, settings, identity } = plan(address, flags);
  if (identity && !flags.yes) await askConsent(spec, identity, flags);
  const show = flags.reporter === "list" ? print : notify;
  const conversation = flags.repl && new LineConversation(spec, show, process.stdin, process.stderr);

  const { conclusion, ...result } = await walking(settings, flags.reporter, (options) =>
    withRuntime(
      conversation ? talking(options, conversation, flags) : options,
      [spec.model],
      async (runtime) => {
        const sessions = await runWalks(runtime, [spec], false).finally(() => conversation?.close());
        const { db } = runtime.store;
        const { run_id } = spec.run;
        const conclusion = await concludeFindings(db, run_id, flags.failOn);
        return { run_id, ...(await readReview(db, spec.session_id)), sessions, conclusion };
      },
    ),
  );
  const { text, ...findings } = conclusion;
  if (!result.review) process.exitCode ||= EXIT_CODES.runtime;
  if (findings.gate_failed) process.exitCode ||= EXIT_CODES.gateFailed;
  const body = result.review ? !conversation && reviewText(result.review, spec) : "No review was written.";
  const parts = [body, text, ...result.sessions.map((session) => endingOf(session, spec))];
  printResult(flags.reporter, { ...result, ...findings }, () => `\n${parts.filter(Boolean).join("\n\n")}`);
}

function plan(address: string, flags: ReviewFlags) {
  const loaded = loadSettings(flags);
  const { config, env } = loaded;
  if (flags.submitData && !flags.allowSubmit) {
    throw new UsageError(
      "submit_not_allowed",
      "--submit-data is for a form that gets submitted. Add --allow-submit.",
    );
  }
  const identity = flags.submitData
    ? readIdentity(flags.submitData)
    : flags.allowSubmit
      ? FAKE_IDENTITY
      : null;
  const costCap =
    parseSetting("--cost-cap", flags.costCap, positiveNumber()) ??
    Math.min(DEFAULT_COST_CAP, config.budget_config.run_cost_limit);
  const { spec, secrets } = planReview(loaded, {
    url: parseSetting("The URL", address, webUrl) ?? address,
    persona: findAuthoredPersona(
      listAuthoredPersonas({ env, personasDir: flags.personasDir }),
      flags.persona,
    ),
    overrides: flags,
    identity,
    mayLeavePage: flags.allowCrossPageNavigation ?? false,
    takesQuestions: flags.repl ?? false,
    costCap,
  });
  requireModels([spec]);
  // The one walk is the whole run, so its cap is the run's too.
  const budget_config = { ...config.budget_config, run_cost_limit: costCap };
  const settings: Settings = { ...loaded, env: secrets.addTo(env), config: { ...config, budget_config } };
  return { spec, settings, identity };
}

async function askConsent({ persona, url }: WalkSpec, identity: Identity, flags: ReviewFlags): Promise<void> {
  notify([`${persona.name} may really submit one form on ${url}, as:`, ...identity].join("\n  "));
  // Piped input is then the questions, and none of them is consent.
  const canAsk = process.stdin.isTTY || !flags.repl;
  if (canAsk && (await confirm("Allow it?"))) return;
  throw new UsageError(
    "submit_declined",
    "Nothing was started. Consent with --yes, or leave out --allow-submit.",
  );
}

/** Progress comes as plain lines here, since a redrawn board would erase what is being typed. */
function talking(
  options: RuntimeOptions,
  conversation: LineConversation,
  flags: ReviewFlags,
): RuntimeOptions {
  const describe = eventDescriber(options.settings.config.walkers_config.verbose);
  const asLine: RuntimeOptions["onEvent"] = (event) => {
    const text = describe(event);
    if (text) notify(`  ${fitted(text)}`);
  };
  return {
    ...options,
    onEvent: flags.reporter === "ndjson" ? options.onEvent : asLine,
    errands: { ...options.errands, review: (spec, runtime) => reviewErrand(spec, runtime, conversation) },
  };
}

function endingOf(session: WalkResult, { limits }: WalkSpec): string {
  const { session_id, model, input_tokens, output_tokens, cost_usd, exit_reason, error } = session;
  return [
    `Session ${session_id.slice(0, 8)}, ${model}: ${input_tokens + output_tokens} tokens, cost ${formatCost(cost_usd)}.`,
    exit_reason === "cost limit" &&
      `The cap of $${limits.cost_usd} cut the visit short. Raise it with --cost-cap.`,
    exit_reason === "token limit" && "The token limit cut the visit short. Raise it in budget_config.",
    error,
  ]
    .filter(Boolean)
    .join("\n");
}
