import { ChatOllama } from "@langchain/ollama";
import { z } from "zod";
import type { Environment } from "../../config/environment.js";
import type { Backend } from "../model/backend.js";
import { toMessages, toReply } from "../model/chat-messages.js";
import { lookUp, requireAmong } from "./catalogue.js";
import { bearer, findKey, findUrl, type NamedSpec } from "./endpoint.js";
import { throughClient } from "./transport.js";

const PORT = 11434;

const tagsSchema = z.object({ models: z.array(z.object({ name: z.string() })) });

export function connect(spec: NamedSpec, env: Environment): Backend {
  const { model_name: model } = spec;
  const url = ollamaUrl(spec, env);
  const { secret, remedies } = findKey(spec, env, []);
  const endpoint = { url, headers: bearer(secret) };
  const isHosted = /[:-]cloud$/.test(model) || new URL(url).hostname === "ollama.com";
  // Thinking would use up the output tokens. gpt-oss cannot stop, and wants a level, which the client lacks.
  const think = model.includes("gpt-oss") ? "low" : false;
  return {
    secret,
    remedies: {
      ...remedies,
      model: `Run \`ollama pull ${model}\`.`,
      unreachable: "Start it with `ollama serve`, or point OLLAMA_HOST or llm_config.base_url at it.",
    },
    send(exchange, signal) {
      const call = async (fetch: typeof globalThis.fetch) => {
        const chat = new ChatOllama({
          model,
          baseUrl: url,
          temperature: spec.temperature,
          // Ollama's default context is small, and it drops what does not fit without a word.
          numCtx: spec.context_tokens,
          numPredict: spec.max_output_tokens,
          format: exchange.jsonSchema,
          fetch,
        });
        return toReply(await chat.invoke(toMessages(exchange)));
      };
      return throughClient(endpoint, signal, call, { think });
    },
    async preflight(signal) {
      const tags = tagsSchema.safeParse(await lookUp(endpoint, "/api/tags", signal)).data;
      const names = tags?.models.map(({ name }) => name);
      if (names) requireAmong(names, model);
    },
    price: () => (isHosted ? null : 0),
  };
}

export function ollamaUrl(spec: NamedSpec, env: Environment): string {
  const hosts = { OLLAMA_HOST: withSchemeAndPort(env.OLLAMA_HOST?.trim() ?? "") };
  const url = findUrl(spec, hosts, /\/(v1|api)$/, "OLLAMA_HOST") ?? `http://127.0.0.1:${PORT}`;
  // The variable also tells the server where to listen, and "everywhere" is not an address to call.
  return url.replace(/\/\/(0\.0\.0\.0|\[::\])(?=[:/]|$)/, "//127.0.0.1");
}

/** As Ollama reads it: without a scheme, plain http on its own port. */
function withSchemeAndPort(host: string): string {
  if (!host || host.includes("://")) return host;
  const [authority = "", ...path] = host.split("/");
  const isBareIpv6 = /^[^[]*:.*:/.test(authority);
  const name = isBareIpv6 ? `[${authority}]` : authority.replace(/^:/, "127.0.0.1:");
  return [`http://${name}${/:\d+$/.test(name) ? "" : `:${PORT}`}`, ...path].join("/");
}
