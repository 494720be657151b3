import { mayWrite } from "../../config/hosts.js";
import { table } from "../../run/reporters/terminal-text.js";
import { ceilingOf } from "./budget.js";
import type { StudyPlan } from "./plan.js";

/** What a researcher should know of a design before paying for it. */
export function cautionsFor({ definition: { cells, isolation }, walks }: StudyPlan): string[] {
  const readOnly = walks.find(({ spec }) => !mayWrite(spec.url, spec.writable_hosts))?.spec.url;
  return [
    cells.some(({ model }) => model === "offline") &&
      "Offline walkers follow seeded rules, and ignore temperature and instructions. They say nothing about a language model.",
    isolation === "none" && "Walks on a url are not isolated: each may see what the others left there.",
    readOnly &&
      `Read-only: walkers will not post. If ${new URL(readOnly).host} is yours, add it to writable_hosts.`,
  ].filter((caution) => typeof caution === "string");
}

export function previewOf(plan: StudyPlan) {
  return {
    ...plan.definition,
    walks: plan.walks.length,
    ceiling: ceilingOf(plan),
    cautions: cautionsFor(plan),
  };
}

export function describePreview(preview: ReturnType<typeof previewOf>): string {
  const { name, question, seed, factors, cells, walks, paired, visits, group_size, ceiling } = preview;
  const rows = cells.map(({ levels, model, temperature, url, messages }) => [
    ...factors.map((factor) => levels[factor.name] ?? ""),
    temperature === null ? model : `${model} at ${temperature}`,
    url ?? (messages ? `sandbox, ${messages.length} message(s)` : "sandbox"),
    walks / cells.length,
  ]);
  const design = [
    paired ? "paired" : "unpaired",
    {
      private: "private canvases",
      shared: `groups of ${group_size} on shared canvases`,
      none: "not isolated",
    }[preview.isolation],
    ...(visits > 1 ? [`${visits} visits each`] : []),
    `seed ${seed}`,
  ];
  return [
    question ? `${name}: ${question}` : name,
    table([...factors.map((factor) => factor.name), "Mind", "Place", "Walks"], rows),
    [
      `${walks} walks in ${cells.length} cells: ${design.join(", ")}.`,
      `Outcomes: ${preview.outcomes.join(", ")}.`,
      `Cost ceiling: $${ceiling.cost_usd.toFixed(2)} and ${ceiling.tokens} tokens. A model with no known price is held by the tokens alone.`,
      ...preview.cautions,
    ].join("\n"),
  ].join("\n\n");
}
