import { createInterface } from "node:readline";
import PQueue from "p-queue";
import { EXIT_CODES, messageOf, UsageError } from "../../config/errors.js";
import { loadSettings, type SettingFlags, type Settings } from "../../config/settings.js";
import { BudgetError, runBudget } from "../../mind/meter.js";
import { checkQuestion, type Exchange, Interview, ownModelOf } from "../../research/instruments/interview.js";
import { Minds } from "../../run/minds.js";
import { findRun } from "../../store/findings/find-run.js";
import { findSession, type Row, readSession } from "../../store/read-session.js";
import { withStore } from "../../store/store.js";
import type { Database } from "../../store/tables.js";
import { redactor, secretsOf } from "../../trace/redaction.js";
import { interruptible } from "../interrupts.js";
import { notify, print, type ReporterName, toJson } from "../output.js";

interface InterviewFlags extends SettingFlags {
  run?: string;
  reporter: ReporterName;
}

type Answer = Exchange & { session_id: string; name: string | null };

export async function interview(
  first: string | undefined,
  second: string | undefined,
  flags: InterviewFlags,
): Promise<void> {
  if (flags.run ? second !== undefined : first === undefined) {
    throw new UsageError(
      "interview_whom",
      "Name either one session or a run: interview SESSION, or interview --run RUN.",
    );
  }
  const typed = flags.run ? first : second;
  const question = typed === undefined ? undefined : checkQuestion(typed);
  const settings = loadSettings(flags);
  const answers: Answer[] = [];
  const onAnswer = (answer: Answer) => {
    answers.push(answer);
    if (flags.reporter === "list")
      print(`${answer.name} (${answer.session_id.slice(0, 8)}): ${answer.answer}\n`);
  };

  await withStore(settings, notify, async ({ db }) => {
    const sessions = flags.run ? await walkersOf(db, flags.run) : [await findSession(db, first ?? "")];
    await interruptible(
      () => {},
      async (signal) => {
        const ask = await gather(db, sessions, settings, flags.model !== undefined, signal, onAnswer);
        for await (const each of question ? [question] : typedQuestions(signal))
          if (!(await ask(each))) break;
        if (signal.aborted) process.exitCode = EXIT_CODES.interrupted;
      },
    );
  });
  if (flags.reporter === "json") print(toJson({ answers }, 2));
}

async function walkersOf(db: Database, run: string): Promise<Row<"sessions">[]> {
  const study = await db.selectFrom("studies").select("study_id").where("name", "=", run).executeTakeFirst();
  const sessions = await db
    .selectFrom("sessions")
    .selectAll()
    .where("run_id", "=", study?.study_id ?? (await findRun(db, run)))
    .where("exit_reason", "not in", ["error", "crashed", "interrupted"])
    .orderBy("start_time")
    .execute();
  if (sessions.length > 0) return sessions;
  throw new UsageError("interview_whom", "That run has no finished walk. Choose another, or name a session.");
}

/** Checks every model first. Returns the way to ask everyone, which says whether there is any use in asking more. */
async function gather(
  db: Database,
  sessions: readonly Row<"sessions">[],
  { config, env }: Settings,
  isModelNamed: boolean,
  signal: AbortSignal,
  onAnswer: (answer: Answer) => void,
): Promise<(question: string) => Promise<boolean>> {
  const [minds, budget] = [new Minds(env), runBudget(config)];
  const cast = sessions.map((session) => ({
    session,
    spec: isModelNamed ? config.llm_config : ownModelOf(session),
  }));
  const walkers: { session: Row<"sessions">; talk: Interview }[] = [];
  for (const { session, spec } of cast) {
    const call = { budget, signal, redact: redactor(secretsOf(env, spec.api_key_env, {})) };
    const talk = new Interview(
      db,
      await readSession(db, session.session_id),
      await minds.model(spec, signal),
      call,
    );
    walkers.push({ session, talk });
  }
  const queue = new PQueue({ concurrency: config.walkers_config.active_walkers_limit });
  let isSpent = false;

  return async (question) => {
    const turns = walkers.map(({ session: { session_id, name }, talk }) => async () => {
      if (isSpent || signal.aborted) return;
      try {
        onAnswer({ session_id, name, ...(await talk.ask(question)) });
      } catch (error) {
        if (signal.aborted) return;
        isSpent ||= error instanceof BudgetError;
        process.exitCode = EXIT_CODES.runtime;
        notify(`${name} (${session_id.slice(0, 8)}) gave no answer: ${messageOf(error)}`);
      }
    });
    await queue.addAll(turns);
    return !isSpent && !signal.aborted;
  };
}

async function* typedQuestions(signal: AbortSignal): AsyncGenerator<string> {
  const prompt = (text: string) => process.stdin.isTTY && process.stderr.write(text);
  const lines = createInterface({ input: process.stdin, signal });
  try {
    prompt('Ask about the walk. "exit" or Ctrl-D ends the interview.\n> ');
    for await (const line of lines) {
      if (/^\s*(exit|quit)\s*$/i.test(line)) return;
      if (line.trim()) yield line;
      prompt("> ");
    }
  } finally {
    lines.close();
  }
}
