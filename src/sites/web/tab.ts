import { CommandError } from "../../browser/bidi.js";
import type { Evidence } from "../../browser/evidence.js";
import type { Point } from "../../browser/input.js";
import type { Page } from "../../browser/page.js";
import { codeOf, messageOf } from "../../config/errors.js";
import { bareRef } from "../../trace/item-label.js";
import { type Facts, type Frame, type Reply, unlessGone } from "./frame.js";
import { settle } from "./settle.js";
import { type Target, View } from "./view.js";

/** Ends an action early. Its message tells the walker why, and what to do next. */
export class Refusal extends Error {}

const CHOOSE_AGAIN = "Nothing was done. Choose a reference from what you see now.";

export interface Aimed extends Target {
  facts: Facts;
  /** In the top document. */
  point: Point;
}

/** An open page, with the steps that actions are made of. */
export class Tab {
  readonly view: View;
  /** The top document, when it last settled. */
  pulse: Reply<"pulse"> | null = null;
  /** The last page that got no answer. Chromium shows its error page under an address of its own. */
  unreachable: { url: string; error: string } | null = null;
  #evidenceCount = 0;
  #typedOn: string | null = null;

  constructor(
    readonly page: Page,
    secrets: [string, string][],
    readonly timeoutMs: number,
  ) {
    this.view = new View(page, secrets);
  }

  get guard() {
    return this.page.compartment.guard;
  }

  get url(): string {
    const url = this.pulse?.url ?? this.guard.rules.url;
    return url.startsWith("chrome-error:") ? (this.unreachable?.url ?? url) : url;
  }

  get hasTyped(): boolean {
    return this.#typedOn === this.#place;
  }

  set hasTyped(hasTyped: boolean) {
    this.#typedOn = hasTyped ? this.#place : null;
  }

  get #place(): string {
    return `${this.pulse?.documentId} ${this.url.replace(/\?.*/, "")}`;
  }

  onEvidence(evidence: Evidence): void {
    this.#evidenceCount += 1;
    if (evidence.kind !== "failed request" || evidence.destination !== "page") return;
    if (evidence.error) this.unreachable = { url: evidence.url, error: evidence.error };
    else this.page.compartment.notice(`The page answered with the error ${evidence.status}.`);
  }

  async settle(): Promise<void> {
    this.pulse = (await settle(this.page, this.#frames, this.timeoutMs)) ?? this.pulse;
    const { tabs, dialog } = this.page.compartment;
    // A download or an empty answer leaves its new tab without a page.
    if (
      dialog ||
      this.pulse?.url !== "about:blank" ||
      tabs.count < 2 ||
      tabs.isUnanswered(tabs.current ?? "")
    )
      return;
    await unlessGone(this.page.closeTab());
    this.page.compartment.notice("The tab got no page, so you are back in the one before.");
    this.pulse = await settle(this.page, this.#frames, this.timeoutMs);
  }

  /** Starts loading a page. Returns why it failed, or null. */
  async load(url: string): Promise<string | null> {
    try {
      await this.page.navigate(url, this.timeoutMs + 500);
      return null;
    } catch (error) {
      if (codeOf(error) === "navigation_refused") throw new Refusal(messageOf(error));
      if (!(error instanceof CommandError) && codeOf(error) !== "page_timeout") throw error;
      return /net::\w+/.exec(messageOf(error))?.[0] ?? messageOf(error);
    }
  }

  /** Differs from one call to the next if anything at all has happened in between. */
  async fingerprint(): Promise<string> {
    // The page first: its answer may take long, and what happens meanwhile counts.
    const pulses = await Promise.all(this.#frames.map((frame) => unlessGone(frame.ask("pulse"))));
    const { traffic, refusals, tabs, dialog } = this.page.compartment;
    const outside = [traffic.started, refusals, tabs.count, dialog, this.#evidenceCount];

    const inside = pulses.map(
      (pulse) => pulse && [pulse.documentId, pulse.changes, pulse.url.replace(/#$/, "")],
    );
    return JSON.stringify([outside, inside]);
  }

  /** Scrolls an element into view and finds a point where it, and nothing else, would be hit. */
  async aim(given: string, checksIdentity = true): Promise<Aimed> {
    const ref = bareRef(given);
    const target = this.view.target(ref);
    if (!target) throw new Refusal(`There is no ${given} on this page. ${CHOOSE_AGAIN}`);
    const { frame, label } = target;
    const isHere = target.tab === this.page.compartment.tabs.current;
    let aim = isHere ? await unlessGone(frame.ask("aimAt", ref, checksIdentity)) : null;
    for (let inner: Frame = frame; inner.holder && aim && "point" in aim; inner = inner.holder.frame)
      aim = await unlessGone(inner.holder.frame.ask("aimThrough", inner.holder.ref, aim.point));

    const facts = aim && (await unlessGone(frame.ask("facts", ref)));
    if (!aim || !facts || ("problem" in aim && aim.problem === "stale"))
      throw new Refusal(`The page has changed, and ${ref} (${label}) is no longer there. ${CHOOSE_AGAIN}`);
    if ("point" in aim) return { ...target, facts, point: aim.point };
    if (aim.by) throw new Refusal(`The ${label} is covered by ${aim.by}. Deal with that first.`);
    if (facts.isDisabled) throw new Refusal(`The ${label} is disabled. Something else must come first.`);
    throw new Refusal(`The ${label} is hidden now. Open or hover over what holds it, or choose another.`);
  }

  /** Like `aim`, for an element that is about to be worked. */
  async reach(ref: string): Promise<Aimed> {
    const target = await this.aim(ref);
    if (target.facts.isDisabled)
      throw new Refusal(`The ${target.label} is disabled. Something else must come first.`);
    return target;
  }

  /** Asks the guard before something that submits. */
  beginSubmit(): void {
    const refusal = this.guard.beginAction(true);
    if (refusal) throw new Refusal(refusal);
    this.hasTyped = false;
  }

  get #frames(): Frame[] {
    return [this.view.top, ...this.view.frames];
  }
}
