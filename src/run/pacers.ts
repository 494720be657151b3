import { isLoopback } from "../config/hosts.js";
import { WritePacer } from "../sites/write-pacer.js";

const DEFAULT_WRITES_PER_MINUTE = 10;

/** A write pacer for each origin that a run visits. */
export class Pacers {
  readonly #byOrigin = new Map<string, WritePacer>();

  constructor(private readonly configuredPerMinute: number | undefined) {}

  /** A local void-cast limits posts as the public one does. Any other local site is taken not to. */
  for(url: string, site?: string): WritePacer {
    const { origin, hostname } = new URL(url);
    const isUnpaced = site === "web" && isLoopback(hostname);
    return this.#byOrigin.get(origin) ?? this.#add(url, isUnpaced ? 0 : DEFAULT_WRITES_PER_MINUTE);
  }

  /** A sandbox that the run started itself is paced only when the configuration asks for it. */
  exempt(url: string): void {
    this.#add(url, 0);
  }

  #add(url: string, defaultPerMinute: number): WritePacer {
    const pacer = new WritePacer(this.configuredPerMinute ?? defaultPerMinute);
    this.#byOrigin.set(new URL(url).origin, pacer);
    return pacer;
  }
}
