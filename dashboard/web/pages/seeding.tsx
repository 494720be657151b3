import type { CampaignStatus, DraftRow } from "../../api.js";
import { Bars } from "../charts/bars.js";
import { useAddress } from "../data/address.js";
import { counted, dollars, moment, NOTHING, number, percent } from "../data/format.js";
import { useApi } from "../data/use-api.js";
import { Card, Cards, Figure, Figures } from "../parts/card.js";
import { type Column, DataTable, PagedTable } from "../parts/data-table.js";
import { Choice, Typed } from "../parts/fields.js";
import { isWebAddress } from "../parts/links.js";
import { Loaded } from "../parts/loaded.js";
import { Badge, Model } from "../parts/marks.js";
import { Command, Empty } from "../parts/notices.js";
import { Page } from "../parts/page.js";
import "../styles/seeding.css";

const TONES: Partial<Record<DraftRow["state"], "bad" | "warm">> = {
  published: "warm",
  uncertain: "bad",
  failed: "bad",
};

const DRAFT_COLUMNS: readonly Column<DraftRow>[] = [
  { label: "Id", sort: "id", kind: "number", cell: ({ draft_id }) => String(draft_id) },
  {
    label: "Message",
    kind: "prose",
    cell: ({ text, reply_to, error }) => (
      <>
        <bdi>{text}</bdi>
        {reply_to && (
          <div className="note">
            In reply to <bdi>{reply_to}</bdi>
          </div>
        )}
        {error && <div className="note">{error}</div>}
      </>
    ),
  },
  { label: "State", cell: ({ state }) => <Badge tone={TONES[state]}>{state}</Badge> },
  { label: "Persona", cell: ({ persona }) => persona },
  { label: "Language", cell: ({ language }) => language },
  { label: "Written by", cell: ({ model }) => <Model model={model} /> },
  {
    label: "Posted (UTC)",
    cell: ({ posted_at, url }) =>
      posted_at && url && isWebAddress(url) ? (
        <a href={url} target="_blank" rel="noreferrer">
          {moment(posted_at)}
        </a>
      ) : (
        posted_at && moment(posted_at)
      ),
  },
];

const CAST_COLUMNS: readonly Column<CampaignStatus["personas"][number]>[] = [
  { label: "Persona", cell: ({ name }) => name },
  { label: "Source", cell: ({ source }) => source },
  {
    label: "Voice and interests",
    kind: "prose",
    cell: ({ voice, interests }) => (
      <>
        <bdi>{voice}</bdi>
        <div className="note">{interests.join(" · ")}</div>
      </>
    ),
  },
  { label: "Posts", kind: "number", cell: ({ post_rate }) => percent(post_rate, 1) },
  { label: "Replies", kind: "number", cell: ({ reply_rate }) => percent(reply_rate, 1) },
  { label: "Explores", kind: "number", cell: ({ explore_rate }) => percent(explore_rate, 1) },
  { label: "To review", kind: "number", cell: ({ states }) => states.draft },
  { label: "Published", kind: "number", cell: ({ states }) => states.published },
];

export function SeedingPage() {
  const { get } = useAddress();
  const result = useApi("/api/seeding", { query: { campaign: get("campaign") } });
  const names = result.data?.campaigns.map(({ name }) => name) ?? [];
  return (
    <Page
      title="Seeding"
      lead="What a campaign has drafted, and what it has put on your site."
      aside={names.length > 1 && <Choice name="campaign" label="Campaign" all="The newest" options={names} />}
    >
      <Loaded result={result}>
        {({ campaigns, status }) =>
          status ? (
            <Campaign status={status} url={campaigns.find(({ name }) => name === status.campaign)?.url} />
          ) : (
            <Empty title="No campaign has been started">
              <p>
                A campaign drafts messages for you to review, then posts them. The example needs no model.
              </p>
              <Command>make seed-content</Command>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}

function Campaign({ status, url }: { status: CampaignStatus; url: string | null | undefined }) {
  const { campaign, states, personas, variety, cost } = status;
  const similarity = variety.mean_nearest_similarity;
  const unpriced = cost.unpriced_tokens ? `, ${number(cost.unpriced_tokens)} unpriced` : "";
  const byState = Object.entries(states).flatMap(([key, count]) => (count ? { key, count } : []));
  return (
    <>
      <h2>
        <bdi>{campaign}</bdi> <span className="note">on {url ?? "the sandbox"}</span>
      </h2>
      <Figures>
        <Figure label="Cast" value={number(personas.length)} />
        <Figure label="To review" value={number(states.draft)} />
        <Figure label="Approved" value={number(states.approved)} note="not yet posted" />
        <Figure label="Published" value={number(states.published)} />
        <Figure
          label="Similarity"
          value={similarity === null ? NOTHING : percent(similarity, 1)}
          note="mean, to the nearest draft"
        />
        <Figure label="Cost" value={dollars(cost.cost_usd)} note={counted(cost.tokens, "token") + unpriced} />
      </Figures>
      <Cards>
        <Card title="States" span="third">
          <Bars counts={byState} />
        </Card>
        <Card title="Languages" span="third">
          <Bars counts={variety.languages} />
        </Card>
        <Card title="Topics" span="third" note="Offline drafts follow none.">
          <Bars counts={variety.topics} />
        </Card>
      </Cards>
      <Drafts campaign={campaign} states={Object.keys(states)} />
      <Cards>
        <Card title="Cast" span="full" note="The three shares say how each divides its return visits.">
          <DataTable label="Cast members" columns={CAST_COLUMNS} rows={personas} />
        </Card>
      </Cards>
    </>
  );
}

function Drafts({ campaign, states }: { campaign: string; states: string[] }) {
  const { list, get } = useAddress();
  const result = useApi("/api/seeding/drafts", { query: { ...list, campaign, state: get("state") } });
  return (
    <>
      <div className="draft-choices">
        <h2>Messages</h2>
        <Choice name="state" label="State" all="Any state" options={states} />
        <Typed name="q" label="Search messages" type="search" />
      </div>
      <Loaded result={result}>
        {(paged) =>
          paged.total ? (
            <PagedTable label="Messages" columns={DRAFT_COLUMNS} paged={paged} />
          ) : (
            <Empty title="There is no such message" />
          )
        }
      </Loaded>
    </>
  );
}
