import { CommandError } from "../../browser/bidi.js";
import { originOf } from "../../browser/rules.js";
import { placeholderFor } from "../../config/credentials.js";
import { codeOf, messageOf } from "../../config/errors.js";
import type { Observation, ToolResult } from "../../trace/observation.js";
import { secretsOf } from "../../trace/redaction.js";
import { clip, singleLine } from "../../trace/text.js";
import { Inspector } from "../inspection/inspector.js";
import { openGuarded } from "../open-guarded.js";
import type { VisitContext } from "../site.js";
import { Coverage, pageOf } from "./coverage.js";
import { unlessGone } from "./frame.js";
import { watchHandlers } from "./in-page/watch-handlers.js";
import { watchNavigations } from "./settle.js";
import { Refusal, Tab } from "./tab.js";
import { Writes } from "./writes.js";

const READ_TRIES = 3;

/** One walker's stay on a website: what its tools share. */
export class WebVisit {
  readonly inspector: Inspector;
  readonly coverage = new Coverage();
  /** The credentials that may be typed. Those for basic authentication are the browser's business. */
  readonly typeable: ReadonlyMap<string, string>;
  readonly #writes: Writes;
  #tab: Tab | undefined;
  #stopWatching = () => {};
  #neverLoaded: string | null = null;
  /** The last document whose problems the walker has been told of. */
  #toldOf: string | undefined;

  constructor(readonly context: VisitContext) {
    this.inspector = new Inspector(context);
    this.#writes = new Writes(context.pacer, context.signal, context.trace);
    this.typeable = new Map(
      Object.entries(context.credentials).filter(([name]) => !/^basic_(username|password)$/.test(name)),
    );
  }

  get tab(): Tab {
    if (!this.#tab) throw new Error("The site is not open.");
    return this.#tab;
  }

  get dialog() {
    return this.#tab?.page.compartment.dialog ?? null;
  }

  get placeholders(): string[] {
    return [...this.typeable.keys()].map(placeholderFor);
  }

  async open(): Promise<ToolResult> {
    const { spec, wording, credentials } = this.context;
    const page = await openGuarded(this.context, {
      device: spec.device,
      preload: [watchHandlers],
      beforeWrite: (request) => this.#writes.before(request),
      onEvidence: (evidence) => {
        this.#tab?.onEvidence(evidence);
        this.#writes.onEvidence(evidence);
        this.inspector.onEvidence(evidence);
      },
    });
    const tab = new Tab(
      page,
      [...secretsOf({}, undefined, { ...credentials })],
      spec.limits.wait_seconds * 1000,
    );
    this.#tab = tab;
    this.#stopWatching = watchNavigations(page, tab.timeoutMs, (url) => this.#giveUpOn(url));

    const failure = await tab.load(spec.url);
    await this.#settle();
    const problem = this.#takeProblem();
    const notices = this.#takeNotices();
    // A page that redirects by script also interrupts its own loading.
    const isBlank = !/^http/.test(tab.pulse?.url ?? "") && !this.dialog;
    if (!isBlank)
      return {
        ok: true,
        text: [wording.open_site.on_success, ...(problem ? [problem] : []), ...notices].join(" "),
      };
    const remedy = notices.some((notice) => notice.includes("outside this site"))
      ? "To follow the redirect, pass that origin to --allow-origin."
      : `Check that ${spec.url} is right and its server is running.`;
    return {
      ok: false,
      text: `${wording.open_site.on_fail} ${problem ?? notices[0] ?? `${failure}.`} ${remedy}`,
    };
  }

  /** Runs an action, lets the page settle, and adds to the action's own words whatever came of it. */
  async act(action: (tab: Tab) => Promise<string>, { continues = false } = {}): Promise<ToolResult> {
    const { tab } = this;
    if (this.dialog && !continues) return { ok: false, text: "A dialog is open. Use answer_dialog first." };
    const before = tab.url;
    // Waiting, and answering "Are you sure?", continue the action before and keep its permission.
    if (!continues) {
      tab.guard.beginAction(false);
      this.#writes.beginAction();
    }
    let outcome: ToolResult;
    try {
      outcome = { ok: true, text: await action(tab) };
    } catch (error) {
      outcome = { ok: false, text: wordsFor(error) };
    }
    await this.#settle();
    const problem = this.#takeProblem() ?? (await this.#undoRouteChange(before));
    const sentences = [
      outcome.text,
      problem,
      tab.url !== before && !problem && `You are now at ${tab.url}.`,
      this.dialog && `A dialog opens: "${this.#dialogMessage()}"`,
      ...this.#takeNotices(),
    ];
    return { ok: outcome.ok && !problem, text: sentences.filter(Boolean).join(" ") };
  }

  async observe(): Promise<Observation> {
    const { tab } = this;
    for (let tries = 1; !this.dialog; tries += 1) {
      const observation = await unlessGone(this.#read());
      if (observation) {
        await unlessGone(this.inspector.inspect(tab.page, () => this.screenshot()));
        return observation;
      }
      if (tries === READ_TRIES)
        return {
          url: tab.url,
          text: "The page keeps reloading. Wait, or go back.",
          items: [],
          position: null,
        };
      await this.#settle();
    }
    const text = `A dialog (${this.dialog.type}) holds the page: "${this.#dialogMessage()}"\nUse answer_dialog.`;
    return { url: tab.url, text, items: [], position: null };
  }

  screenshot(): Promise<string> {
    return this.tab.view.screenshot();
  }

  async pageText(): Promise<string> {
    if (this.dialog) return this.#dialogMessage();
    const text = await unlessGone(this.tab.view.fullText());
    return (
      text ?? this.#settle().then(() => (this.dialog ? this.#dialogMessage() : this.tab.view.fullText()))
    );
  }

  async close(): Promise<ToolResult> {
    const { on_success, on_fail } = this.context.wording.close_browser;
    const page = this.#tab?.page;
    this.#tab = undefined;
    this.#stopWatching();
    this.inspector.flush();
    const failure = await page?.close().then(() => null, messageOf);
    return {
      ok: !failure,
      text: [failure ? `${on_fail} ${failure}` : on_success, ...this.#writes.take()].join(" "),
    };
  }

  async #read(): Promise<Observation> {
    const { tab } = this;
    const { url: shownUrl, title, language, lines, items } = await tab.view.snapshot();
    if (tab.pulse) tab.pulse.url = shownUrl;
    const { url, guard } = tab;
    const head = `Page: ${title ? `"${title}" ` : ""}at ${clip(this.context.trace.redact(url), 150)}${language && ` (language: ${language})`}`;
    const body =
      url === shownUrl
        ? lines.join("\n") || "(The page is blank.)"
        : `The page could not be loaded (${tab.unreachable?.error}). Go back.`;
    const mayOpen = (address: string) =>
      guard.isTarget(address) || guard.rules.allowedOrigins.includes(originOf(address));
    return {
      url,
      title,
      language: language || undefined,
      text: `${head}\n${body}`,
      items: this.coverage.annotate(url, url === shownUrl ? items : [], mayOpen),
      position: null,
    };
  }

  async #settle(): Promise<void> {
    const { tab } = this;
    await tab.settle();
    if (this.dialog || !tab.pulse?.isLoading) return;
    this.#giveUpOn(tab.url);
    await unlessGone(tab.page.stopLoading());
  }

  #giveUpOn(url: string): void {
    const evidence = `${url} did not load within ${this.context.spec.limits.wait_seconds} s.`;
    this.#neverLoaded = evidence;
    this.inspector.report({
      kind: "page never loads",
      url,
      element: null,
      title: "The page never loads",
      evidence,
    });
  }

  #takeProblem(): string | null {
    const { pulse, unreachable } = this.tab;
    const isErrorPage =
      pulse?.url.startsWith("chrome-error:") && unreachable && pulse.documentId !== this.#toldOf;
    const problem =
      this.#neverLoaded ??
      (isErrorPage ? `${unreachable.url} could not be loaded (${unreachable.error}).` : null);
    this.#neverLoaded = null;
    this.#toldOf = pulse?.documentId;
    return problem;
  }

  #takeNotices(): string[] {
    return [...this.tab.page.compartment.takeNotices(), ...this.#writes.take()];
  }

  /** A router changes the page without a request for the guard to refuse. */
  async #undoRouteChange(before: string): Promise<string | null> {
    const { tab } = this;
    const route = (url: string) => pageOf(url).replace(/\?[^#]*/, "");
    if (
      tab.guard.rules.mayLeavePage ||
      tab.guard.isSubmitting ||
      this.dialog ||
      route(tab.url) === route(before)
    )
      return null;
    if ((await tab.page.previousUrl()) === before) await tab.page.back();
    else await tab.load(before).catch(wordsFor);
    await this.#settle();
    return "You may not leave this page on this visit, so you are back on it.";
  }

  #dialogMessage(): string {
    return clip(singleLine(this.context.trace.redact(this.dialog?.message ?? "")), 500);
  }
}

/** Words for a failure that the walker can get past. Any other is thrown on. */
function wordsFor(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (error instanceof CommandError)
    return `The page changed in the middle of that (${error.kind}). Look again.`;
  if (codeOf(error) === "dialog_open") return "A dialog interrupted that.";
  throw error;
}
