import type { Overview } from "../../api.js";
import { Bars } from "../charts/bars.js";
import { SessionsOverTime } from "../charts/sessions-over-time.js";
import { useAddress } from "../data/address.js";
import { compact, counted, dollars, nameOf, number, percent, spaced } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Card, Cards, Figure, Figures } from "../parts/card.js";
import { DataTable } from "../parts/data-table.js";
import { FiguresPage } from "../parts/figures-page.js";
import { PageLink } from "../parts/links.js";
import { Model, Mood } from "../parts/marks.js";

const exitColour = (reason: string) =>
  ["error", "crashed"].includes(reason) ? "var(--bad)" : "var(--accent-mark)";

export function OverviewPage() {
  const result = useApi("/api/overview", { query: useAddress().filters });
  return (
    <FiguresPage title="Overview" lead="What the walkers have done, kept up to date." result={result}>
      {(overview) => (
        <>
          <Totals {...overview} />
          <Cards>
            <Card title="Sessions over time" note={`Begun per ${overview.bucket}, in UTC`} span="two-thirds">
              <SessionsOverTime {...overview} />
            </Card>
            <Card title="Latest walks" note="And the mood each ended in" span="third">
              <LatestWalks />
            </Card>
            <Card title="Actions" note="Uses of each tool" span="third">
              <Bars counts={overview.tools} label={spaced} />
            </Card>
            <Card title="Exit reasons" note="How the walks ended" span="third">
              <Bars counts={overview.exit_reasons} colour={exitColour} />
            </Card>
            <Card title="Friend against solo" note="Invited walkers, and those who came alone" span="third">
              <Bars
                counts={overview.friend_or_solo.map(({ kind, sessions }) => ({ key: kind, count: sessions }))}
              />
              <DataTable
                label="Means per walk"
                rows={overview.friend_or_solo}
                columns={[
                  { label: "Per walk", cell: ({ kind }) => kind },
                  { label: "Actions", kind: "number", cell: ({ mean_actions }) => mean_actions },
                  { label: "Messages", kind: "number", cell: ({ mean_messages }) => mean_messages },
                ]}
              />
            </Card>
          </Cards>
        </>
      )}
    </FiguresPage>
  );
}

function Totals(overview: Overview) {
  const { sessions, offline_sessions, actions, messages_sent, messages_refused, mood_shifts } = overview;
  const { tokens, cost_usd, unpriced_sessions } = overview;
  const perWalk = (total: number) => `${number(total / sessions)} per walk`;
  return (
    <Figures>
      <Figure label="Sessions" value={compact(sessions)} note={`${number(offline_sessions)} offline`} />
      <Figure label="Actions" value={compact(actions)} note={perWalk(actions)} />
      <Figure label="Messages sent" value={compact(messages_sent)} note={perWalk(messages_sent)} />
      <Figure
        label="Messages refused"
        value={compact(messages_refused)}
        note={`${percent(messages_refused, messages_sent + messages_refused || 1)} of attempts`}
      />
      <Figure label="Mood shifts" value={compact(mood_shifts)} note={perWalk(mood_shifts)} />
      <Figure label="Tokens" value={compact(tokens)} note="in and out" />
      <Figure
        label="Cost"
        value={dollars(cost_usd)}
        note={unpriced_sessions ? `${counted(unpriced_sessions, "session")} unpriced` : "US dollars"}
      />
    </Figures>
  );
}

function LatestWalks() {
  const { data } = useApi("/api/sessions", { query: useAddress().filters });
  return (
    <ul className="latest">
      {data?.rows.slice(0, 5).map((row) => (
        <li key={row.session_id}>
          <PageLink to={`/sessions/${row.session_id}/story`}>
            <bdi>{nameOf(row)}</bdi>
          </PageLink>
          <Mood mood={row.mood} />
          <span className="note">
            <bdi>{[row.archetype, row.country].filter(Boolean).join(" · ")}</bdi>
          </span>
          <Model model={row.model} />
        </li>
      ))}
    </ul>
  );
}
