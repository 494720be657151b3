import type { BaseChatModel } from "@langchain/core/language_models/chat_models";
import type { ModelSpec } from "../../config/model-spec.js";
import { toMessages, toReply } from "./chat-messages.js";
import { modelOver } from "./connect.js";
import type { Model } from "./model.js";

/** Wraps a chat model that the caller built. It is asked for JSON by the prompt alone, and has no known price. */
export function anyChatModel(
  chat: Pick<BaseChatModel, "invoke">,
  label: string,
  { request_timeout, max_retries }: ModelSpec,
): Model {
  return modelOver({
    label,
    request_timeout,
    max_retries,
    backend: {
      send: async (exchange, signal) => toReply(await chat.invoke(toMessages(exchange), { signal })),
      preflight: async () => {},
      price: () => null,
    },
  });
}
