import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type axeCore from "axe-core";
import { z } from "zod";
import type { Page } from "../../browser/page.js";
import type { Severity } from "../../trace/finding.js";
import type { Fault } from "./fault.js";

declare const axe: typeof axeCore;
declare const voidwalkLoadAxe: () => void;

const SEVERITY_OF_IMPACT: Readonly<Record<string, Severity>> = { critical: "high", serious: "medium" };

const violationsSchema = z.array(
  z.object({ title: z.string(), impact: z.string(), element: z.string(), evidence: z.string() }),
);

/** A script that leaves axe-core ready in each document. Sending its 600 kB for each would cost more than the audit. */
export async function axeLoader(): Promise<string> {
  const source = await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
  return `() => { globalThis.voidwalkLoadAxe = () => {${source}\n}; }`;
}

/** The page's WCAG A and AA violations. `page` must be isolated, so that the site never meets axe-core. */
export async function audit(page: Page, url: string): Promise<Fault[]> {
  return (await page.evaluate(violationsSchema, auditInPage)).map(({ impact, ...violation }) => ({
    kind: "accessibility",
    severity: SEVERITY_OF_IMPACT[impact] ?? "low",
    url,
    ...violation,
  }));
}

async function auditInPage(): Promise<z.output<typeof violationsSchema>> {
  if (typeof axe === "undefined" || !("run" in axe)) voidwalkLoadAxe();
  // Text that is fading in has no contrast yet.
  const isFading = document
    .getAnimations()
    .some(({ playState, effect }) => playState === "running" && effect?.getTiming().iterations === 1);
  const { violations } = await axe.run(document, {
    runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"],
    rules: { "color-contrast": { enabled: !isFading } },
    resultTypes: ["violations"],
    elementRef: true,
    iframes: false,
    preload: false,
  });
  // axe's own selector is the shortest that is unique, which differs from page to page.
  const describe = (element: HTMLElement | undefined) => {
    if (!element) return "";
    const { localName, id, classList } = element;
    const name = element.getAttribute("name");
    if (id) return `${localName}#${id}`;
    return `${localName}${name ? `[name="${name}"]` : classList[0] ? `.${classList[0]}` : ""}`;
  };
  return violations.flatMap(({ id, help, helpUrl, impact, nodes }) =>
    [...new Map(nodes.toReversed().map((node) => [describe(node.element), node]))]
      .sort(([one], [other]) => one.localeCompare(other))
      .slice(0, 3)
      .map(([element, node]) => ({
        title: `${id}: ${help}`,
        impact: impact ?? "",
        element,
        evidence: [node.html, `at ${node.target.join(" ")}`, node.failureSummary, helpUrl].join("\n"),
      })),
  );
}
