import type { Evidence } from "../../browser/evidence.js";
import { isWriteMethod } from "../../browser/rules.js";
import { brokenImage, brokenLink, type Fault, shortAddress } from "./fault.js";

export type FailedRequest = Extract<Evidence, { kind: "failed request" }>;
export type ScriptError = Exclude<Evidence, FailedRequest>;

/** What browsers and common clients say when a request came to nothing. */
const NO_ANSWER = /failed to fetch|network ?error|load failed|failed to load|XMLHttpRequest|net::ERR_/i;
const NOT_JSON = /not valid JSON|end of JSON|Unexpected token '<'/;
/** BiDi gives a logged Error object as the bare word "error", without its message. */
const LOGGED_OBJECT = /(^| )error$/;
/** The site saying no on purpose: bad input, a login, a conflict, a rate limit. */
const REFUSALS: readonly (number | null)[] = [400, 401, 402, 403, 407, 409, 413, 422, 429];

export function isAboutNoAnswer({ text }: ScriptError): boolean {
  return NO_ANSWER.test(text);
}

function logsAnObject({ kind, text }: ScriptError): boolean {
  return kind === "console error" && LOGGED_OBJECT.test(text);
}

function isRefusal({ status, destination }: FailedRequest): boolean {
  // Nobody fills in a form to get a script or a picture, so only a challenge or a limit excuses those.
  const isAsked = ["", "page", "document", "iframe"].includes(destination);
  return isAsked ? REFUSALS.includes(status) : status === 401 || status === 407 || status === 429;
}

function isFavicon({ url }: FailedRequest): boolean {
  return URL.canParse(url) && new URL(url).pathname === "/favicon.ico";
}

/** Whether an error is only the page's account of a request that failed. */
function isEcho(error: ScriptError, request: FailedRequest): boolean {
  if (request.destination === "image" || isFavicon(request)) return false;
  // A refusal that ends in an uncaught exception was not handled.
  if (isRefusal(request)) return error.kind === "console error";
  const { text } = error;
  const path = URL.canParse(request.url) ? new URL(request.url).pathname : "";
  if (path.length > 1 && text.includes(path)) return true;
  if (request.destination === "script") return /is not defined|dynamically imported/.test(text);
  if (request.destination !== "") return false;
  return (
    logsAnObject(error) ||
    NO_ANSWER.test(text) ||
    NOT_JSON.test(text) ||
    new RegExp(`\\b${request.status}\\b`).test(text)
  );
}

function messageIn({ text }: ScriptError): string {
  return (text.trim().split("\n")[0] ?? "").replace(/^Uncaught (\(in promise\) )?/, "");
}

interface Whereabouts {
  page: string;
  /** Where the walker was before, and so where a link it followed stands. Null at the start. */
  previous: string | null;
}

/** Turns the evidence of one action into faults, each under one kind. */
export function triage(evidence: readonly Evidence[], where: Whereabouts): Fault[] {
  const requests = evidence.filter((one) => one.kind === "failed request");
  const errors = evidence.filter((one) => one.kind !== "failed request");
  const thrown = errors.filter(({ kind }) => kind === "exception").map(messageIn);
  const isLoggedAndThrown = (error: ScriptError) =>
    error.kind === "console error" &&
    thrown.some(
      (message) => logsAnObject(error) || error.text.includes(message.replace(/^\w*Error: (?=.)/, "")),
    );
  return [
    ...requests
      .filter((request) => !isRefusal(request) && !isFavicon(request))
      .map((request) => requestFault(request, where)),
    ...errors
      .filter((error) => !isLoggedAndThrown(error) && !requests.some((request) => isEcho(error, request)))
      .map((error) => errorFault(error, where.page)),
  ];
}

function requestFault(request: FailedRequest, { page, previous }: Whereabouts): Fault {
  const { url, method, destination, status, error } = request;
  const answer = status ?? error ?? "no answer";
  if (destination === "image") return brokenImage(page, url, String(answer), null);
  const isPage = destination === "page";
  const evidence = `${method} ${url}: ${answer}`;
  if (isPage && !isWriteMethod(method)) {
    if (previous) return brokenLink(previous, url, answer, null);
    const title = `The page ${shortAddress(url, url)} does not load`;
    return { kind: "page never loads", severity: "critical", url, element: null, title, evidence };
  }
  const from = (isPage && previous) || page;
  const isSerious = (status ?? 0) >= 500 || destination === "script" || isWriteMethod(method);
  return {
    kind: "failed request",
    severity: isSerious ? "high" : "medium",
    url: from,
    element: null,
    title: `${method} ${shortAddress(url, from)} fails`,
    evidence,
  };
}

function errorFault(error: ScriptError, url: string): Fault {
  const message = error.text === "error" ? "" : messageIn(error);
  return {
    kind: error.kind,
    severity: error.kind === "exception" ? "high" : "low",
    url,
    element: null,
    title:
      message ||
      `An error is reported by ${shortAddress(error.source?.replace(/:\d+$/, "") ?? "a script", url)}`,
    evidence: error.source ? `${error.text}\nat ${error.source}` : error.text,
  };
}
