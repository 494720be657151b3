import { moodColour } from "../../../src/report/mood-colour.js";
import type { MoodFigures } from "../../api.js";
import { counted } from "../data/format.js";
import { Mood } from "../parts/marks.js";
import { Chart, type Draw } from "./chart.js";

type Transition = MoodFigures["transitions"][number];

const MARGIN = 88;

const short = (mood: string) => ([...mood].length > 12 ? `${[...mood].slice(0, 11).join("")}…` : mood);

const draw: Draw<readonly Transition[]> = (Plot, rows, width) => {
  const moods = [...new Set(rows.flatMap(({ from, to }) => [from, to]))].sort();
  const side = Math.min(44, (width - MARGIN) / moods.length);
  const size = MARGIN + side * moods.length;
  // Staying put is far commoner than any shift, and would leave the rest of the scale unused.
  const shifts = rows.filter(({ from, to }) => from !== to);
  const most = Math.max(1, ...shifts.map(({ count }) => count));
  const axis = { domain: moods, label: null, tickSize: 0, tickFormat: short, padding: 0.08, round: false };
  const place = { x: "to", y: "from" };
  return {
    width: size,
    height: size - 8,
    marginLeft: MARGIN,
    marginTop: MARGIN - 8,
    marginRight: 0,
    marginBottom: 0,
    x: { ...axis, axis: "top", tickRotate: -90 },
    y: axis,
    color: { type: "identity" },
    opacity: { type: "identity" },
    marks: [
      Plot.cell(
        moods.flatMap((from) => moods.map((to) => ({ from, to }))),
        { ...place, fill: ({ from, to }) => (from === to ? "var(--line)" : "var(--raised)"), rx: 4 },
      ),
      Plot.cell(shifts, {
        ...place,
        fill: ({ to }) => moodColour(to),
        fillOpacity: ({ count }) => 0.15 + (0.6 * count) / most,
        rx: 4,
      }),
      side >= 24
        ? Plot.text(rows, {
            ...place,
            text: ({ count }) => count.toLocaleString("en", { notation: "compact" }),
            fill: "var(--text)",
          })
        : null,
      Plot.tip(
        rows,
        Plot.pointer({
          ...place,
          title: ({ from, to, count }) => `${from} → ${to}\n${counted(count, "time")}`,
        }),
      ),
    ],
  };
};

export function MoodTransitions({ transitions }: Pick<MoodFigures, "transitions">) {
  return (
    <Chart
      label="A matrix of how often each mood followed each other"
      rows={transitions}
      draw={draw}
      columns={[
        { label: "From", cell: ({ from }) => <Mood mood={from} /> },
        { label: "To", cell: ({ to }) => <Mood mood={to} /> },
        { label: "Times", kind: "number", cell: ({ count }) => count },
      ]}
    />
  );
}
