import type { Row, SessionRecord } from "../store/read-session.js";
import type { Cell, Sheet } from "./csv.js";

function sheet<T>(rows: readonly T[], cells: Record<string, (row: T) => Cell>): Sheet {
  const entries = Object.entries(cells);
  return {
    columns: Object.keys(cells),
    rows: rows.map((row) => Object.fromEntries(entries.map(([column, cell]) => [column, cell(row)]))),
  };
}

/** Columns that are copied as they are. */
function plain<Key extends string>(...keys: Key[]): Record<string, (row: Record<Key, Cell>) => Cell> {
  return Object.fromEntries(keys.map((key) => [key, (row: Record<Key, Cell>) => row[key]]));
}

export function toolUsageOf(actions: readonly Pick<Row<"actions">, "name" | "node" | "ok" | "timestamp">[]) {
  const uses = actions.filter(({ node }) => node === "execute_tool");
  return [...new Set(uses.map(({ name }) => name))]
    .map((tool_name) => {
      const own = uses.filter(({ name }) => name === tool_name);
      const success_count = own.filter(({ ok }) => ok === true).length;
      const fail_count = own.filter(({ ok }) => ok === false).length;
      const judged = success_count + fail_count;
      return {
        tool_name,
        times_used: own.length,
        success_count,
        fail_count,
        success_rate_pct: judged ? Math.round((1000 * success_count) / judged) / 10 : null,
        first_used: own[0]?.timestamp,
        last_used: own.at(-1)?.timestamp,
      };
    })
    .sort((a, b) => b.times_used - a.times_used);
}

function overviewOf({ session, persona }: SessionRecord): Sheet {
  const { spec, created_at, system_prompt, ...facts } = session;
  const row = {
    ...facts,
    age: persona?.age,
    generation: persona?.generation,
    gender: persona?.gender,
    country: persona?.country,
    mother_language: persona?.mother_language,
    second_languages: persona?.second_languages?.join(", "),
    archetype: persona?.archetype,
    social_tendency: persona?.social_tendency,
    attention_span: persona?.attention_span,
    starting_mood: persona?.mood,
    system_prompt,
  };
  return { columns: Object.keys(row), rows: [row] };
}

/** The seven sheets of a session's report, by file name. */
export function sheetsOf(record: SessionRecord) {
  return {
    overview: overviewOf(record),
    actions: sheet(
      record.actions,
      plain(
        "timestamp",
        "step",
        "node",
        "name",
        "ok",
        "duration_ms",
        "llm_prompt",
        "llm_answer",
        "llm_reason",
        "function_result",
      ),
    ),
    messages: sheet(record.messages, {
      ...plain(
        "timestamp",
        "step",
        "status",
        "message",
        "reply_to",
        "is_sent",
        "refusal",
        "url",
        "site_message_id",
      ),
      last_read_messages: (row) => row.last_read_messages?.join("\n"),
    }),
    "mood timeline": sheet(record.reflections, {
      timestamp: (row) => row.timestamp,
      after_action: (row) => row.action_name,
      ...plain("mood_before", "mood_after"),
      mood_shifted: (row) => row.mood_before !== row.mood_after,
      ...plain("reflection", "valence", "arousal"),
    }),
    invites: sheet(
      record.invites,
      plain(
        "timestamp",
        "name",
        "friends_name",
        "common_language",
        "message",
        "shared_url",
        "friend_session_id",
        "refusal",
      ),
    ),
    feedback: sheet(record.feedback, plain("timestamp", "feedback_text")),
    "tool usage": sheet(
      toolUsageOf(record.actions),
      plain(
        "tool_name",
        "times_used",
        "success_count",
        "fail_count",
        "success_rate_pct",
        "first_used",
        "last_used",
      ),
    ),
  };
}
