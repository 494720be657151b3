import { EventEmitter, on } from "node:events";
import type { BaseChatModel } from "@langchain/core/language_models/chat_models";
import { type Environment, parseSetting } from "../config/environment.js";
import { modelLabel } from "../config/model-spec.js";
import { wholeNumber } from "../config/scalars.js";
import { loadSettings } from "../config/settings.js";
import type { Mind } from "../mind/mind.js";
import { anyChatModel } from "../mind/model/any-chat-model.js";
import { modelMind } from "../mind/model/model-mind.js";
import { type RunResult, runRandomWalkers } from "../run/random-run.js";
import type { Site } from "../sites/site.js";
import type { TraceEvent } from "../trace/events.js";
import type { WalkSpec } from "../trace/walk-spec.js";

/** Where the configuration and the database are found. By default, where the command line would find them. */
export interface Place {
  folder?: string;
  env?: Environment;
}

export interface RunOptions extends Place {
  count?: number;
  parallel?: boolean;
  seed?: string | number;
  /** Without one, void-cast walkers get a sandbox. */
  url?: string;
  /** "void-cast", "web", a name under `sites` in the configuration, or a site of your own. */
  site?: string | Site;
  /** "offline", "PROVIDER:NAME", or any LangChain chat model. */
  model?: string | Pick<BaseChatModel, "invoke" | "getName">;
  /** Builds each walk's mind, in place of a model. */
  mind?: (spec: WalkSpec) => Mind;
  /** Keys as in config.yaml, which they override. */
  config?: Record<string, unknown>;
  /** Aborting stops the walks, and each is still stored. */
  signal?: AbortSignal;
}

/** Iterate it for the events from that moment on. Leaving the loop does not stop the walks. */
export interface Run extends AsyncIterable<TraceEvent> {
  /** Rejects only when the run could not be set up. A walker's own failure is in its `error`. */
  result: Promise<RunResult>;
}

/** Sends random personas through a site, as `voidwalk run` does. It prints nothing. */
export function runWalkers(options: RunOptions = {}): Run {
  const emitter = new EventEmitter();
  let hasEnded = false;
  const result = start(options, (event) => emitter.emit("event", event)).finally(() => {
    hasEnded = true;
    emitter.emit("event", null);
  });
  return {
    result,
    async *[Symbol.asyncIterator]() {
      // A failure is thrown from the loop below, so it is not also an unhandled rejection.
      result.catch(() => {});
      const events: AsyncIterable<(TraceEvent | null)[]> | [] = hasEnded ? [] : on(emitter, "event");
      for await (const [event] of events) {
        if (!event) break;
        yield event;
      }
      await result;
    },
  };
}

async function start(options: RunOptions, onEvent: (event: TraceEvent) => void): Promise<RunResult> {
  const { site, model, mind, url, folder, env, config: overrides, seed } = options;
  const chat = typeof model === "object" ? model : undefined;
  const ownName = mind ? "mind" : chat?.getName();
  const flags = {
    url,
    overrides,
    site: typeof site === "object" ? "web" : site,
    model: typeof model === "string" ? model : ownName && "offline",
    startsAtRoot: true,
  };
  const settings = loadSettings(flags, folder, env);
  const config = { ...settings.config };
  if (typeof site === "object") config.site = "custom";
  if (ownName) config.llm_config = { ...config.llm_config, model_type: "custom", model_name: ownName };
  const chatMind = chat && modelMind(anyChatModel(chat, modelLabel(config.llm_config), config.llm_config));

  return runRandomWalkers({
    settings: { ...settings, config },
    signal: options.signal ?? new AbortController().signal,
    notify() {},
    onEvent,
    own: { site: typeof site === "object" ? site : undefined, mind: mind ?? (chatMind && (() => chatMind)) },
    count: parseSetting("count", options.count, wholeNumber(1)) ?? 1,
    parallel: options.parallel ?? false,
    seed: seed === undefined ? undefined : String(seed),
  });
}
