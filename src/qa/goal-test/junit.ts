import type { Envelope } from "./envelope.js";

// XML 1.0 cannot hold these at all, even escaped.
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escaped(text: string): string {
  return text
    .replace(FORBIDDEN, "\uFFFD")
    .replace(/[<>&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const seconds = (ms: number) => (ms / 1000).toFixed(3);

type Case = Envelope & { file?: string | null };

export function junitXml(tests: readonly Case[]): string {
  const count = (wanted: Envelope["outcome"]) => tests.filter(({ outcome }) => outcome === wanted).length;
  const time = seconds(tests.reduce((total, { elapsedMs }) => total + elapsedMs, 0));
  const totals = `name="voidwalk" tests="${tests.length}" failures="${count("fail")}" errors="${count("error")}" time="${time}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...tests.flatMap(caseLines),
    "  </testsuite>",
    "</testsuites>",
    "",
  ].join("\n");
}

function caseLines({ goal, file, outcome, evidence, elapsedMs, finalUrl, warnings }: Case): string[] {
  const tag = outcome === "fail" ? "failure" : "error";
  const output = [evidence, ...(finalUrl ? [`Final page: ${finalUrl}`] : []), ...warnings].join("\n");
  return [
    `    <testcase name="${escaped(goal ?? "test")}" classname="${escaped(file ?? "voidwalk")}" time="${seconds(elapsedMs)}">`,
    ...(outcome === "pass"
      ? []
      : [`      <${tag} message="${escaped(evidence)}">${escaped(evidence)}</${tag}>`]),
    `      <system-out>${escaped(output)}</system-out>`,
    "    </testcase>",
  ];
}
