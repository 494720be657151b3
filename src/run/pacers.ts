import { WritePacer } from "../sites/write-pacer.js";

const DEFAULT_WRITES_PER_MINUTE = 10;

/** A write pacer for each origin that a run visits. */
export class Pacers {
  readonly #byOrigin = new Map<string, WritePacer>();

  constructor(private readonly configuredPerMinute: number | undefined) {}

  for(url: string): WritePacer {
    return this.#byOrigin.get(new URL(url).origin) ?? this.#add(url, DEFAULT_WRITES_PER_MINUTE);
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
