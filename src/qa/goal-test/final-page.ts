import { setTimeout as sleep } from "node:timers/promises";
import { observationSchema } from "../../trace/observation.js";
import { singleLine, storable } from "../../trace/text.js";
import type { WalkContext } from "../../walker/context.js";
import type { Expectations } from "./saved-test.js";

const PATIENCE_MS = 3_000;
const POLL_MS = 200;

/** The page a verdict rests on, without secrets. */
export interface FinalPage {
  url: string;
  text: string;
  snapshot: string;
}

/** Reads until `isReady` or a few seconds have passed, and returns the last reading either way. */
export async function patiently<T>(
  read: () => Promise<T>,
  isReady: (value: T) => boolean,
  signal: AbortSignal,
): Promise<T> {
  const deadline = performance.now() + PATIENCE_MS;
  for (;;) {
    // Decided before reading: one slow reading must not use up the wait for what arrived during it.
    const isLast = performance.now() >= deadline;
    const value = await read();
    if (isLast || isReady(value)) return value;
    await sleep(POLL_MS, undefined, { signal });
  }
}

export async function readFinalPage({ visit, trace }: WalkContext): Promise<FinalPage> {
  const { url, text: snapshot } = observationSchema.parse(trace.clean(await visit.observe()));
  return { url, snapshot, text: storable(trace.redact((await visit.pageText?.()) ?? snapshot)) };
}

/** Letter case and spacing come from style sheets as often as from content. */
function comparable(text: string): string {
  return singleLine(text.normalize("NFKC")).toLowerCase();
}

/** References are left out, since they differ from one visit to the next. */
export function showsQuote({ text, snapshot }: FinalPage, quote: string): boolean {
  const words = (source: string) => comparable(source.replace(/\[[a-z]+\d+\]/g, " "));
  return (
    /[\p{L}\p{N}]/u.test(words(quote)) && [text, snapshot].some((part) => words(part).includes(words(quote)))
  );
}

/** A sentence for each expectation that the page does not meet. */
export function unmet({ text, url }: Expectations, page: FinalPage): string[] {
  const shown = comparable(page.text);
  return [
    ...text
      .filter((part) => !shown.includes(comparable(part)))
      .map((part) => `The page does not show "${part}".`),
    ...url
      .filter((part) => !page.url.includes(part) && !page.url.includes(encodeURI(part.toWellFormed())))
      .map((part) => `The address ${page.url} does not contain "${part}".`),
  ];
}

export function describeMet({ text, url }: Expectations): string[] {
  return [
    ...text.map((part) => `The page shows "${part}".`),
    ...url.map((part) => `The address contains "${part}".`),
  ];
}
