import type { Evidence } from "../../browser/evidence.js";
import type { Page } from "../../browser/page.js";
import { eventsOf } from "../../trace/events.js";
import { fingerprintOf, pageOf } from "../../trace/fingerprint.js";
import { clip, singleLine } from "../../trace/text.js";
import type { VisitContext } from "../site.js";
import { audit } from "./accessibility.js";
import { brokenImage, type Fault } from "./fault.js";
import { LinkChecker } from "./link-checker.js";
import { survey } from "./survey.js";
import { isAboutNoAnswer, triage } from "./triage.js";

const MAX_PENDING_PER_KIND = 100;
/** A flood of one kind must leave room for the others. */
const MAX_PER_KIND = 20;
const MAX_AUDITS = 30;
const INSPECTION_MS = 20_000;

export type Report = Omit<Fault, "kind" | "severity"> & { kind: "dead click" | "page never loads" };

/** Collects one walk's findings that need no model, and emits each once. */
export class Inspector {
  readonly #links = new LinkChecker();
  readonly #audited = new Set<string>();
  readonly #emitted = new Map<string, Fault["kind"]>();
  /** Each with the number of refusals before it, once there is a page to ask. */
  #pending: { evidence: Evidence; refusals: number | undefined }[] = [];
  #reports: Report[] = [];
  #page: Page | undefined;
  #url: string | null = null;
  #refusalsSettled = 0;

  constructor(private readonly context: VisitContext) {}

  readonly onEvidence = (evidence: Evidence): void => {
    const waiting = this.#pending.filter((pending) => pending.evidence.kind === evidence.kind).length;
    if (waiting >= MAX_PENDING_PER_KIND || this.#links.caused(evidence)) return;
    this.#pending.push({ evidence, refusals: this.#page?.compartment.refusals });
  };

  /** For what only the site's tools can notice. It is emitted by the next `inspect` or `flush`. */
  report(report: Report): void {
    this.#reports.push(report);
  }

  /** Call after each settled observation. Rejects only when the walk is aborted. */
  async inspect(page: Page, screenshot: () => Promise<string>): Promise<void> {
    const { signal } = this.context;
    this.#page = page;
    // With a dialog open there is nothing to read, and the evidence can wait.
    if (page.compartment.dialog) return;
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), INSPECTION_MS);
    const { url, faults } = await this.#examine(
      page
        .isolated()
        .unhurried()
        .under(AbortSignal.any([signal, patience.signal])),
    );
    clearTimeout(timer);
    const fresh = this.#admit([...faults, ...this.#takePending(url)]);
    const picture = fresh.length > 0 && url ? await screenshot().catch(() => null) : null;
    this.#emit(fresh, picture);
    signal.throwIfAborted();
  }

  /** Emits what is still pending, without a picture. Call before the page closes. */
  flush(): void {
    this.#emit(this.#admit(this.#takePending(null)), null);
  }

  async #examine(page: Page): Promise<{ url: string | null; faults: Fault[] }> {
    // A page may navigate, hang or close under any of these. That is no reason to end a walk.
    const seen = await survey(page).catch(() => null);
    if (!seen?.isProper) return { url: seen && /^https?:/.test(seen.url) ? seen.url : null, faults: [] };
    const { url, shape, brokenImages } = seen;
    const faults = brokenImages.flatMap((image) => {
      const failure = this.#pending
        .map(({ evidence }) => evidence)
        .filter((evidence) => evidence.kind === "failed request")
        .find((request) => request.url === image.url);
      if (failure?.status === 401 || failure?.status === 429) return [];
      const why = failure?.status ?? failure?.error ?? "the browser cannot show it as an image";
      return [brokenImage(url, image.url, String(why), image.element)];
    });
    faults.push(...(await this.#links.check(page, seen).catch(() => [])));
    const state = `${pageOf(url)} ${shape}`;
    if (this.context.spec.accessibility && !this.#audited.has(state) && this.#audited.size < MAX_AUDITS) {
      this.#audited.add(state);
      faults.push(...(await audit(page, url).catch(() => [])));
    }
    return { url, faults };
  }

  #takePending(url: string | null): Fault[] {
    const { spec } = this.context;
    const refusalsNow = this.#page?.compartment.refusals ?? 0;
    const evidence = this.#pending
      .filter(({ evidence, refusals = refusalsNow }) => !this.#followsRefusal(evidence, refusals))
      .map((pending) => pending.evidence)
      .filter((one) => !this.#isWrongGuess(one));
    const previous = this.#url;
    const faults = triage(evidence, { page: url ?? previous ?? spec.url, previous });
    // A click that threw, or a page that answered with an error, is on record under that cause.
    const isExplained = ({ kind }: Report) =>
      kind === "dead click"
        ? faults.some((fault) => fault.kind === "exception") || refusalsNow > this.#refusalsSettled
        : evidence.some((one) => one.kind === "failed request" && one.destination === "page");
    const reported = this.#reports
      .filter((report) => !isExplained(report))
      .map((report): Fault => {
        const severity = report.kind === "dead click" ? "medium" : previous ? "high" : "critical";
        return { ...report, severity };
      });
    this.#pending = [];
    this.#reports = [];
    this.#refusalsSettled = refusalsNow;
    this.#url = url ?? previous;
    return [...faults, ...reported];
  }

  /** Whether an error may be the page's reaction to our guard, rather than a fault of its own. */
  #followsRefusal(evidence: Evidence, refusalsBefore: number): boolean {
    if (evidence.kind === "failed request" || /ReferenceError/.test(evidence.text)) return false;
    return refusalsBefore > this.#refusalsSettled || (refusalsBefore > 0 && isAboutNoAnswer(evidence));
  }

  /** An address that the walker made up, or went back to, is not a link of the site's. */
  #isWrongGuess(evidence: Evidence): boolean {
    if (evidence.kind !== "failed request" || evidence.destination !== "page") return false;
    if (evidence.status === null || evidence.status >= 500) return false;
    const choice = eventsOf(this.context.trace.events, "step").findLast(
      ({ node }) => node === "select_action",
    );
    return /"action":"(navigate|back)"/.test(choice?.answer ?? "");
  }

  #admit(faults: readonly Fault[]): Fault[] {
    // Secrets go before the clipping, which could leave half of one behind.
    const { redact } = this.context.trace;
    return faults
      .map((fault) => ({
        ...fault,
        url: clip(redact(fault.url), 2_000),
        element: fault.element && clip(singleLine(redact(fault.element)), 200),
        title: clip(singleLine(redact(fault.title)), 300),
        evidence: clip(redact(fault.evidence), 2_000),
      }))
      .filter((fault) => {
        const fingerprint = fingerprintOf(fault);
        const ofItsKind = [...this.#emitted.values()].filter((kind) => kind === fault.kind).length;
        if (this.#emitted.has(fingerprint) || ofItsKind >= MAX_PER_KIND) return false;
        this.#emitted.set(fingerprint, fault.kind);
        return true;
      });
  }

  #emit(faults: readonly Fault[], jpeg_base64: string | null): void {
    for (const fault of faults)
      this.context.trace.emit({ event: "finding", ...fault, grounded: true, jpeg_base64 });
  }
}
