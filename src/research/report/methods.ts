import { basename } from "node:path";
import { html } from "hono/html";
import { VERSION } from "../../config/package.js";
import type { Markup } from "../../report/html-page.js";
import type { Questionnaire } from "../instruments/questionnaire.js";
import type { StudyResults } from "../outcomes/study-results.js";
import type { StudyDefinition } from "../study/schema.js";
import { htmlTable } from "./html-table.js";
import { counted, NO_VALUE } from "./numbers.js";

const distinct = (values: readonly (string | null | undefined)[]) =>
  [...new Set(values.filter((value) => typeof value === "string"))].join(", ");

const shellWord = (word: string) =>
  /^[\w./][\w./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** Written from what was stored with the study and its walks, never from today's files. */
export function methodsOf(results: StudyResults): Markup {
  const { study, cells, analysis } = results;
  const { definition } = study;
  const walks = cells.flatMap((cell) => cell.walks);
  const sessions = walks.map(({ trace }) => trace.session);
  const times = sessions.map(({ start_time }) => start_time.toISOString().slice(0, 10)).sort();
  const tests = distinct(
    analysis.outcomes.flatMap(({ contrasts, interactions }) =>
      [...contrasts, ...interactions].map(({ test }) => test),
    ),
  );
  const conditions = definition.cells.map(
    ({ traits, model, temperature, instructions, url, messages }, index) => [
      cells[index]?.label ?? "",
      temperature === null ? model : `${model}, temperature ${temperature}`,
      Object.entries(traits)
        .map(([trait, value]) => `${trait}: ${value}`)
        .join(", ") || "drawn",
      url ?? canvasOf(messages),
      instructions ?? NO_VALUE,
    ],
  );
  const record = [
    ["Study", `${study.name} (${study.study_id})`],
    ["Walks began (UTC)", [...new Set([times[0], times.at(-1)])].join(" to ") || NO_VALUE],
    ["Seed", definition.seed],
    ["Models", distinct(definition.cells.map(({ model }) => model))],
    ["Planned with", `voidwalk ${definition.versions.voidwalk}, Node ${definition.versions.node}`],
    ["Walked with", `voidwalk ${distinct(sessions.map(({ version }) => version)) || NO_VALUE}`],
    ["Analysed with", `voidwalk ${VERSION}`],
    ["Study SHA-256", html`<code>${definition.hashes.study}</code>`],
    ["Persona config SHA-256", html`<code>${definition.hashes.persona_config}</code>`],
    ["Prompts SHA-256", html`<code>${definition.hashes.prompts}</code>`],
  ];
  return html`<h3>Design</h3>
<p>${designOf(definition)}</p>
${htmlTable("Conditions", ["Cell", "Model", "Traits", "Site", "Added instructions"], conditions, "prose")}
${definition.questionnaires.map(questionnaireOf)}
<h3>Analysis</h3>
<p>Walks that share a unit (a persona's visits, its friends, and all who share a canvas) were averaged first, and steps
were never treated as observations. A friend's traits are drawn, whatever the cell fixes. Failed and unfinished walks
were left out. Each level was compared with its factor's first level, averaging over other factors with equal weights, and each two
factors were tested for an interaction. ${tests ? `The tests, all two-sided, were: ${tests}.` : "No test was possible."}
Holm's correction covers ${counted(analysis.familySize, "test")} across all outcomes, at α = ${analysis.alpha}.
Intervals are at 95% and uncorrected: Student's t for means and Wilson's for proportions, and for differences those
of the t test or Newcombe's.</p>
<h3>Record</h3>
${htmlTable("Record", ["Item", "Value"], record, "prose")}
<h3>To run it again</h3>
<p>With the same version, study file and persona config, and an empty database:</p>
<pre>voidwalk study run ${shellWord(basename(study.file))}
voidwalk study report ${study.name}</pre>
<p>The seed fixes the personas and their order. Offline walks on private canvases repeat exactly. A language model, a
shared canvas or a live site may give other walks; <code>voidwalk replay SESSION</code> reproduces a stored one.</p>`;
}

function designOf(definition: StudyDefinition): string {
  const { factors, cells, walks_per_cell, paired, visits, isolation, group_size, friends, max_actions } =
    definition;
  const crossed = factors.map(({ name, levels }) => `${name} (${levels.join(", ")})`).join(" × ");
  const shares = (title: string, byTrait: StudyDefinition["quotas"]) =>
    Object.entries(byTrait).map(
      ([trait, values]) =>
        `${title} for ${trait}: ${Object.entries(values)
          .map((entry) => entry.join(" "))
          .join(", ")}.`,
    );
  const canvases = {
    private: "Each persona had a private canvas in the sandbox.",
    shared: `Groups of ${group_size} shared a canvas in the sandbox, and each group is one unit.`,
    none: "Walks on a live URL could not be isolated from each other.",
  };
  return [
    `The study has ${counted(cells.length, "cell")}${crossed && `, from ${crossed}`}, with ${counted(walks_per_cell, "generated persona")} in each.`,
    paired
      ? "It is paired: every cell has the same personas, apart from traits that it fixes."
      : "Each cell has its own personas.",
    ...shares("Quotas", definition.quotas),
    ...shares("Weights", definition.weights),
    `Each persona made ${counted(visits, "visit")} to a ${definition.site} site, of at most ${counted(max_actions, "action")}, and could invite ${friends ? `up to ${counted(friends, "friend")}` : "nobody"}.`,
    canvases[isolation],
    "The running order was randomised from the seed. Moods are the walkers' own reports.",
  ].join(" ");
}

function canvasOf(messages: readonly string[] | null): Markup | string {
  if (messages === null) return "The sandbox's starting messages";
  if (messages.length === 0) return "An empty canvas";
  return html`<details><summary>${counted(messages.length, "message")}</summary>
<ul>${messages.map((message) => html`<li dir="auto">${message}</li>`)}</ul></details>`;
}

function questionnaireOf({ name, when, scale, items }: Questionnaire): Markup {
  const note = ({ type, reverse }: Questionnaire["items"][number]) =>
    type === "text" ? " (free text)" : reverse ? " (reversed)" : "";
  return html`<p>The questionnaire “${name}” was given ${when.join(" and ")} the walk, with ratings from ${scale.min}
(${scale.low}) to ${scale.max} (${scale.high}):</p>
<ol>${items.map((item) => html`<li><bdi>${item.text}</bdi>${note(item)}</li>`)}</ol>`;
}
