import { unescape as decode } from "node:querystring";
import { z } from "zod";
import { messageOf, UsageError, VoidwalkError } from "../../config/errors.js";
import { isLoopback } from "../../config/hosts.js";
import { clip, singleLine } from "../../trace/text.js";
import { CommandError } from "../bidi.js";

const REQUEST_MS = 40_000;

const replySchema = z.object({ value: z.unknown() });
const errorSchema = z.object({ error: z.string(), message: z.string() });

/** A WebDriver server or Grid. Its login is kept apart from its address, so that no message can hold it. */
export class Endpoint {
  /** Without the login, and with no trailing slash. */
  readonly address: string;
  readonly #url: URL;

  constructor(url: string) {
    // Not quoted: in a malformed URL there is no telling which part is the password.
    if (!/^https?:\/\/[^/?#]+(\/[^@?#]*)?$/i.test(url) || !URL.canParse(url)) {
      throw new UsageError(
        "setting_invalid",
        "SELENIUM_REMOTE_URL must look like http://user:password@host:4444, with special characters in the " +
          "password percent-encoded.",
      );
    }
    this.#url = new URL(url);
    this.address = this.#url.origin + this.#url.pathname.replace(/\/+$/, "");
  }

  get isLoopback(): boolean {
    return isLoopback(this.#url.hostname);
  }

  headers(): Record<string, string> {
    const { username, password } = this.#url;
    const login = Buffer.from(`${decode(username)}:${decode(password)}`).toString("base64");
    return {
      "content-type": "application/json",
      ...((username || password) && { authorization: `Basic ${login}` }),
    };
  }

  /**
   * Where to try a socket that a session names. A server names itself as it sees itself, so the address that is
   * known to reach it comes first. Only that one gets the login.
   */
  socketUrls(named: unknown): string[] {
    if (typeof named !== "string" || !URL.canParse(named)) return [];
    const { pathname, search, hostname } = new URL(named);
    const known = Object.assign(new URL(this.#url.href.replace(/^http/, "ws")), { pathname, search });
    return isLoopback(hostname) && !this.isLoopback ? [known.href] : [known.href, named];
  }

  async request(
    method: "GET" | "POST" | "DELETE",
    path: string,
    body?: object,
    signal = AbortSignal.timeout(REQUEST_MS),
  ): Promise<unknown> {
    const options = { method, headers: this.headers(), body: body && JSON.stringify(body), signal };
    const response = await fetch(this.address + path, options).catch((error: unknown) => {
      const why = messageOf(error instanceof Error && error.cause ? error.cause : error);
      throw this.#unusable(`cannot be reached (${why})`, "Check that it is running");
    });
    if (response.status === 401 || response.status === 403)
      throw this.#unusable(`refused access (HTTP ${response.status})`, "Check the user and password");
    const reply = replySchema.safeParse(await response.json().catch(() => null)).data;
    if (response.ok && reply) return reply.value;
    const failure = errorSchema.safeParse(reply?.value).data;
    if (failure) throw new CommandError(failure.error, clip(singleLine(failure.message), 400));
    throw this.#unusable(`does not speak WebDriver (HTTP ${response.status})`, "Check its port and path");
  }

  #unusable(problem: string, remedy: string): VoidwalkError {
    return new VoidwalkError(
      "browser_remote",
      `The remote browser at ${this.address} ${problem}. ${remedy}, or unset SELENIUM_REMOTE_URL.`,
    );
  }
}
