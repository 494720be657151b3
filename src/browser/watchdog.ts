import { setMaxListeners } from "node:events";
import { VoidwalkError } from "../config/errors.js";
import { untilAborted } from "./bidi.js";

const TICK_MS = 250;
// On a busy machine a healthy page can be silent for seconds.
const MIN_PATIENCE_MS = 5_000;

/** Fails one walker's commands when its tab has crashed or hangs. The browser would just never answer them. */
export class Watchdog {
  readonly #crash = new AbortController();
  readonly #patienceMs: number;

  /** `isExcused` says when silence is expected. */
  constructor(
    patienceMs: number,
    private readonly isExcused: () => boolean,
  ) {
    this.#patienceMs = Math.max(patienceMs, MIN_PATIENCE_MS);
    // Every waiting command listens, and a page may have many frames.
    setMaxListeners(0, this.#crash.signal);
  }

  onCrash(): void {
    this.#crash.abort(new VoidwalkError("page_crashed", "The page's tab has crashed."));
  }

  unlessCrashed<T>(answer: Promise<T>): Promise<T> {
    return untilAborted(answer, this.#crash.signal);
  }

  unlessHung<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      let silentMs = 0;
      // Ticks are counted, so that a stall of this process is not held against the page.
      const timer = setInterval(() => {
        silentMs = this.isExcused() ? 0 : silentMs + TICK_MS;
        if (silentMs < this.#patienceMs) return;
        clearInterval(timer);
        const problem = `The page has not responded for ${this.#patienceMs / 1000} s.`;
        const remedy = "A script on it may be looping. If the machine is only busy, raise wait_timeout.";
        reject(new VoidwalkError("page_hung", `${problem} ${remedy}`));
      }, TICK_MS).unref();
      answer.then(resolve, reject).finally(() => clearInterval(timer));
    });
  }
}
