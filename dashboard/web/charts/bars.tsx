import type { Count } from "../../api.js";
import { number, percent } from "../data/format.js";
import { Disclosure } from "../parts/disclosure.js";
import { NothingRecorded } from "./chart.js";

interface BarsProps {
  /** `of` is what a bar's percentage is taken from, when that is not the sum of all. */
  counts: readonly (Count & { of?: number })[];
  colour?: (key: string) => string;
  label?: (key: string) => string;
  /** How many are shown before the rest is folded away. */
  limit?: number;
}

/** A ranked list with bars. It is plain text, so that long and right-to-left labels behave. */
export function Bars({ counts, colour, label = String, limit = 8 }: BarsProps) {
  if (counts.length === 0) return <NothingRecorded />;
  const total = counts.reduce((sum, { count }) => sum + count, 0);
  const most = Math.max(1, ...counts.map(({ count }) => count));
  const list = (part: BarsProps["counts"]) => (
    <ul className="bars">
      {part.map(({ key, count, of = total }) => (
        <li key={key} title={`${label(key)}: ${number(count)} of ${number(of)}`}>
          <bdi>{label(key)}</bdi>
          <span className="track">
            <span style={{ width: `${(100 * count) / most}%`, background: colour?.(key) }} />
          </span>
          <b>{number(count)}</b>
          <span className="note">{percent(count, of)}</span>
        </li>
      ))}
    </ul>
  );
  const shown = counts.length > limit + 1 ? limit : counts.length;
  return (
    <div>
      {list(counts.slice(0, shown))}
      {counts.length > shown && (
        <Disclosure summary={`${number(counts.length - shown)} more`}>{list(counts.slice(shown))}</Disclosure>
      )}
    </div>
  );
}
