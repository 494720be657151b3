import type { Sighting } from "../../trace/finding.js";

/** What a detector saw, before it has a picture. */
export type Fault = Omit<Sighting, "grounded" | "jpeg_base64">;

/** An address as a title gives it: without the origin when that is the page's own. */
export function shortAddress(url: string, page: string): string {
  if (!/^https?:/.test(url) || !URL.canParse(url)) return url.slice(0, 30);
  const { origin, pathname, search } = new URL(url);
  return `${page.startsWith(`${origin}/`) ? "" : origin}${pathname}${search}`;
}

export function brokenLink(
  page: string,
  target: string,
  answer: number | string,
  element: string | null,
): Fault {
  return {
    kind: "broken link",
    severity: typeof answer === "number" && answer < 500 ? "medium" : "high",
    url: page,
    element,
    title: `The link to ${shortAddress(target, page)} is broken`,
    evidence: `GET ${target}: ${answer}`,
  };
}

export function brokenImage(page: string, source: string, why: string, element: string | null): Fault {
  return {
    kind: "broken image",
    severity: "medium",
    url: page,
    element,
    title: `The image ${shortAddress(source, page)} does not load`,
    evidence: `${source}: ${why}`,
  };
}
