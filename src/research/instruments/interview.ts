import { z } from "zod";
import { UsageError } from "../../config/errors.js";
import type { ModelSpec } from "../../config/model-spec.js";
import { type AnswerFormat, plainObject, sentence } from "../../mind/answers.js";
import type { Meter } from "../../mind/meter.js";
import type { Model } from "../../mind/model/model.js";
import type { Row, SessionRecord } from "../../store/read-session.js";
import type { Database } from "../../store/tables.js";
import type { ModelCall } from "../../trace/events.js";
import { clip, fence, storable } from "../../trace/text.js";
import { accountOf, recallOfSession } from "./account.js";

const MAX_QUESTION_LENGTH = 2_000;
const RECALLED = { exchanges: 6, length: 400 };

const answerFormat: AnswerFormat<{ answer: string }> = {
  jsonSchema: plainObject({ answer: { type: "string", description: "Your answer, in a few sentences" } }),
  schema: z.object({ answer: sentence }),
};

/** The data of a `result` of the kind "interview". */
export interface Exchange {
  question: string;
  answer: string;
  model: string;
}

/** The model that walked. The offline rules cannot take a question. */
export function ownModelOf({ spec, session_id }: Pick<Row<"sessions">, "spec" | "session_id">): ModelSpec {
  if (spec && spec.model.model_type !== "offline") return spec.model;
  const why = spec
    ? "walked with the offline rules, which cannot answer questions"
    : "does not record its model";
  throw new UsageError(
    "interview_model",
    `Session ${session_id.slice(0, 8)} ${why}. Name a model to speak for it, such as --model ollama:llama3.2.`,
  );
}

export function checkQuestion(question: string): string {
  const trimmed = question.trim();
  if (trimmed && trimmed.length <= MAX_QUESTION_LENGTH) return trimmed;
  throw new UsageError("interview_question", `Ask a question of 1 to ${MAX_QUESTION_LENGTH} characters.`);
}

/** One conversation with a finished walker. It does not hear of other interviews. */
export class Interview {
  readonly #exchanges: Exchange[] = [];

  constructor(
    private readonly db: Database,
    private readonly record: SessionRecord,
    private readonly model: Model,
    private readonly call: { budget: Meter; signal: AbortSignal; redact(text: string): string },
  ) {}

  /** The calls are stored even when no answer comes. */
  async ask(typed: string): Promise<Exchange> {
    const { budget, signal, redact } = this.call;
    const question = storable(redact(checkQuestion(typed)));
    const calls: ModelCall[] = [];
    const record = (call: ModelCall) => {
      budget.record(call);
      calls.push(call);
    };
    let exchange: Exchange | undefined;
    try {
      const { answer } = await this.model.ask({
        purpose: "interview",
        system: this.record.session.system_prompt ?? "",
        prompt: this.#prompt(question),
        format: answerFormat,
        meter: { check: () => budget.check(), record },
        signal,
      });
      exchange = { question, answer: storable(redact(answer)), model: this.model.label };
      this.#exchanges.push(exchange);
      return exchange;
    } finally {
      await this.#store(calls, exchange);
    }
  }

  #prompt(question: string): string {
    const earlier = this.#exchanges
      .slice(-RECALLED.exchanges)
      .map(
        (each) => `Q: ${clip(each.question, RECALLED.length)}\nYou: ${clip(each.answer, RECALLED.length)}`,
      );
    return [
      accountOf(recallOfSession(this.record)),
      ...(earlier.length ? [`The interview so far:\n${fence(earlier.join("\n"))}`] : []),
      `A researcher asks you: ${question}`,
      "Answer from what you remember, in the language of the question. Invent nothing, and say so if you do not know.",
      'Answer as JSON: {"answer": "<a few sentences>"}',
    ].join("\n\n");
  }

  async #store(calls: readonly ModelCall[], exchange: Exchange | undefined): Promise<void> {
    const { session_id, total_actions } = this.record.session;
    const stamp = { session_id, step: total_actions, timestamp: new Date() };
    const clean = (text: string | null) => text && storable(this.call.redact(text));
    const rows = calls.map((call) => ({
      ...call,
      ...stamp,
      reply: clean(call.reply),
      error: clean(call.error),
    }));
    await this.db.transaction().execute(async (transaction) => {
      if (rows.length > 0) await transaction.insertInto("model_calls").values(rows).execute();
      if (!exchange) return;
      const data = JSON.stringify(exchange);
      await transaction
        .insertInto("results")
        .values({ ...stamp, kind: "interview", data })
        .execute();
    });
  }
}
