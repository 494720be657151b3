import { moodColour } from "../../../src/report/mood-colour.js";
import type { SessionDetail } from "../../api.js";
import { Chart, type Draw, wholeTicks } from "../charts/chart.js";
import { signed } from "../data/format.js";
import { Mood } from "../parts/marks.js";

type Reflection = SessionDetail["reflections"][number];

const draw: Draw<readonly Reflection[]> = (Plot, reflections) => {
  const points = reflections.map((row, index) => ({ ...row, step: row.step ?? index }));
  const lastStep = Math.max(1, ...points.map(({ step }) => step));
  // Adopted rows have a mood and no valence. They are drawn on the neutral line.
  const place = { x: "step", y: ({ valence }: Reflection) => valence ?? 0 };
  return {
    height: 300,
    marginBottom: 36,
    x: { domain: [0, lastStep], ticks: wholeTicks(lastStep, 10), tickFormat: "d", tickSize: 0, inset: 10 },
    y: { domain: [-1, 1], ticks: 4, tickFormat: signed, tickSize: 0, label: null, grid: true },
    color: { type: "identity" },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.4 }),
      Plot.line(points, { x: "step", y: "valence", curve: "monotone-x", strokeWidth: 1.5 }),
      Plot.dot(points, {
        ...place,
        r: points.length > 60 ? 3 : 6.5,
        fill: ({ mood_after }) => moodColour(mood_after),
        stroke: "var(--card)",
      }),
      Plot.tip(
        points,
        Plot.pointerX({
          ...place,
          lineWidth: 24,
          title: ({ step, mood_after, valence, reflection }) =>
            `Step ${step}: ${mood_after} (${signed(valence)})\n${reflection ?? ""}`,
        }),
      ),
    ],
  };
};

export function MoodCurve({ reflections }: Pick<SessionDetail, "reflections">) {
  const moods = new Set(reflections.flatMap(({ mood_after }) => mood_after ?? []));
  return (
    <Chart
      label="Valence and mood after each step"
      rows={reflections}
      draw={draw}
      legend={[...moods].map((mood) => ({ label: mood, colour: moodColour(mood) }))}
      columns={[
        { label: "Step", kind: "number", cell: ({ step }) => step },
        { label: "Mood", cell: ({ mood_after }) => <Mood mood={mood_after} /> },
        { label: "Valence", kind: "number", cell: ({ valence }) => signed(valence) },
        { label: "Thought", kind: "prose", cell: ({ reflection }) => reflection },
      ]}
    />
  );
}
