import { AzureChatOpenAICompletions } from "@langchain/openai";
import type { Environment } from "../../config/environment.js";
import { UsageError } from "../../config/errors.js";
import type { Backend } from "../model/backend.js";
import { Failure } from "../model/failure.js";
import { findUrl, type NamedSpec, requireKey } from "./endpoint.js";
import { sendCompletion } from "./openai-compatible.js";
import { listPrice } from "./price.js";
import { request } from "./transport.js";

const DEFAULT_API_VERSION = "2024-10-21";

export function connect(spec: NamedSpec, env: Environment): Backend {
  const { secret, remedies } = requireKey(spec, env, ["AZURE_OPENAI_API_KEY"]);
  const url = findUrl(spec, env, /\/openai(\/.*)?$/, "AZURE_OPENAI_ENDPOINT");
  if (!url) {
    const remedy = "Set AZURE_OPENAI_ENDPOINT or llm_config.base_url to https://NAME.openai.azure.com.";
    throw new UsageError("endpoint_missing", `azure needs the address of your resource. ${remedy}`);
  }
  const endpoint = { url, headers: { "api-key": secret } };
  const deployments = `${url}/openai/deployments`;
  const deployment = encodeURIComponent(spec.model_name);
  const version = spec.api_version ?? DEFAULT_API_VERSION;
  const azureFields = {
    azureOpenAIBasePath: deployments,
    azureOpenAIApiDeploymentName: deployment,
    azureOpenAIApiVersion: version,
  };
  return {
    secret,
    remedies: { ...remedies, model: "Give the deployment's name, and check llm_config.api_version." },
    send: sendCompletion(
      spec,
      endpoint,
      (fields) => new AzureChatOpenAICompletions({ ...fields, ...azureFields }),
    ),
    async preflight(signal) {
      // A key cannot list deployments. An empty chat is free, and is a 400 only once key and name have passed.
      const chat = `${deployments}/${deployment}/chat/completions?api-version=${encodeURIComponent(version)}`;
      await request(endpoint, chat, signal, '{"messages":[]}').catch((error: unknown) => {
        if (!(error instanceof Failure) || error.details.status !== 400) throw error;
      });
    },
    price: listPrice("azure", spec.model_name, url),
  };
}
