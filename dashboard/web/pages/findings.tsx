import type { FindingSummary } from "../../api.js";
import { useAddress } from "../data/address.js";
import { moment } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { type Column, PagedTable } from "../parts/data-table.js";
import { Choice, Typed } from "../parts/fields.js";
import { FilterBar } from "../parts/filter-bar.js";
import { Severity, Standing } from "../parts/finding-marks.js";
import { PageLink } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Command, Empty } from "../parts/notices.js";
import { Page } from "../parts/page.js";
import "../styles/findings.css";

const COLUMNS: readonly Column<FindingSummary>[] = [
  {
    label: "What is wrong",
    kind: "prose",
    cell: ({ id, title, kind, url, pages }) => (
      <>
        <PageLink to={`/findings/${id}`}>
          <bdi>{title || kind}</bdi>
        </PageLink>
        <div className="note">
          {kind} · <bdi>{url}</bdi>
          {pages > 1 && ` and ${pages - 1} more`}
        </div>
      </>
    ),
  },
  { label: "Severity", sort: "severity", cell: ({ severity }) => <Severity severity={severity} /> },
  { label: "State", cell: (finding) => <Standing {...finding} /> },
  { label: "Personas", sort: "personas", kind: "number", cell: ({ personas }) => personas },
  { label: "Models", sort: "models", kind: "number", cell: ({ models }) => models },
  { label: "Last seen (UTC)", sort: "last_seen", cell: ({ last_seen }) => moment(last_seen) },
];

export function FindingsPage() {
  const { filters, list, get, isFiltered } = useAddress();
  const own = { status: get("status"), severity: get("severity") };
  const result = useApi("/api/findings", { query: { ...filters, ...list, ...own } });
  const isNarrowed = isFiltered || list.q || own.status || own.severity;
  return (
    <Page
      title="Findings"
      lead="What went wrong, merged across walkers. Those that most agree on come first."
      aside={
        <div className="finding-choices">
          <Choice name="status" label="Status" all="Any status" options={["open", "resolved", "dismissed"]} />
          <Choice
            name="severity"
            label="Severity"
            all="Any severity"
            options={["critical", "high", "medium", "low"]}
          />
          <Typed name="q" label="Search findings" type="search" />
        </div>
      }
    >
      <FilterBar />
      <Loaded result={result}>
        {(paged) => {
          if (paged.total) return <PagedTable label="Findings" columns={COLUMNS} paged={paged} />;
          if (isNarrowed) return <Empty title="No finding matches these filters" />;
          return (
            <Empty title="Nothing has been found">
              <p>Every walk watches for errors, broken links and dead clicks. Send some through your site.</p>
              <Command>voidwalk run -n 5 --site web --url localhost:3000</Command>
            </Empty>
          );
        }}
      </Loaded>
    </Page>
  );
}
