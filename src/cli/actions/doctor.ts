import { EXIT_CODES } from "../../config/errors.js";
import type { SettingFlags } from "../../config/settings.js";
import { printResult, type ReporterName } from "../output.js";
import type { Check } from "./doctor/check.js";
import { examine } from "./doctor/examine.js";

export async function doctor(flags: SettingFlags & { reporter: ReporterName }): Promise<void> {
  const checks = await examine(flags);
  const failed = checks.filter(({ status }) => status === "fail").map(({ name }) => name);
  if (failed.length > 0) process.exitCode = EXIT_CODES.gateFailed;
  const verdict = failed.length > 0 ? `Failed: ${failed.join(", ")}.` : "Ready to walk.";
  printResult(flags.reporter, { ok: failed.length === 0, checks }, () =>
    [...checks.map(lineOf), "", verdict].join("\n"),
  );
}

function lineOf({ name, status, message }: Check): string {
  const lead = status.padEnd(6) + name.padEnd(12);
  return lead + message.replaceAll("\n", `\n${" ".repeat(lead.length)}`);
}
