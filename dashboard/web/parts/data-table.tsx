import type { ReactNode } from "react";
import type { Paged } from "../../api.js";
import { useAddress } from "../data/address.js";
import { NOTHING, number } from "../data/format.js";

export interface Column<Row> {
  label: string;
  cell: (row: Row) => ReactNode;
  /** The name the server sorts this column by. */
  sort?: string;
  kind?: "number" | "prose";
}

interface DataTableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
}

export function DataTable<Row>({ label, columns, rows }: DataTableProps<Row>) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table
    <section className="table" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ label, sort, kind }) => (
              <Heading key={label} label={label} sort={sort} kind={kind} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {columns.map(({ label, cell, kind }) => (
                <td key={label} className={kind}>
                  {shown(cell(row))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function shown(value: ReactNode): ReactNode {
  if (typeof value === "number") return number(value);
  return typeof value === "string" ? <bdi>{value}</bdi> : (value ?? <span className="note">{NOTHING}</span>);
}

function Heading({ label, sort, kind }: Omit<Column<unknown>, "cell">) {
  const { get, change } = useAddress();
  const isSorted = get("sort") === sort;
  const isRising = isSorted && get("order") === "asc";
  const direction = isRising ? "ascending" : "descending";
  return (
    <th scope="col" className={kind} aria-sort={isSorted ? direction : undefined}>
      {sort ? (
        <button type="button" onClick={() => change({ sort, order: isRising ? "desc" : "asc" })}>
          {label}
        </button>
      ) : (
        label
      )}
    </th>
  );
}

/** One page of a list that the server sorts and pages. */
export function PagedTable<Row>({
  paged,
  ...table
}: Omit<DataTableProps<Row>, "rows"> & { paged: Paged<Row> }) {
  const { change } = useAddress();
  const { rows, total, page, page_size } = paged;
  const last = Math.max(1, Math.ceil(total / page_size));
  const first = (page - 1) * page_size + 1;
  function turnTo(target: number) {
    change({ page: target });
    scrollTo(0, 0);
  }
  return (
    <div className="card paged">
      <DataTable {...table} rows={rows} />
      <nav className="pager" aria-label="Pages of the list">
        <span className="note" role="status">
          {rows.length
            ? `${number(first)}–${number(first + rows.length - 1)} of ${number(total)}`
            : `This page is past the end of ${number(total)}`}
        </span>
        <button
          type="button"
          className="button"
          disabled={page <= 1}
          onClick={() => turnTo(Math.min(page - 1, last))}
        >
          Previous
        </button>
        <button type="button" className="button" disabled={page >= last} onClick={() => turnTo(page + 1)}>
          Next
        </button>
      </nav>
    </div>
  );
}
