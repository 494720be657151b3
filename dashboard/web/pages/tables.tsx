import type { ReactNode } from "react";
import type { TableInfo, TableRow } from "../../api.js";
import { useAddress } from "../data/address.js";
import { useApi } from "../data/use-api.js";
import { PagedTable } from "../parts/data-table.js";
import { Choice, Typed } from "../parts/fields.js";
import { FilterBar } from "../parts/filter-bar.js";
import { isWebAddress, PageLink, WebLink } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Model } from "../parts/marks.js";
import { Empty } from "../parts/notices.js";
import { Page } from "../parts/page.js";

export function TablesPage() {
  const name = useAddress().get("table") || "sessions";
  const result = useApi("/api/tables", { refresh: false });
  return (
    <Page title="Raw tables" lead="The database as it is. Long values are clipped.">
      <FilterBar />
      <Loaded result={result}>
        {(tables) => {
          const table = tables.find((candidate) => candidate.name === name);
          return (
            <>
              <nav className="tabs" aria-label="Tables">
                {tables.map((each) => (
                  <PageLink
                    key={each.name}
                    to="/tables"
                    query={{ table: each.name }}
                    isCurrent={each === table}
                  >
                    {each.name}
                  </PageLink>
                ))}
              </nav>
              {table ? <Rows key={name} {...table} /> : <Empty title="There is no such table" />}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}

function Rows({ name, columns }: TableInfo) {
  const { filters, list, get } = useAddress();
  const query = { ...filters, ...list, column: get("column") };
  const result = useApi("/api/tables/:name", { key: name, query, refresh: false });
  const { data: options } = useApi("/api/filters");
  return (
    <>
      <div className="fields">
        <Typed name="q" label="Search rows" type="search" />
        <Choice
          name="column"
          label="In column"
          all="Any column"
          options={columns.map((column) => column.name)}
        />
      </div>
      {result.data?.note && (
        <p className="note" role="status">
          {result.data.note}
        </p>
      )}
      <Loaded result={result} isEmpty={({ total }) => total === 0 && options?.total_sessions === 0}>
        {(paged) =>
          paged.total ? (
            <PagedTable
              label={`Rows of ${name}`}
              paged={paged}
              columns={columns.map((column) => ({
                label: column.name,
                sort: column.name,
                cell: (row: TableRow) => cellOf(column.name, row[column.name] ?? null),
              }))}
            />
          ) : (
            <Empty title={Object.values(query).some(Boolean) ? "No row matches" : "This table is empty"} />
          )
        }
      </Loaded>
    </>
  );
}

function cellOf(column: string, value: TableRow[string]): ReactNode {
  if (value === null) return null;
  const text = String(value);
  if (column.endsWith("session_id")) return <PageLink to={`/sessions/${text}`}>{text}</PageLink>;
  if (column === "model") return <Model model={text} />;
  // A clipped address would lead somewhere else.
  const isLink = isWebAddress(text) && !text.endsWith("…");
  return (
    <div className="raw" dir="auto" title={text.length > 36 ? text : undefined}>
      {isLink ? <WebLink url={text} /> : text}
    </div>
  );
}
