import type { SessionRow } from "../../api.js";
import { useAddress } from "../data/address.js";
import { moment } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { type Column, PagedTable } from "../parts/data-table.js";
import { Typed } from "../parts/fields.js";
import { FilterBar } from "../parts/filter-bar.js";
import { WalkerLink } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Badge, Exit, Model, MoodTurn } from "../parts/marks.js";
import { Empty } from "../parts/notices.js";
import { Page } from "../parts/page.js";

const COLUMNS: readonly Column<SessionRow>[] = [
  {
    label: "Walker",
    sort: "name",
    cell: (row) => (
      <div title={row.summary ?? undefined}>
        <WalkerLink walker={row} /> {row.is_friend && <Badge>friend</Badge>}
        <div className="note">
          <bdi>{[row.archetype, row.country].filter(Boolean).join(" · ")}</bdi>
        </div>
      </div>
    ),
  },
  { label: "Model", sort: "model", cell: ({ model }) => <Model model={model} /> },
  { label: "Began (UTC)", sort: "start_time", cell: ({ start_time }) => moment(start_time) },
  { label: "Mood", sort: "mood", cell: (row) => <MoodTurn from={row.starting_mood} to={row.mood} /> },
  { label: "Actions", sort: "total_actions", kind: "number", cell: ({ total_actions }) => total_actions },
  { label: "Messages", sort: "messages_sent", kind: "number", cell: ({ messages_sent }) => messages_sent },
  { label: "Exit", sort: "exit_reason", cell: ({ exit_reason }) => <Exit reason={exit_reason} /> },
  { label: "Site", sort: "site", cell: ({ site }) => site },
];

export function SessionsPage() {
  const { filters, list } = useAddress();
  const result = useApi("/api/sessions", { query: { ...filters, ...list } });
  return (
    <Page
      title="Sessions"
      lead="Every stored walk."
      aside={<Typed name="q" label="Search sessions" type="search" />}
    >
      <FilterBar />
      <Loaded result={result} isEmpty={({ total }) => total === 0 && !list.q}>
        {(paged) =>
          paged.total ? (
            <PagedTable label="Sessions" columns={COLUMNS} paged={paged} />
          ) : (
            <Empty title="No session matches this search" />
          )
        }
      </Loaded>
    </Page>
  );
}
