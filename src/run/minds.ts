import type { Environment } from "../config/environment.js";
import type { ModelSpec } from "../config/model-spec.js";
import type { Mind } from "../mind/mind.js";
import { connectModel } from "../mind/model/connect.js";
import type { Model } from "../mind/model/model.js";
import { modelMind } from "../mind/model/model-mind.js";
import type { WalkSpec } from "../trace/walk-spec.js";

/** The models of a run, each connected and checked once. */
export class Minds {
  readonly #models = new Map<string, Promise<Model>>();

  constructor(private readonly env: Environment) {}

  /** Rejects when the key, the server or the model is missing. */
  model(spec: ModelSpec, signal = new AbortController().signal): Promise<Model> {
    const key = JSON.stringify(spec);
    const model = this.#models.get(key) ?? this.#connect(spec, signal);
    this.#models.set(key, model);
    // A worker outlives an outage, so a failure is not remembered.
    model.catch(() => this.#models.delete(key));
    return model;
  }

  async mindFor(spec: WalkSpec): Promise<Mind> {
    if (spec.model.model_type !== "offline") return modelMind(await this.model(spec.model));
    // Its language tables take a while to load, so only runs that use it load them.
    return (await import("../mind/offline/offline-mind.js")).offlineMind(spec);
  }

  async #connect(spec: ModelSpec, signal: AbortSignal): Promise<Model> {
    const model = await connectModel(spec, this.env);
    await model.preflight(signal);
    return model;
  }
}
