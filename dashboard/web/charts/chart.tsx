import type * as PlotLibrary from "@observablehq/plot";
import { lazy, Suspense, useCallback } from "react";
import { type Column, DataTable } from "../parts/data-table.js";
import { Disclosure } from "../parts/disclosure.js";
import { Waiting } from "../parts/loaded.js";
import { Dot } from "../parts/marks.js";

const Drawing = lazy(() => import("./drawing.js"));

export type Plot = typeof PlotLibrary;

/** Plot is handed in, which keeps it out of the first download. Define these outside components. */
export type Draw<Data> = (Plot: Plot, data: Data, width: number) => PlotLibrary.PlotOptions;

interface ChartProps<Row> {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  rows: readonly Row[];
  draw: Draw<readonly Row[]>;
  /** The same data as a table. */
  columns: readonly Column<Row>[];
  legend?: readonly { label: string; colour: string }[];
}

export function Chart<Row>({ label, rows, draw, columns, legend }: ChartProps<Row>) {
  if (rows.length === 0) return <NothingRecorded />;
  return (
    <div className="chart">
      <Picture label={label} data={rows} draw={draw} />
      {legend && (
        <ul className="legend">
          {legend.map((entry) => (
            <li key={entry.label}>
              <Dot colour={entry.colour} />
              <bdi>{entry.label}</bdi>
            </li>
          ))}
        </ul>
      )}
      <Disclosure summary="Show as a table">
        <DataTable label={label} columns={columns} rows={rows} />
      </Disclosure>
    </div>
  );
}

/** A chart alone, for when its data is listed beside it. */
export function Picture<Data>({ label, data, draw }: { label: string; data: Data; draw: Draw<Data> }) {
  // The lazy component cannot be generic, so the data is bound here.
  const bound = useCallback((Plot: Plot, width: number) => draw(Plot, data, width), [draw, data]);
  return (
    <Suspense fallback={<Waiting />}>
      <Drawing label={label} draw={bound} />
    </Suspense>
  );
}

export function NothingRecorded() {
  return <p className="note nothing">Nothing was recorded.</p>;
}

/** Whole-number ticks from 0 to `max`, for counts and steps. */
export function wholeTicks(max: number, most = 5): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, max / most)));
  const gap = [1, 2, 5].map((factor) => factor * power).find((size) => max / size <= most) ?? 10 * power;
  return Array.from({ length: Math.floor(max / gap) + 1 }, (_, index) => index * gap);
}
