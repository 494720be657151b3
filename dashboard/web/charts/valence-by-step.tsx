import { useMemo } from "react";
import type { MoodFigures } from "../../api.js";
import { counted, signed } from "../data/format.js";
import { DataTable } from "../parts/data-table.js";
import { Disclosure } from "../parts/disclosure.js";
import { type Draw, NothingRecorded, Picture, wholeTicks } from "./chart.js";

type Mean = MoodFigures["valence_by_step"][number];

const draw: Draw<{ means: Mean[]; lastStep: number }> = (Plot, { means, lastStep }) => {
  const place = { x: "step", y: "valence" };
  const area = (side: (a: number, b: number) => number, fill: string) =>
    Plot.areaY(means, { x: "step", y: ({ valence }) => side(0, valence), fill, fillOpacity: 0.22 });
  return {
    height: 120,
    marginTop: 8,
    marginBottom: 22,
    marginLeft: 24,
    marginRight: 10,
    x: { domain: [0, lastStep], ticks: wholeTicks(lastStep, 4), tickFormat: "d", tickSize: 0, label: null },
    y: { domain: [-1, 1], ticks: [-1, 0, 1], tickFormat: signed, tickSize: 0, label: null, grid: true },
    marks: [
      area(Math.max, "var(--warm-mark)"),
      area(Math.min, "var(--accent-mark)"),
      Plot.line(means, { ...place, stroke: "var(--text)", strokeWidth: 1.25 }),
      means.length === 1 ? Plot.dot(means, { ...place, fill: "var(--text)" }) : null,
      Plot.tip(
        means,
        Plot.pointerX({
          ...place,
          title: ({ step, valence, count }) =>
            `Step ${step}: ${signed(valence)}\n${counted(count, "reflection")}`,
        }),
      ),
    ],
  };
};

/** One small chart for each archetype on shared axes, since a dozen lines in one cannot be told apart. */
export function ValenceByStep({ means }: { means: Mean[] }) {
  const panels = useMemo(() => {
    const lastStep = Math.max(1, ...means.map(({ step }) => step));
    return [...new Set(means.map(({ archetype }) => archetype))].sort().map((archetype) => ({
      archetype,
      lastStep,
      means: means.filter((mean) => mean.archetype === archetype).sort((a, b) => a.step - b.step),
    }));
  }, [means]);
  if (means.length === 0) return <NothingRecorded />;
  return (
    <div className="chart">
      <div className="multiples">
        {panels.map((panel) => (
          <div key={panel.archetype}>
            <h3>
              <bdi>{panel.archetype}</bdi>
            </h3>
            <Picture label={`Mean valence by step: ${panel.archetype}`} data={panel} draw={draw} />
          </div>
        ))}
      </div>
      <Disclosure summary="Show as a table">
        <DataTable
          label="Mean valence by archetype and step"
          rows={means}
          columns={[
            { label: "Archetype", cell: ({ archetype }) => archetype },
            { label: "Step", kind: "number", cell: ({ step }) => step },
            { label: "Valence", kind: "number", cell: ({ valence }) => signed(valence) },
            { label: "Reflections", kind: "number", cell: ({ count }) => count },
          ]}
        />
      </Disclosure>
    </div>
  );
}
