import { useMemo } from "react";
import { moodColour } from "../../../src/report/mood-colour.js";
import type { SessionDetail } from "../../api.js";
import { Chart, type Draw } from "../charts/chart.js";
import { spaced } from "../data/format.js";

const HEIGHT = 300;
const MARGIN = { left: 48, right: 12, top: 12, bottom: 28 };

function stopsOf({ actions, messages, reflections }: SessionDetail) {
  const stops = actions.flatMap(({ step, name, detail }) => {
    const position = detail?.observation?.position;
    if (!position) return [];
    const posted = messages.find((row) => row.step === step && row.status === "sent")?.message ?? null;
    const mood = reflections.findLast((row) => row.step === step)?.mood_after ?? null;
    return [{ ...position, step, action: spaced(name), posted, mood }];
  });
  return stops.filter(({ step }, index) => step !== stops[index - 1]?.step);
}

type Stop = ReturnType<typeof stopsOf>[number];

const draw: Draw<readonly Stop[]> = (Plot, stops, width) => {
  const room = { x: width - MARGIN.left - MARGIN.right, y: HEIGHT - MARGIN.top - MARGIN.bottom };
  const extent = (axis: "x" | "y") => {
    const values = stops.map((stop) => stop[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middle: (low + high) / 2, length: high - low };
  };
  // One scale for both axes keeps distances true.
  const unit = Math.max(1, extent("x").length / (room.x - 56), extent("y").length / (room.y - 56));
  const domain = (axis: "x" | "y") =>
    [-0.5, 0.5].map((side) => extent(axis).middle + side * unit * room[axis]);
  const places = new Map<string, Stop[]>();
  for (const stop of stops)
    places.set(`${stop.x} ${stop.y}`, [...(places.get(`${stop.x} ${stop.y}`) ?? []), stop]);
  const moves = stops
    .slice(1)
    .map((to, index) => ({ x1: stops[index]?.x, y1: stops[index]?.y, x2: to.x, y2: to.y }));
  const place = { x: "x", y: "y" };
  const axis = { label: null, tickSize: 0, grid: true, ticks: 4 };
  return {
    height: HEIGHT,
    marginLeft: MARGIN.left,
    marginRight: MARGIN.right,
    marginTop: MARGIN.top,
    marginBottom: MARGIN.bottom,
    x: { ...axis, domain: domain("x") },
    y: { ...axis, domain: domain("y"), reverse: true },
    color: { type: "identity" },
    marks: [
      Plot.arrow(moves, { x1: "x1", y1: "y1", x2: "x2", y2: "y2", inset: 12, strokeWidth: 1.25 }),
      Plot.dot(stops, { ...place, filter: "posted", r: 10, stroke: "var(--text)", className: "posted" }),
      Plot.dot(stops, { ...place, r: 5.5, fill: ({ mood }) => moodColour(mood) }),
      Plot.text(stops.slice(0, 1), {
        ...place,
        text: () => "start",
        dy: -18,
        stroke: "var(--card)",
        fill: "var(--text)",
      }),
      Plot.text(stops.slice(-1), {
        ...place,
        text: () => "end",
        dy: 18,
        stroke: "var(--card)",
        fill: "var(--text)",
      }),
      Plot.tip(
        [...places.values()],
        Plot.pointer({
          x: ([first]) => first.x,
          y: ([first]) => first.y,
          lineWidth: 24,
          title: (here: Stop[]) =>
            here
              .map(({ step, action, posted }) => `${step}. ${action}${posted ? `: ${posted}` : ""}`)
              .join("\n"),
        }),
      ),
    ],
  };
};

export function CanvasPath({ detail }: { detail: SessionDetail }) {
  const stops = useMemo(() => stopsOf(detail), [detail]);
  return (
    <Chart
      label="The walker's positions on the canvas, in order"
      rows={stops}
      draw={draw}
      columns={[
        { label: "Step", kind: "number", cell: ({ step }) => step },
        { label: "Action", cell: ({ action }) => action },
        { label: "x", kind: "number", cell: ({ x }) => x },
        { label: "y", kind: "number", cell: ({ y }) => y },
        { label: "Posted", kind: "prose", cell: ({ posted }) => posted },
      ]}
    />
  );
}
