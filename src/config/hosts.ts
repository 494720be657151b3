import { z } from "zod";

export function isLoopback(hostname: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(hostname);
}

/** Reads an http(s) URL. Without a scheme, local names and addresses get http and the rest https. */
export function parseWebUrl(input: string): URL | null {
  const typed = input.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d+([/?#]|$))/i.test(typed);
  const candidate = hasScheme ? typed : `http://${typed}`;
  if (!URL.canParse(candidate)) return null;
  const url = new URL(candidate);
  if (url.protocol !== "http:" && url.protocol !== "https:") return null;
  const isLocal = isLoopback(url.hostname) || /^[\d.]+$|^[^.]+$/.test(url.hostname);
  return hasScheme || isLocal ? url : new URL(`https://${typed}`);
}

export const endpointUrl = z.string({ error: "must be a URL" }).transform((input, context) => {
  const url = parseWebUrl(input);
  if (url) return url.href;
  context.addIssue({ code: "custom", message: "must be an http or https URL, such as https://example.org" });
  return z.NEVER;
});

/** A page to walk. It is stored and shown, so it may not carry a login. */
export const webUrl = endpointUrl.refine(
  (url) => !new URL(url).username,
  "must not hold a user or password. Give them in web_config.credentials, which keeps them out of the trace",
);

/** A host name with an optional port. A whole URL is cut down to that. */
export const hostEntry = z.string({ error: "must be a host name" }).transform((input, context) => {
  const url = input.includes("*") ? null : parseWebUrl(input);
  if (url) return url.host;
  context.addIssue({ code: "custom", message: "must be a host name without wildcards, such as example.org" });
  return z.NEVER;
});

/** Walkers write only to loopback and to hosts the operator listed. */
export function mayWrite(url: string, writableHosts: readonly string[]): boolean {
  if (!URL.canParse(url)) return false;
  const { hostname, host } = new URL(url);
  return isLoopback(hostname) || writableHosts.includes(hostname) || writableHosts.includes(host);
}

/** Moves an address from one origin to another, and leaves any other text alone. */
export function onOrigin(address: string, from: string, to: string): string {
  const rest = address.slice(from.length);
  if (!address.startsWith(from) || !/^([/?#]|$)/.test(rest) || rest.startsWith("//")) return address;
  return `${to}${rest.startsWith("/") ? "" : "/"}${rest}`;
}

/** Where a file's start goes under `--url`: a bare origin keeps the path, and a longer URL replaces it. */
export function movedStart(from: URL, to: URL): string {
  return to.href === `${to.origin}/` ? onOrigin(from.href, from.origin, to.origin) : to.href;
}
