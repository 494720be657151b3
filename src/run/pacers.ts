import { isLoopback } from "../config/hosts.js";
import { type ModelSpec, modelLabel } from "../config/model-spec.js";
import { WritePacer } from "../sites/write-pacer.js";

const DEFAULT_WRITES_PER_MINUTE = 10;

/** A pacer for each origin that a run writes to, and for each model with a request limit. */
export class Pacers {
  readonly #byKey = new Map<string, WritePacer>();

  constructor(
    private readonly configuredPerMinute: number | undefined,
    private readonly create = (_key: string, perMinute: number) => new WritePacer(perMinute),
  ) {}

  /** A local void-cast limits posts as the public one does. Any other local site is taken not to. */
  for(url: string, site?: string): WritePacer {
    const { origin, hostname } = new URL(url);
    const isUnpaced = site !== undefined && site !== "void-cast" && isLoopback(hostname);
    return this.#pacer(origin, this.configuredPerMinute ?? (isUnpaced ? 0 : DEFAULT_WRITES_PER_MINUTE));
  }

  forModel(model: ModelSpec): WritePacer | undefined {
    const key = `${modelLabel(model)} ${model.base_url ?? ""}`;
    return model.requests_per_minute ? this.#pacer(key, model.requests_per_minute) : undefined;
  }

  /** A sandbox that the run started itself is paced only when the configuration asks for it. */
  exempt(url: string): void {
    this.#byKey.set(new URL(url).origin, new WritePacer(this.configuredPerMinute ?? 0));
  }

  #pacer(key: string, perMinute: number): WritePacer {
    const pacer = this.#byKey.get(key) ?? this.create(key, perMinute);
    this.#byKey.set(key, pacer);
    return pacer;
  }
}
