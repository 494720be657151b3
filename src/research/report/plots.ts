import * as Plot from "@observablehq/plot";
import { html, raw } from "hono/html";
import { parseHTML } from "linkedom";
import { Random } from "../../persona/random.js";
import type { Markup } from "../../report/html-page.js";
import { transitionsOf, unitMeans, valenceByStep } from "../outcomes/mood-figures.js";
import type { CellResults } from "../outcomes/study-results.js";
import { groupBy } from "../study/attempts.js";
import type { OutcomeSummary } from "./summary.js";

const WIDTH = 860;
const LABEL_MARGIN = 340;
const MATRIX_MOODS = 12;
const MARK = "var(--link)";
const COLOURS = ["#3d7fd6", "#d9730d", "#1f9e77", "#cc5fa0", "#8a6fd1", "#a88a00", "#d1493f", "#7c8594"];
const DASHES = ["none", "7 4", "2 3"];

function figure(label: string, caption: Markup | string, options: Plot.PlotOptions): Markup {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const svg = Plot.plot({
    document,
    width: WIDTH,
    className: "plot",
    style: { fontSize: "13px" },
    ...options,
  });
  svg.setAttribute("aria-hidden", "true");
  return html`<figure><div class="scroll" role="img" aria-label="${label}" tabindex="0">${raw(svg.outerHTML)}</div>
<figcaption>${caption}</figcaption></figure>`;
}

/** A row for each label. Rows go by number, since two labels may read alike. */
function rowsLayout(labels: readonly string[], rowHeight: number, marks: Plot.Markish[]): Plot.PlotOptions {
  const names = Plot.axisY([...labels.keys()], {
    text: (row: number) => labels[row],
    tickSize: 0,
    lineWidth: 24,
    textOverflow: "ellipsis-middle",
  });
  return {
    height: labels.length * rowHeight + 56,
    marginLeft: LABEL_MARGIN,
    marginRight: 30,
    marginTop: 8,
    marginBottom: 48,
    y: { domain: [labels.length - 0.5, -0.5], label: null },
    marks: [names, ...marks],
  };
}

const whiskers = (rows: readonly { ci: { low: number; high: number } | null }[]) =>
  Plot.ruleY(
    rows.flatMap(({ ci }, row) => (ci ? [{ ...ci, row }] : [])),
    { y: "row", x1: "low", x2: "high", strokeWidth: 2 },
  );

export function meansPlot(outcome: OutcomeSummary, cells: readonly CellResults[]): Markup | undefined {
  const { label, kind, column } = outcome;
  const jitter = new Random("jitter");
  const points = cells.flatMap(({ walks }, row) =>
    unitMeans(walks, ({ values }) => values[column] ?? null).map((value) => ({
      value,
      row: row + (jitter.float() - 0.5) * 0.6,
    })),
  );
  if (points.length === 0) return undefined;
  const means = outcome.cells.flatMap(({ mean }, row) => (mean === null ? [] : [{ mean, row }]));
  return figure(
    `${label} in each cell`,
    "Each cell's mean and 95% interval. A faint dot is one independent unit.",
    {
      ...rowsLayout(
        outcome.cells.map((cell) => cell.label),
        44,
        [
          Plot.dot(points, { x: "value", y: "row", r: 3.5, fill: MARK, fillOpacity: 0.4 }),
          whiskers(outcome.cells),
          Plot.dot(means, { x: "mean", y: "row", r: 5, fill: "currentColor", stroke: "var(--paper)" }),
        ],
      ),
      x: {
        label,
        labelArrow: false,
        grid: true,
        inset: 10,
        ...(kind === "proportion" ? { domain: [0, 1], tickFormat: ".0%" } : { nice: true }),
      },
    },
  );
}

export function forestPlot({ label, kind, comparisons }: OutcomeSummary): Markup | undefined {
  const estimates = comparisons.flatMap(({ estimate, significant }, row) =>
    estimate === null ? [] : [{ estimate, row, fill: significant ? "currentColor" : "var(--paper)" }],
  );
  if (estimates.length === 0) return undefined;
  const labels = comparisons.map(({ terms }) =>
    terms.map(({ factor, level, reference }) => `${factor}: ${level} vs ${reference}`).join("\n× "),
  );
  const caption = "Differences with 95% intervals. A filled dot is significant after Holm's correction.";
  return figure(`Differences in ${label}`, caption, {
    ...rowsLayout(labels, 38, [
      Plot.ruleX([0], { strokeOpacity: 0.6, strokeDasharray: "4 3" }),
      whiskers(comparisons),
      Plot.dot(estimates, { x: "estimate", y: "row", r: 5, fill: "fill", stroke: "currentColor" }),
    ]),
    color: { type: "identity" },
    x: {
      label: kind === "proportion" ? "Difference in percentage points" : "Difference",
      percent: kind === "proportion",
      labelArrow: false,
      grid: true,
      nice: true,
      inset: 10,
    },
  });
}

export function valencePlot(cells: readonly CellResults[]): Markup | undefined {
  const lines = cells.map(({ label, walks }, index) => ({
    label,
    points: valenceByStep(walks),
    stroke: COLOURS[index % COLOURS.length],
    strokeDasharray: DASHES[Math.floor(index / COLOURS.length) % DASHES.length],
  }));
  const all = lines.flatMap(({ points }) => points);
  if (all.length === 0) return undefined;
  const lastStep = all.reduce((last, { step }) => Math.max(last, step), 1);
  const legend = lines.map(
    ({ label, stroke, strokeDasharray }) =>
      html`<li><svg width="26" height="8" aria-hidden="true"><path d="M0 4h26" stroke="${stroke}" stroke-width="3" stroke-dasharray="${strokeDasharray}"/></svg> <bdi>${label}</bdi></li>`,
  );
  const caption = html`<ul class="legend">${legend}</ul>Mean valence of the units still walking, from arrival (step 0). Dots
shrink as walkers leave, so a line may move because of who is left. It is not tested.`;
  return figure("Valence over steps in each cell", caption, {
    height: 340,
    marginLeft: 50,
    marginTop: 30,
    marginBottom: 48,
    x: {
      label: "Step",
      labelArrow: false,
      domain: [0, lastStep],
      ticks: Math.min(lastStep, 10),
      tickFormat: "d",
      inset: 10,
    },
    y: { label: "Valence", labelArrow: false, domain: [-1, 1], grid: true },
    r: { range: [0, 5] },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.4 }),
      ...lines.flatMap(({ points, stroke, strokeDasharray }) => [
        Plot.line(points, { x: "step", y: "valence", stroke, strokeDasharray, strokeWidth: 2 }),
        Plot.dot(points, { x: "step", y: "valence", r: "units", fill: stroke }),
      ]),
    ],
  });
}

export function transitionsPlot(cells: readonly CellResults[]): Markup | undefined {
  const all = transitionsOf(cells.flatMap(({ walks }) => walks));
  const mentions = all.flatMap(({ from, to, count }) => [from, to].map((mood) => ({ mood, count })));
  const moods = [...groupBy(mentions, ({ mood }) => mood)]
    .map(([mood, own]) => ({ mood, total: own.reduce((total, { count }) => total + count, 0) }))
    .sort((a, b) => b.total - a.total)
    .slice(0, MATRIX_MOODS)
    .map(({ mood }) => mood);
  const shown = all.filter(({ from, to }) => moods.includes(from) && moods.includes(to));
  if (shown.length === 0) return undefined;
  const words = { tickSize: 0, lineWidth: 7, textOverflow: "ellipsis" } as const;
  const caption = `Reflections in all cells, by the mood before and after, for up to ${MATRIX_MOODS} of the commonest moods. The diagonal is no change.`;
  return figure("Transitions between moods", caption, {
    height: moods.length * 32 + 110,
    marginLeft: 130,
    marginBottom: 100,
    marginTop: 10,
    x: { domain: moods },
    y: { domain: moods },
    opacity: { type: "sqrt", range: [0.04, 0.5] },
    marks: [
      Plot.axisX({ ...words, tickRotate: -35, label: "To" }),
      Plot.axisY({ ...words, label: "From" }),
      Plot.cell(shown, { x: "to", y: "from", fill: MARK, fillOpacity: "count", rx: 3 }),
      Plot.text(shown, { x: "to", y: "from", text: "count" }),
    ],
  });
}
