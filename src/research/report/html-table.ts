import { html } from "hono/html";
import type { Markup } from "../../report/html-page.js";

/** It scrolls sideways on a narrow screen, by keyboard too. The first column names the row. */
export function htmlTable(
  label: string,
  header: readonly string[],
  rows: readonly (readonly (string | number | Markup)[])[],
  className = "figures",
): Markup {
  const line = ([name, ...values]: (typeof rows)[number]) =>
    html`<tr><th scope="row"><bdi>${name}</bdi></th>${values.map((value) => html`<td>${value}</td>`)}</tr>\n`;
  return html`<div class="scroll" role="group" aria-label="${label}" tabindex="0"><table class="${className}">
<thead><tr>${header.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
<tbody>${rows.map(line)}</tbody></table></div>`;
}
