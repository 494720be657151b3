import { UsageError } from "../../config/errors.js";
import { loadSettings, type SettingFlags, type Settings } from "../../config/settings.js";
import { markdownReport } from "../../report/markdown.js";
import { storyOf } from "../../report/story.js";
import { storyHtml } from "../../report/story-html.js";
import { zipReport } from "../../report/zip.js";
import { readSession, type SessionRecord } from "../../store/read-session.js";
import { withStore } from "../../store/store.js";
import { notify, toJson } from "../output.js";
import { writeOutput } from "../write-output.js";

const RENDERERS = {
  zip: zipReport,
  md: markdownReport,
  html: (record: SessionRecord) => storyHtml(storyOf(record), record),
  json: (record: SessionRecord) => `${toJson(record, 2)}\n`,
};

type Format = keyof typeof RENDERERS;

interface ReportFlags extends SettingFlags {
  format?: Format;
  out?: string;
  translate?: string;
}

export async function report(session: string, flags: ReportFlags): Promise<void> {
  const settings = loadSettings({ ...flags, needsModel: Boolean(flags.translate) });
  const language = flags.translate?.trim();
  const ending = flags.out?.split(".").at(-1)?.toLowerCase() ?? "";
  const format = flags.format ?? (isFormat(ending) ? ending : language ? "html" : "zip");
  if (language && format !== "html") {
    throw new UsageError(
      "translate_format",
      `--translate is for the story, and ${format} keeps the walker's own words. Use --format html.`,
    );
  }
  const record = await withStore(settings, notify, ({ db }) => readSession(db, session));
  const content = language ? await translatedHtml(record, language, settings) : RENDERERS[format](record);
  const suffix = language ? `.${language.replace(/[^\p{L}\d-]+/gu, "-")}` : "";
  writeOutput(content, flags.out, settings.home, `${record.session.session_id}${suffix}.${format}`);
}

function isFormat(name: string): name is Format {
  return Object.hasOwn(RENDERERS, name);
}

async function translatedHtml(record: SessionRecord, language: string, settings: Settings): Promise<string> {
  const [{ withModelCalls }, { translateStory }] = await Promise.all([
    import("../model-calls.js"),
    import("../../report/translate.js"),
  ]);
  const story = await withModelCalls(settings, (model, call) =>
    translateStory(storyOf(record), language, model, call),
  );
  return storyHtml(story, record);
}
