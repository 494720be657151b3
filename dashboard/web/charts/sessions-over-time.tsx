import { useCallback } from "react";
import type { Overview } from "../../api.js";
import { compact, moment, number } from "../data/format.js";
import { Chart, type Draw, wholeTicks } from "./chart.js";

type Buckets = readonly Overview["over_time"][number][];

const BUCKET_MS = { minute: 60_000, hour: 3_600_000, day: 86_400_000, week: 604_800_000 };
const FEWEST_BUCKETS = 12;
const MINDS = [
  { label: "offline", colour: "var(--accent-mark)" },
  { label: "model", colour: "var(--warm-mark)" },
];

export function SessionsOverTime({ over_time, bucket }: Pick<Overview, "over_time" | "bucket">) {
  const draw = useCallback<Draw<Buckets>>(
    (Plot, rows, width) => {
      const size = BUCKET_MS[bucket];
      const bars = rows.map((row) => ({ ...row, start: Date.parse(row.time), all: row.offline + row.model }));
      const end = Math.max(...bars.map(({ start }) => start)) + size;
      // A lone bucket would otherwise fill the whole chart.
      const begin = Math.min(end - FEWEST_BUCKETS * size, ...bars.map(({ start }) => start));
      const ticks = wholeTicks(Math.max(...bars.map(({ all }) => all)));
      const span = {
        x1: ({ start }: { start: number }) => new Date(start + size * 0.1),
        x2: ({ start }: { start: number }) => new Date(start + size * 0.9),
      };
      return {
        height: 250,
        marginTop: 12,
        marginBottom: 36,
        marginLeft: 44,
        x: { type: "utc", domain: [begin, end], ticks: Math.min(7, width / 90), tickSize: 0, tickPadding: 8 },
        y: { ticks, tickFormat: compact, tickSize: 0, label: null, grid: true },
        marks: [
          Plot.rect(bars, { ...span, y1: 0, y2: "offline", fill: MINDS[0]?.colour, rx: 2 }),
          Plot.rect(bars, { ...span, y1: "offline", y2: "all", fill: MINDS[1]?.colour, rx: 2 }),
          Plot.tip(
            bars,
            Plot.pointerX({
              ...span,
              y: "all",
              title: ({ time, offline, model }) =>
                `${moment(time)} UTC\n${number(offline)} offline, ${number(model)} model`,
            }),
          ),
        ],
      };
    },
    [bucket],
  );
  return (
    <Chart
      label={`Sessions begun per ${bucket}, offline and model`}
      rows={over_time}
      draw={draw}
      legend={MINDS}
      columns={[
        { label: "From (UTC)", cell: ({ time }) => moment(time) },
        { label: "Offline", kind: "number", cell: ({ offline }) => offline },
        { label: "Model", kind: "number", cell: ({ model }) => model },
      ]}
    />
  );
}
