import { loadSettings } from "../../config/settings.js";
import { markdownReport } from "../../report/markdown.js";
import { zipReport } from "../../report/zip.js";
import { readSession, type SessionRecord } from "../../store/read-session.js";
import { withStore } from "../../store/store.js";
import { notify, toJson } from "../output.js";
import { writeOutput } from "../write-output.js";

const RENDERERS = {
  zip: zipReport,
  md: markdownReport,
  json: (record: SessionRecord) => `${toJson(record, 2)}\n`,
};

type Format = keyof typeof RENDERERS;

export async function report(session: string, flags: { format?: Format; out?: string }): Promise<void> {
  const settings = loadSettings();
  const ending = flags.out?.split(".").at(-1)?.toLowerCase() ?? "";
  const format = flags.format ?? (isFormat(ending) ? ending : "zip");
  const record = await withStore(settings, notify, ({ db }) => readSession(db, session));
  writeOutput(RENDERERS[format](record), flags.out, settings.home, `${record.session.session_id}.${format}`);
}

function isFormat(name: string): name is Format {
  return Object.hasOwn(RENDERERS, name);
}
