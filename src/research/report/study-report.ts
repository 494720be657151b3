import type { StudyResults } from "../outcomes/study-results.js";
import { validityOf } from "../outcomes/validity.js";
import { codebookOf, filesOf } from "./data-table.js";
import { reportHtml } from "./report-html.js";
import { cellsTable, contrastsTable, estimatesTable, transitionsTable } from "./result-tables.js";
import { summaryOf } from "./summary.js";
import { answersTable, stepsTable, walksTable } from "./walk-tables.js";

/** The report, and the data files by name. Plotting and language detection are slow to load: import this late. */
export function renderStudy(results: StudyResults): { html: string; data: Record<string, string> } {
  const summary = summaryOf(results);
  const validity = validityOf(results);
  const tables = [
    walksTable(results, validity),
    stepsTable(results),
    answersTable(results),
    cellsTable(results, validity),
    estimatesTable(results, summary),
    contrastsTable(summary),
    transitionsTable(results),
  ];
  return {
    html: reportHtml(results, summary, validity, tables),
    data: filesOf([...tables, codebookOf(tables)]),
  };
}
