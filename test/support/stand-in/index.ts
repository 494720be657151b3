import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { Provider } from "../../../src/config/model-spec.js";
import { anthropic } from "./anthropic-wire.js";
import { gemini } from "./gemini-wire.js";
import { ollama } from "./ollama-wire.js";
import { azure, deepseek, groq, openai, openrouter } from "./openai-wires.js";
import { walkerReply } from "./walker-reply.js";
import { type Chat, type Incoming, insist, KEY, type Outgoing, Refusal, type Wire } from "./wire.js";

export { KEY, TOKENS } from "./wire.js";
export { walkerReply };

const WIRES: Record<Provider, Wire> = {
  ollama,
  gemini,
  groq,
  deepseek,
  anthropic,
  openai,
  azure,
  openrouter,
};

export interface StandInRequest extends Chat, Pick<Incoming, "headers" | "body"> {
  /** The first user message. */
  prompt: string;
  /** Resolves once the reply is sent or the client has hung up. */
  closed: Promise<unknown>;
}

/** Any other object is sent as the model's answer. */
export type Fault =
  /** The model says exactly this. */
  | { $raw: string }
  /** An error in the provider's format, or with exactly this body. `retryAfter` is in seconds. */
  | { $status: number; message?: string; retryAfter?: number; perDay?: boolean; body?: unknown }
  /** No reply, ever. */
  | { $hang: true }
  /** The model runs out of tokens halfway. */
  | { $cut: true }
  /** A safety filter blocks the reply. */
  | { $blocked: true }
  /** Half the HTTP body arrives, and the connection then breaks or stays silent. */
  | { $half: "drop" | "hang" };

export interface StandInOptions {
  reply?: (request: StandInRequest) => Fault | object | Promise<Fault | object>;
  /** The one model the server has. */
  model?: string;
  /** False for a server with no routes that describe models. */
  catalogue?: boolean;
  /** False for a server that takes any key, or none. */
  needsKey?: boolean;
}

/** A loopback server that speaks a provider's protocol and refuses what the provider would. */
export async function startStandIn(provider: Provider, options: StandInOptions = {}) {
  const wire = WIRES[provider];
  const { reply = walkerReply(), model = wire.model, catalogue = true, needsKey = true } = options;
  /** The chat requests that were accepted. */
  const requests: StandInRequest[] = [];

  async function serve(incoming: Incoming, response: ServerResponse) {
    if (needsKey) wire.authorize(incoming);
    if (incoming.method === "GET") {
      const body = catalogue && wire.catalogue(incoming, model);
      insist(body, `${incoming.url.pathname} was not found`, 404);
      return send(response, { body });
    }
    const chat = wire.read(incoming);
    insist(chat.model === model, `model '${chat.model}' not found`, 404);
    insistOnTurns(chat);
    const { headers, body } = incoming;
    const closed = once(response, "close");
    const request = { ...chat, prompt: chat.messages[0].content, headers, body, closed };
    requests.push(request);
    answer(await reply(request), wire, incoming, response);
  }

  const server = createServer(async (request, response) => {
    try {
      const { method = "", url = "", headers } = request;
      const body = JSON.parse((await text(request)) || "{}");
      await serve({ method, url: new URL(url, "http://stand-in"), headers, body }, response);
    } catch (error) {
      // A mistake in `reply` is a 400, so that it fails the test at once and is not retried.
      send(response, wire.error(error instanceof Refusal ? error.status : 400, { message: error.message }));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${wire.basePath ?? ""}`;

  return {
    url,
    label: `${provider}:${model}`,
    env: wire.keyVariable ? { [wire.keyVariable]: KEY } : {},
    llmConfig: { model_type: provider, model_name: model, base_url: url },
    requests,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

function insistOnTurns({ messages }: Chat) {
  insist(messages.length % 2 === 1, "The messages must end with the user's turn");
  for (const [index, { role, content }] of messages.entries()) {
    insist(role === (index % 2 ? "assistant" : "user"), `A ${role} message is out of turn`);
    insist(content.trim(), "A message must not be empty");
    insist(content.isWellFormed(), "The body is not valid JSON: lone surrogate");
  }
}

function answer(reply, wire: Wire, incoming: Incoming, response: ServerResponse) {
  const say = (text: string, ending: "complete" | "cut" | "blocked", isAnswer = false) =>
    wire.write({ text, ending, isAnswer }, incoming);
  if (reply.$hang) return;
  if (reply.$status) {
    const error = wire.error(reply.$status, { message: "The stand-in was told to fail", ...reply });
    return send(response, { ...error, body: reply.body ?? error.body });
  }
  if (reply.$cut) return send(response, say('{"reason": "I was about to', "cut"));
  if (reply.$blocked) return send(response, say("", "blocked"));
  if ("$raw" in reply) return send(response, say(reply.$raw, "complete"));
  send(response, say(JSON.stringify(reply), "complete", true), reply.$half);
}

function send(response: ServerResponse, { status = 200, headers, body }: Outgoing, half?: "drop" | "hang") {
  const payload = typeof body === "string" ? body : JSON.stringify(body);
  response.writeHead(status, { "content-type": "application/json", ...headers });
  if (!half) return void response.end(payload);
  response.write(payload.slice(0, payload.length / 2), () => half === "drop" && response.destroy());
}
