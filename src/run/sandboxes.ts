import { type Sandbox, startSandbox } from "../sandbox/server.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import type { Pacers } from "./pacers.js";

/** Stands in for a sandbox's address until it has one. */
export const SANDBOX_URL = "http://127.0.0.1/";

/** The sandboxes that walks ask for. Each starts with its first walk and stops after its last. */
export class Sandboxes {
  readonly #byKey = new Map<string, { walks: number; sandbox?: Promise<Sandbox> }>();

  constructor(private readonly pacers: Pacers) {}

  /** Call it as soon as a walk is admitted, so that its canvas lasts until that walk has had its turn. */
  reserve({ sandbox }: WalkSpec): void {
    if (!sandbox) return;
    const entry = this.#byKey.get(sandbox.key) ?? { walks: 0 };
    entry.walks += 1;
    this.#byKey.set(sandbox.key, entry);
  }

  /** The spec, pointed at its running sandbox. */
  async place(spec: WalkSpec): Promise<WalkSpec> {
    const entry = spec.sandbox && this.#byKey.get(spec.sandbox.key);
    if (!entry) return spec;
    entry.sandbox ??= startSandbox(spec.sandbox).then((sandbox) => {
      this.pacers.exempt(sandbox.url);
      return sandbox;
    });
    return { ...spec, url: new URL(new URL(spec.url).pathname, (await entry.sandbox).url).href };
  }

  async closeAll(): Promise<void> {
    for (const key of this.#byKey.keys()) await this.#close(key);
  }

  async release({ sandbox }: WalkSpec): Promise<void> {
    const entry = sandbox && this.#byKey.get(sandbox.key);
    if (!entry) return;
    entry.walks -= 1;
    if (entry.walks === 0) await this.#close(sandbox.key);
  }

  async #close(key: string): Promise<void> {
    const sandbox = this.#byKey.get(key)?.sandbox;
    this.#byKey.delete(key);
    await (await sandbox?.catch(() => undefined))?.close();
  }
}
