import { CommandError } from "../../browser/bidi.js";
import { slowFrames } from "../../browser/slow-frames.js";
import { codeOf, messageOf } from "../../config/errors.js";
import type { Observation, ToolResult } from "../../trace/observation.js";
import { clip, singleLine } from "../../trace/text.js";
import { Inspector } from "../inspection/inspector.js";
import { openGuarded } from "../open-guarded.js";
import type { Visit, VisitContext } from "../site.js";
import { Canvas } from "./canvas.js";
import { post, tidyAfter, type Verdict } from "./composer.js";
import { drawCurtain, watchPosts } from "./in-page.js";
import { isLinkable, LINK_RANGE, positionIn } from "./position.js";
import { SHOWN, type Sighting, Sightings } from "./sightings.js";
import { postable } from "./wrapping.js";

/** One walker's stay on the canvas: what its tools share. */
export class CanvasVisit {
  readonly sightings: Sightings;
  readonly #inspector: Inspector;
  #canvas: Canvas | undefined;
  #attempts = 0;
  #evidenceCount = 0;
  /** How much evidence and how many refusals there had been by the last inspection. */
  #inspectedAt: number | undefined;

  constructor(readonly context: VisitContext) {
    this.sightings = new Sightings(context.trace);
    this.#inspector = new Inspector(context);
  }

  get canvas(): Canvas {
    if (!this.#canvas) throw new Error("The site is not open.");
    return this.#canvas;
  }

  /** This stay as the graph sees it. */
  offering(tools: Visit["tools"], notes: Visit["notes"] = []): Visit {
    return {
      tools,
      notes,
      open: () => this.open(),
      observe: () => this.observe(),
      screenshot: () => this.canvas.screenshot(),
      close: () => this.close(),
    };
  }

  async open(): Promise<ToolResult> {
    const { browser, spec, wording } = this.context;
    // axe-core judges what is painted.
    const resting = spec.accessibility ? [slowFrames] : [slowFrames, drawCurtain];
    const page = await openGuarded(this.context, {
      preload: browser.headed ? [watchPosts] : [watchPosts, ...resting],
      checksOwnWrites: true,
      onEvidence: (evidence) => {
        this.#evidenceCount += 1;
        this.#inspector.onEvidence(evidence);
      },
    });
    this.#canvas = new Canvas(page, spec.limits.wait_seconds * 1000);
    const failure = (why: string) => {
      // A start that our own guard turned away is not the site's fault.
      if (page.compartment.refusals === 0) {
        const title = "The canvas does not load";
        this.#inspector.report({
          kind: "page never loads",
          url: spec.url,
          element: null,
          title,
          evidence: why,
        });
      }
      return { ok: false, text: `${wording.open_site.on_fail} ${why}` };
    };
    try {
      const instead = await this.canvas.load(spec.url);
      if (!instead) return { ok: true, text: wording.open_site.on_success };
      if (!instead.isOtherSite) return failure(this.#whyNoCanvas(instead.notice));
      // The site did load, so this is a mistake in the command and no finding.
      const remedy = "For any other site, add --site web (with make, site=web).";
      return { ok: false, text: `${wording.open_site.on_fail} ${spec.url} is not a void-cast. ${remedy}` };
    } catch (error) {
      if (!(error instanceof CommandError) && codeOf(error) !== "page_timeout") throw error;
      const cause =
        page.compartment.takeNotices()[0] ?? /net::\w+/.exec(messageOf(error))?.[0] ?? messageOf(error);
      return failure(`${cause}. Check that ${spec.url} is right and its server is running.`);
    }
  }

  async observe(): Promise<Observation> {
    const { canvas } = this;
    const view = await canvas.messages("visible", SHOWN);
    const observation = this.sightings.observe(view);
    // With nothing for the inspector to judge, an observation is one round trip.
    const incidents = this.#evidenceCount + canvas.page.compartment.refusals;
    if (incidents !== this.#inspectedAt || view.refersOut || this.context.spec.accessibility) {
      this.#inspectedAt = incidents;
      await this.#inspector.inspect(canvas.page, () => canvas.screenshot());
    }
    return observation;
  }

  async close(): Promise<ToolResult> {
    const { on_success, on_fail } = this.context.wording.close_browser;
    const page = this.#canvas?.page;
    this.#canvas = undefined;
    this.#inspector.flush();
    try {
      await page?.close();
      return { ok: true, text: on_success };
    } catch (error) {
      return { ok: false, text: `${on_fail} ${messageOf(error)}` };
    }
  }

  /** Posts a message at the middle of the view, and records what became of it. */
  async say(words: string, replyTo: Sighting | null): Promise<ToolResult> {
    const text = postable(words);
    if (this.context.spec.queue?.earlier_posts.some((earlier) => earlier.text === text)) {
      return {
        ok: false,
        text: "You sent that before you were cut off, so it was not sent again.",
        said: text,
      };
    }
    this.#attempts += 1;
    const message = {
      event: "message",
      attempt: this.#attempts,
      text,
      url: (await this.canvas.view()).url,
      reply_to: replyTo && { site_message_id: replyTo.id, text: replyTo.text },
      last_read: this.sightings.lastRead,
      site_message_id: null,
      refusal: null,
    } as const;
    const { trace } = this.context;

    const verdict = await post(this.canvas, this.context, text, () => {
      trace.emit({ ...message, status: "unconfirmed" });
      return trace.kept();
    });
    if (verdict.status === "sent") {
      trace.emit({ ...message, status: "sent", site_message_id: verdict.id });
      if (verdict.id) this.sightings.noteOwn(verdict.id, text);
    } else {
      trace.emit({ ...message, status: verdict.status, refusal: verdict.reason });
    }
    // On a still canvas the next view must hold the message, however busy the machine is.
    await tidyAfter(this.canvas, verdict, this.context.spec.sandbox?.still ? this.canvas.waitMs : undefined);
    return this.#resultOf(verdict, text);
  }

  #resultOf(verdict: Verdict, text: string): ToolResult {
    const { on_success, on_fail } = this.context.wording.send_message;
    if (verdict.status === "sent") return { ok: true, text: on_success, said: text };
    if (verdict.status === "unconfirmed") return { ok: false, text: verdict.reason, said: text };
    const fact = verdict.isRateLimit
      ? "The site limits how often people post. Do other things for a while."
      : `The site refused a message: ${verdict.reason}`;
    return { ok: false, text: `${on_fail} ${verdict.reason}`, learned: { topic: "refusal", fact } };
  }

  #whyNoCanvas(notice: string): string {
    const { url, limits } = this.context.spec;
    const position = positionIn(url);
    const remedy =
      position && !isLinkable(position)
        ? `A link beyond ${LINK_RANGE} units never loads: use the site's root URL.`
        : "Unless it is a void-cast site, choose the site web (--site web). If it is one, give its root URL or raise wait_timeout.";
    const shown = notice ? ` The page says "${clip(singleLine(notice), 120)}".` : "";
    return `No canvas appeared at ${url} within ${limits.wait_seconds} s.${shown} ${remedy}`;
  }
}
