import { parseSetting } from "../config/environment.js";
import { UsageError } from "../config/errors.js";
import { webUrl } from "../config/hosts.js";
import { type ModelSpec, modelLabel, withModel } from "../config/model-spec.js";
import type { Settings } from "../config/settings.js";

/** The tool arguments that touch the settings. */
export interface Choices {
  url?: string;
  model?: string;
  max_actions?: number;
  device?: "desktop" | "mobile";
}

/** What the operator allowed at start-up. A client chooses within it, and cannot add to it. */
export class Permits {
  readonly models = new Map<string, ModelSpec>();
  readonly origins: readonly string[];

  constructor(
    readonly settings: Settings,
    extraModels: readonly string[],
  ) {
    const { llm_config, root_url, web_config } = settings.config;
    for (const label of [modelLabel(llm_config), "offline", ...extraModels]) {
      const model = withModel(llm_config, label);
      if (model.model_type !== "offline" && !model.model_name)
        throw new UsageError("model_unnamed", `--allow-model ${label} names no model. Write ${label}:NAME.`);
      this.models.set(modelLabel(model), model);
    }
    this.origins = [
      ...new Set([...(root_url ? [new URL(root_url).origin] : []), ...web_config.allowed_origins]),
    ];
  }

  narrow(choices: Choices): Settings {
    const { config } = this.settings;
    const { walkers_config, web_config } = config;
    const root_url = choices.url === undefined ? config.root_url : this.#address(choices.url);
    // A walk hands its credentials to the origin it starts on, and they were given for the operator's.
    const isHome =
      root_url && config.root_url && new URL(root_url).origin === new URL(config.root_url).origin;
    const narrowed = {
      ...config,
      root_url,
      llm_config: this.#model(choices.model ?? modelLabel(config.llm_config)),
      walkers_config: {
        ...walkers_config,
        action_limit: Math.min(choices.max_actions ?? Number.POSITIVE_INFINITY, walkers_config.action_limit),
      },
      web_config: {
        ...web_config,
        device: choices.device ?? web_config.device,
        credentials: isHome ? web_config.credentials : {},
      },
    };
    return { ...this.settings, config: narrowed };
  }

  #model(label: string): ModelSpec {
    const model = this.models.get(label);
    if (model) return model;
    throw new UsageError(
      "model_not_allowed",
      `The models are ${[...this.models.keys()].join(", ")}. The operator can add one with --allow-model.`,
    );
  }

  #address(given: string): string {
    const home = this.settings.config.root_url;
    const whole =
      home && given.startsWith("/") && URL.canParse(given, home) ? new URL(given, home).href : given;
    const url = parseSetting("url", whole, webUrl);
    if (url && this.origins.includes(new URL(url).origin)) return url;
    throw new UsageError(
      "origin_not_allowed",
      `Walks may start on these origins only: ${this.origins.join(", ") || "none"}. ` +
        "The operator can start the server with --url or --allow-origin.",
    );
  }
}
