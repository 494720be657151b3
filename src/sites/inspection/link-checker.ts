import { z } from "zod";
import type { Evidence } from "../../browser/evidence.js";
import type { Page } from "../../browser/page.js";
import { brokenLink, type Fault } from "./fault.js";
import type { Survey } from "./survey.js";

const PER_LOOK = 20;
const PER_WALK = 100;
const DEADLINE_MS = 3_000;
/** Links that may do something when they are merely asked for. */
const ACTS =
  /(log|sign)[\W_]?(out|off)|delet|destroy|remov|unsubscri|deactivat|revoke|purge|(?<![a-z])(cancel|reset|clear|trash|add|buy|vote|like|toggle|confirm|approve|accept|disable)(?![a-z])|[?&](action|do|\w*token|\w*nonce)=/i;

const answersSchema = z.array(z.object({ url: z.string(), landed: z.string(), status: z.number() }));
type Answers = z.output<typeof answersSchema>;

const isBroken = ({ status }: Answers[number]) => [404, 410].includes(status) || status >= 500;

/** Asks once a walk for each same-origin link. The requests leave from the page, so its guards apply. */
export class LinkChecker {
  readonly #checked = new Set<string>();
  readonly #confirmed = new Set<string>();
  #isLimited = false;

  /** Whether a failed request was one of these checks, and not the page's. */
  caused(evidence: Evidence): boolean {
    if (evidence.kind !== "failed request" || evidence.destination !== "") return false;
    return evidence.method === "HEAD" ? this.#checked.size > 0 : this.#confirmed.has(evidence.url);
  }

  async check(page: Page, { url, links }: Survey): Promise<Fault[]> {
    const { guard } = page.compartment;
    if (!guard.rules.mayLeavePage || this.#isLimited) return [];
    this.#checked.add(url.split("#")[0] ?? url);
    const acting = new Set(
      links.filter((link) => acts(link.url) || ACTS.test(link.element)).map((link) => link.url),
    );
    const fresh = [...new Set(links.map((link) => link.url))]
      .filter(
        (target) => !this.#checked.has(target) && !acting.has(target) && !guard.refuseNavigation(target),
      )
      .slice(0, Math.max(0, Math.min(PER_LOOK, PER_WALK - this.#checked.size)));
    if (fresh.length === 0) return [];
    for (const target of fresh) this.#checked.add(target);

    const heads = await page.evaluate(answersSchema, askInPage, fresh, "HEAD", DEADLINE_MS);
    this.#isLimited = heads.some(({ status }) => status === 429);
    // Some servers mishandle HEAD, and some hide pages from a visitor without cookies.
    const suspects = heads.filter((head) => (isBroken(head) || head.status === 405) && !acts(head.landed));
    if (suspects.length === 0) return [];
    const landings = suspects.map(({ landed }) => landed);
    for (const landed of landings) this.#confirmed.add(landed);
    const gets = (await page.evaluate(answersSchema, askInPage, landings, "GET", DEADLINE_MS)).filter(
      isBroken,
    );
    return suspects.flatMap((head) => {
      const answer = gets.find((get) => get.url === head.landed);
      const element = links.find((link) => link.url === head.url)?.element ?? null;
      return answer ? [brokenLink(url, head.landed, answer.status, element)] : [];
    });
  }
}

function acts(url: string): boolean {
  const { pathname, search } = new URL(url);
  return ACTS.test(`${pathname}${search}`.replace(/([a-z])([A-Z])/g, "$1-$2"));
}

/** A link that does not answer in time is left out: slow is not broken. */
async function askInPage(urls: string[], method: string, deadlineMs: number): Promise<Answers> {
  const signal = AbortSignal.timeout(deadlineMs);
  const manner: RequestInit = method === "HEAD" ? { credentials: "omit" } : { redirect: "manual" };
  const answers: Answers = [];
  const work = async () => {
    for (let url = urls.shift(); url; url = urls.shift()) {
      const options: RequestInit = {
        method,
        signal,
        mode: "same-origin",
        cache: "no-store",
        headers: { accept: "text/html,*/*" },
      };
      const response = await fetch(url, { ...options, ...manner }).catch(() => null);
      if (response) answers.push({ url, landed: response.url || url, status: response.status });
      await response?.body?.cancel().catch(() => {});
    }
  };
  await Promise.all([work(), work(), work(), work()]);
  return answers;
}
