import { createHash } from "node:crypto";
import type { Sighting } from "./finding.js";

// Stored findings are matched by these rules, so changing one makes known findings new.

const LOOPBACK = /\b(?:localhost|127(?:\.\d{1,3}){3})(?::(\d+))?|\[::1\](?::(\d+))?/g;
const FIRST_EPHEMERAL_PORT = 32_768;
const VOLATILE = [
  /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi,
  /\b\d{4}-\d\d-\d\d(?:[T ][\d:.]+(?:Z|[+-]\d\d:?\d\d)?)?/g,
  /\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? (?:\w{3} \d\d|\d\d \w{3}) \d{4}/g,
  // A bundler's hash, which may hold no digit: index-BxKqPzTw.js.
  /(?<=[.-])(?=[\w-]{1,7}[A-Z\d])[\w-]{8}(?=\.(?:m?js|css)\b)/g,
  /(?<![a-z\d])(?:(?=[a-z]*\d[a-z]*\d)[a-z\d]{8,}|(?=[a-f]*\d)[a-f\d]{6,})(?![a-z\d])/gi,
  /\d+(?:[.,:]\d+)*/g,
];

/** Text without case, spacing or quotation marks. */
export function bareWords(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Quotation_Mark}\p{Cf}`\\]/gu, "");
}

/** Text without what changes from run to run: ids, hashes, times, numbers and query values. */
export function steady(text: string): string {
  const bare = text.replace(LOOPBACK, "localhost").replace(/([?&][^\s=&?]+)=[^\s&#]*/g, "$1");
  return VOLATILE.reduce((rest, pattern) => rest.replace(pattern, "*"), bare);
}

/** The site a page belongs to. A port that the system handed out says nothing about which site it is. */
export function siteOf(url: string): string {
  if (!URL.canParse(url)) return "";
  return new URL(url).host.replace(/^www\./, "").replace(LOOPBACK, (_host, v4?: string, v6?: string) => {
    const port = Number(v4 ?? v6);
    return port < FIRST_EPHEMERAL_PORT ? `localhost:${port}` : "localhost";
  });
}

/** A page's path, with the route of an application that keeps it in the fragment. */
export function pageOf(url: string): string {
  if (!URL.canParse(url)) return steady(url);
  const { pathname, hash } = new URL(url);
  return steady(pathname.replace(/\/$/, "") + (/^#!?\/./.test(hash) ? hash : ""));
}

type Identity = Pick<Sighting, "kind" | "url" | "element" | "title" | "evidence">;

/** The same for every sighting of one fault: by any walker, in any run, and on any page that shows it. */
export function fingerprintOf(sighting: Identity): string {
  const identity = JSON.stringify([siteOf(sighting.url), sighting.kind, ...subjectOf(sighting)]);
  return createHash("sha256").update(identity).digest("hex").slice(0, 16);
}

function subjectOf({ kind, url, element, title, evidence }: Identity): string[] {
  switch (kind) {
    case "complaint":
      return [pageOf(url), [evidence, element ?? "", title].map(wording).find(Boolean) ?? ""];
    case "page never loads":
      return [pageOf(url)];
    case "dead click":
      return [steady(element ?? title)];
    case "accessibility":
      // The rule's id comes first. Its wording changes with axe-core's version.
      return [title.split(":")[0] ?? "", steady(element ?? "")];
    default:
      return [steady(title)];
  }
}

function wording(text: string): string {
  return bareWords(steady(text)).replace(/[.!…。]+$/, "");
}
