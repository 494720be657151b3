import type { SessionDetail } from "../../api.js";
import { NothingRecorded } from "../charts/chart.js";
import { compact, dollars, duration, moment, NOTHING, number, spaced } from "../data/format.js";
import { Card, Cards, Facts, Figure, Figures } from "../parts/card.js";
import { DataTable } from "../parts/data-table.js";
import { Disclosure } from "../parts/disclosure.js";
import { PageLink, WalkerLink, WebLink } from "../parts/links.js";
import { Badge, Exit, Model, MoodTurn, Voice } from "../parts/marks.js";
import { Problem } from "../parts/notices.js";
import { CanvasPath } from "../session/canvas-path.js";
import { MoodCurve } from "../session/mood-curve.js";
import { SessionFrame } from "../session/session-frame.js";
import { Timeline } from "../session/timeline.js";

export function SessionPage() {
  return <SessionFrame view="Details">{(detail) => <Details detail={detail} />}</SessionFrame>;
}

function Details({ detail }: { detail: SessionDetail }) {
  const { session, reflections, actions } = detail;
  const lasted = session.end_time && Date.parse(session.end_time) - Date.parse(session.start_time);
  return (
    <>
      {session.error && <Problem title="This walk ended with an error">{session.error}</Problem>}
      {session.summary && (
        <blockquote className="summary">
          <Voice>{session.summary}</Voice>
        </blockquote>
      )}
      <Figures>
        <Figure label="Actions" value={number(session.total_actions)} />
        <Figure label="Messages sent" value={number(session.messages_sent)} />
        <Figure label="Messages refused" value={number(session.messages_refused)} />
        <Figure label="Mood shifts" value={number(session.mood_shifts)} />
        <Figure label="Duration" value={typeof lasted === "number" ? duration(lasted) : NOTHING} />
        <Figure label="Tokens" value={compact(session.input_tokens + session.output_tokens)} />
        <Figure label="Cost" value={session.cost_usd === null ? NOTHING : dollars(session.cost_usd)} />
      </Figures>
      <Cards>
        <Card title="Mood curve" note="Valence after each step. Above zero is pleasant.">
          <MoodCurve reflections={reflections} />
        </Card>
        <Card title="Path over the canvas" note="Coloured by mood. A ring marks a posted message.">
          <CanvasPath detail={detail} />
        </Card>
        <div className="stack half">
          <Card title="Persona">
            <Persona {...detail} />
          </Card>
          <Card title="Tools">
            <Tools {...detail} />
          </Card>
        </div>
        <div className="stack half">
          <Card title="Walk">
            <Walk {...detail} />
          </Card>
          <Card title="What they wrote">
            <Writings {...detail} />
          </Card>
        </div>
        <Card title="Timeline" note="Every node that ran. Open one for its prompt and answer." span="full">
          <Timeline actions={actions} />
        </Card>
      </Cards>
    </>
  );
}

function Persona({ persona, session }: SessionDetail) {
  if (!persona) return <NothingRecorded />;
  const prompt = persona.system_prompt ?? session.system_prompt;
  return (
    <>
      <Facts
        facts={{
          Archetype: [persona.archetype, persona.archetype_description].filter(Boolean).join(": "),
          Age: persona.age,
          Generation: persona.generation,
          Gender: persona.gender,
          Country: persona.country,
          Languages: [persona.mother_language, ...(persona.second_languages ?? [])]
            .filter(Boolean)
            .join(", "),
          "Social tendency": persona.social_tendency,
          "Attention span": persona.attention_span,
          Mood: <MoodTurn from={persona.mood} to={session.mood} />,
        }}
      />
      {prompt && (
        <Disclosure summary="System prompt">
          <pre dir="auto">{prompt}</pre>
        </Disclosure>
      )}
    </>
  );
}

function Walk({ session, inviter, friends }: SessionDetail) {
  return (
    <Facts
      facts={{
        Session: session.session_id,
        Run: session.run_id && (
          <PageLink to="/sessions" query={{ run: session.run_id }}>
            {session.run_id}
          </PageLink>
        ),
        Began: `${moment(session.start_time)} UTC`,
        Model: <Model model={session.model} />,
        Temperature: session.model_temperature ?? undefined,
        Seed: session.seed,
        Site: session.site,
        "First address": <WebLink url={session.initial_url} />,
        "Last address": <WebLink url={session.current_url} />,
        Exit: <Exit reason={session.exit_reason} />,
        "Invited by": inviter ? <WalkerLink walker={inviter} /> : undefined,
        Friends: friends.length
          ? friends.map((friend) => (
              <div key={friend.session_id}>
                <WalkerLink walker={friend} />
              </div>
            ))
          : undefined,
      }}
    />
  );
}

function Tools({ tools }: SessionDetail) {
  if (tools.length === 0) return <NothingRecorded />;
  return (
    <DataTable
      label="Tool statistics"
      rows={tools}
      columns={[
        { label: "Tool", cell: ({ tool_name }) => spaced(tool_name) },
        { label: "Used", kind: "number", cell: ({ times_used }) => times_used },
        { label: "Failed", kind: "number", cell: ({ fail_count }) => fail_count },
        {
          label: "Success",
          kind: "number",
          cell: ({ success_rate_pct: rate }) => (rate === null ? null : `${rate}%`),
        },
      ]}
    />
  );
}

function Writings({ messages, invites, feedback }: SessionDetail) {
  const writings = [
    ...messages
      .filter(({ status }) => status !== "seen")
      .map((row) => ({
        ...row,
        kind: `${row.reply_to ? "reply" : "message"} ${row.status}`,
        text: row.message,
      })),
    ...invites.map((row) => ({ ...row, kind: "invite", text: row.message })),
    ...feedback.map((row) => ({ ...row, kind: "feedback", text: row.feedback_text, refusal: null })),
  ].sort((a, b) => a.timestamp.localeCompare(b.timestamp));
  if (writings.length === 0) return <p className="note nothing">They only looked.</p>;
  return (
    <ul className="entries">
      {writings.map(({ id, kind, text, refusal }) => (
        <li key={`${kind} ${id}`}>
          <p className="note">
            <Badge tone={refusal ? "bad" : ""}>{kind}</Badge> <bdi>{refusal}</bdi>
          </p>
          <Voice>{text}</Voice>
        </li>
      ))}
    </ul>
  );
}
