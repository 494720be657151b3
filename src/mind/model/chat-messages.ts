import { AIMessage, type BaseMessage, HumanMessage, SystemMessage } from "@langchain/core/messages";
import type { Exchange, Reply, Usage } from "./backend.js";

// Between this project's exchanges and the messages that any LangChain chat model takes and gives.

export const ANSWER_NAME = "answer";

export function answerTool(jsonSchema: Record<string, unknown>) {
  const definition = { name: ANSWER_NAME, description: "Give your answer.", parameters: jsonSchema };
  return { type: "function" as const, function: definition };
}

/** One system message, first, and then alternating turns: the one order every provider takes. */
export function toMessages({ system, prompt, images, repair }: Exchange): BaseMessage[] {
  const pictures = images.map((image) => ({
    type: "image_url",
    image_url: { url: `data:image/jpeg;base64,${image}` },
  }));
  // Providers refuse JSON that holds half a surrogate pair, and page text may.
  const text = prompt.toWellFormed();
  return [
    new SystemMessage(system.toWellFormed()),
    new HumanMessage({ content: pictures.length ? [{ type: "text", text }, ...pictures] : text }),
    ...(repair
      ? [
          new AIMessage(repair.reply.toWellFormed().trim() || "(no answer)"),
          new HumanMessage(repair.complaint.toWellFormed()),
        ]
      : []),
  ];
}

export function toReply(message: AIMessage): Reply {
  const [call] = message.tool_calls ?? [];
  const text = call ? JSON.stringify(call.args) : (message.invalid_tool_calls?.[0]?.args ?? message.text);
  return { text, usage: usageOf(message), ending: endingOf(message) };
}

function usageOf({ usage_metadata: usage }: AIMessage): Usage | null {
  if (!usage?.input_tokens) return null;
  const input = usage.input_tokens;
  // Some providers count thinking in the total alone.
  const output = Math.max(usage.output_tokens ?? 0, (usage.total_tokens ?? 0) - input);
  return { input, output, cached: Math.min(usage.input_token_details?.cache_read ?? 0, input) };
}

function endingOf({ response_metadata }: AIMessage): Reply["ending"] {
  const { finish_reason, stop_reason, done_reason }: Record<string, unknown> = response_metadata;
  const reasons = [finish_reason, stop_reason, done_reason].join(" ");
  if (/length|max_tokens/i.test(reasons)) return "cut";
  return /content_filter|refusal|safety/i.test(reasons) ? "blocked" : "complete";
}
