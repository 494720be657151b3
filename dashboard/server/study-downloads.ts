import { strToU8, zipSync } from "fflate";
import type { Context } from "hono";
import type { StudyResults } from "../../src/research/outcomes/study-results.js";

/** The report alone, or zipped with its data. */
export async function downloadStudy(c: Context, results: StudyResults, ending: "html" | "zip") {
  const { renderStudy } = await import("../../src/research/report/study-report.js");
  const { html, data } = renderStudy(results);
  // A study's name has only letters, digits, - and _.
  c.header("Content-Disposition", `attachment; filename="${results.study.name}.${ending}"`);
  if (ending === "html") return c.html(html);
  const files = Object.entries({ "report.html": html, ...data }).map(([name, text]) => [name, strToU8(text)]);
  return c.body(new Uint8Array(zipSync(Object.fromEntries(files))), 200, {
    "Content-Type": "application/zip",
  });
}
