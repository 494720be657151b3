import { mayWrite } from "../config/hosts.js";

/** What one walker's browser may do. It is fixed before the walk, so no text can widen it. */
export interface Rules {
  /** Where the walk begins. */
  url: string;
  /** Origins to navigate to, besides the start's own. */
  allowedOrigins: readonly string[];
  writableHosts: readonly string[];
  mayLeavePage: boolean;
  /** How many actions may send data; null for no limit. */
  submits: number | null;
  /** Where downloads go; null to refuse them. */
  downloadFolder: string | null;
  basicAuth: { username: string; password: string } | null;
}

export function isWriteMethod(method: string): boolean {
  return !["GET", "HEAD", "OPTIONS"].includes(method.toUpperCase());
}

/** The start's origin, and those a site commonly redirects to: its https form, with or without www. */
export function targetOrigins(startUrl: string): string[] {
  const { protocol, host } = new URL(startUrl);
  const isName = /[a-z]\.[a-z]/i.test(host) && !/\.localhost(:|$)/.test(host);
  const hosts = isName ? [host, host.startsWith("www.") ? host.slice(4) : `www.${host}`] : [host];
  return [...new Set([protocol, "https:"])].flatMap((scheme) => hosts.map((name) => `${scheme}//${name}`));
}

export function originOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : "null";
}

/** Judges one walker's navigations and requests. Each refusal is a sentence for the walker. */
export class Guard {
  #submitsLeft: number | null;
  #isSubmitting = false;
  /** The page to stay on, known once the start's redirects are over. */
  #home: string | undefined;

  constructor(readonly rules: Rules) {
    this.#submitsLeft = rules.submits;
  }

  isTarget(url: string): boolean {
    return targetOrigins(this.rules.url).includes(originOf(url));
  }

  get isReadOnly(): boolean {
    return !mayWrite(this.rules.url, this.rules.writableHosts);
  }

  /** Whether the current action is using up one of a limited number of submits. */
  get isSubmitting(): boolean {
    return this.#isSubmitting;
  }

  arrivedAt(url: string): void {
    this.#home ??= url;
  }

  /** Called before every action. Under a limit on submits, only one marked as a submit may send data. */
  beginAction(isSubmit: boolean): string | null {
    this.#isSubmitting = false;
    if (!isSubmit || this.#submitsLeft === null) return null;
    if (this.#submitsLeft === 0) return "You may not submit anything more on this visit.";
    this.#submitsLeft -= 1;
    this.#isSubmitting = true;
    return null;
  }

  refuseNavigation(url: string): string | null {
    if (!/^https?:/i.test(url) || !URL.canParse(url)) return "Only http and https pages can be opened.";
    if (!this.isTarget(url) && !this.rules.allowedOrigins.includes(originOf(url))) {
      return `${originOf(url)} is outside this site, so you stay where you are.`;
    }
    if (this.rules.mayLeavePage || !this.#home) return null;
    const page = (address: string) => address.split("#")[0];
    // The page that answers a permitted submit becomes the page to stay on.
    if (this.#isSubmitting) this.#home = url;
    return page(url) === page(this.#home) ? null : "You may not leave this page on this visit.";
  }

  refuseRequest(method: string, url: string): string | null {
    if (!isWriteMethod(method)) return null;
    if (this.isReadOnly) return "You may only read this site, so nothing was sent.";
    if (!mayWrite(url, this.rules.writableHosts)) return `Nothing may be sent to ${originOf(url)}.`;
    return this.#submitsLeft === null || this.#isSubmitting
      ? null
      : "You may not send data now, so nothing was sent.";
  }
}
