import { isHeadlessShell } from "./binaries.js";
import type { Switchboard } from "./switchboard.js";

const FLAGS = [
  "--disable-dev-shm-usage",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-breakpad",
  "--mute-audio",
  // These load pages without a request for the guards to judge.
  "--disable-features=Prerender2,BackForwardCache",
  // Every walker's page must behave as if it were in front.
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
];

/** A running browser, here or elsewhere. */
export interface Chromium {
  switchboard: Switchboard;
  userAgent: string;
  stop(): Promise<void>;
}

export function chromiumFlags(browser: string, headed: boolean, isRoot: boolean): string[] {
  const headless = [isHeadlessShell(browser) ? "--headless" : "--headless=new", "--disable-gpu"];
  // Chromium refuses to start as root with its sandbox. Everyone else keeps the protection.
  return [...FLAGS, ...(headed ? [] : headless), ...(isRoot ? ["--no-sandbox"] : [])];
}
