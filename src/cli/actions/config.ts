import { explainSettings } from "../../config/explain.js";
import type { SettingFlags } from "../../config/settings.js";
import { table } from "../../run/reporters/terminal-text.js";
import { printResult, type ReporterName } from "../output.js";

const MAX_CELL = 100;

export function config(flags: SettingFlags & { reporter: ReporterName }): void {
  const { files, values } = explainSettings({ ...flags, needsModel: false });
  printResult(flags.reporter, { files, values }, () => {
    const rows = values.map(({ key, value, source }) => [key, source, spelled(value)]);
    return [
      `Project file    ${files.project ?? "none"}`,
      `User file       ${files.user ?? "none"}`,
      `Persona config  ${files.persona_config}`,
      "",
      table(["Key", "Source", "Value"], rows, MAX_CELL),
    ].join("\n");
  });
}

function spelled(value: unknown): string {
  if (value === null || value === "") return "(unset)";
  return typeof value === "string" ? value : JSON.stringify(value);
}
