create table runs (
  run_id uuid primary key,
  command text not null,
  seed text not null,
  version text not null,
  start_time timestamptz not null,
  end_time timestamptz not null,
  created_at timestamptz not null default now()
);

create table model_calls (
  id bigserial primary key,
  session_id uuid not null references sessions on delete cascade,
  timestamp timestamptz not null,
  step integer not null,
  model text not null,
  purpose text not null,
  attempt integer not null,
  status text not null,
  input_tokens integer not null,
  output_tokens integer not null,
  cost_usd double precision,
  latency_ms integer not null,
  reply text,
  error text,
  created_at timestamptz not null default now()
);

-- parent_session_id and friend_session_id have no foreign key: either walk may be stored or pruned first.
alter table sessions
  add run_id uuid references runs on delete cascade,
  add site text not null default 'void-cast',
  add model text,
  add seed text,
  add spec jsonb,
  add error text,
  add valence double precision,
  add arousal double precision,
  add mood_shifts integer not null default 0,
  add messages_sent integer not null default 0,
  add messages_refused integer not null default 0,
  add input_tokens bigint not null default 0,
  add output_tokens bigint not null default 0,
  add cost_usd double precision;

alter table personas add country_code text;

alter table actions
  add node text,
  add step integer,
  add ok boolean,
  add duration_ms integer,
  add url text,
  add detail jsonb;

alter table messages
  add step integer,
  add status text,
  add refusal text,
  add url text,
  add site_message_id text,
  add reply_to_id text;

alter table reflections
  add step integer,
  add valence_before double precision,
  add arousal_before double precision,
  add valence double precision,
  add arousal double precision;

alter table invites add step integer, add refusal text;
alter table feedback add step integer;

create index sessions_start_time on sessions (start_time);
create index sessions_run on sessions (run_id);
create index sessions_parent on sessions (parent_session_id) where parent_session_id is not null;
create index personas_session on personas (session_id);
create index actions_session on actions (session_id);
create index messages_session on messages (session_id);
create index reflections_session on reflections (session_id);
create index invites_session on invites (session_id);
create index feedback_session on feedback (session_id);
create index model_calls_session on model_calls (session_id);

-- Rows that came from void-walker get what can be derived from them.
update messages set status = case is_sent when true then 'sent' when false then 'refused' else 'unconfirmed' end;
update actions set node = case
  when name in ('send_message', 'respond_to_message', 'press_explore', 'move_around', 'open_window',
    'send_feedback', 'invite_friend', 'check_new_messages') then 'execute_tool'
  else name end;
update actions a set step = counted.step from (
  select id, count(*) filter (where node = 'execute_tool') over (partition by session_id order by id) as step from actions
) counted where counted.id = a.id;

-- A tool's message, invite or feedback was written just before its row in actions, and a reflection after it.
create function pg_temp.steps_before(session uuid, moment timestamptz) returns integer language sql
  as 'select count(*)::integer from actions where session_id = $1 and timestamp < $2 and node = $$execute_tool$$';
update reflections set step = pg_temp.steps_before(session_id, timestamp);
update messages set step = pg_temp.steps_before(session_id, timestamp) + 1;
update feedback set step = pg_temp.steps_before(session_id, timestamp) + 1;
update invites set step = pg_temp.steps_before(session_id, timestamp) + 1,
  refusal = case when friend_session_id is null then 'The invite was not delivered.' end;
drop function pg_temp.steps_before;

update actions a set ok = coalesce(
  (select bool_and(is_sent) from messages m where m.session_id = a.session_id and m.step = a.step
    and a.name in ('send_message', 'respond_to_message')),
  function_result not ilike 'fail%'
) where node = 'execute_tool';
update messages m set refusal = a.function_result from actions a
  where a.session_id = m.session_id and a.step = m.step and not a.ok and not m.is_sent;
update sessions s set
  model = regexp_replace(regexp_replace(model_name, '^local/', 'ollama/'), '^(ollama|groq|gemini|deepseek)/', '\1:'),
  is_friend = coalesce(is_friend, false),
  total_actions = coalesce(total_actions, 0),
  total_invited = coalesce(total_invited, 0),
  mood_shifts = (select count(*) from reflections r where r.session_id = s.session_id and mood_before <> mood_after),
  messages_sent = (select count(*) from messages m where m.session_id = s.session_id and is_sent),
  messages_refused = (select count(*) from messages m where m.session_id = s.session_id and not is_sent);
