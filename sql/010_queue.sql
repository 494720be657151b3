-- What workers share. Unlike the trace, these tables change while walks run. The jobs themselves are in
-- Graphile Worker's schema, voidwalk_queue.

create table queued_runs (
  run_id uuid primary key,
  command text not null,
  -- The limits, wording and personas of the command that queued the run.
  terms jsonb not null,
  walks integer not null,
  cost_usd double precision not null default 0,
  tokens bigint not null default 0,
  cancelled_at timestamptz,
  -- Set by the one worker that finds no walk left.
  ended_at timestamptz,
  created_at timestamptz not null default now()
);

create table queued_walks (
  session_id uuid primary key,
  run_id uuid not null references queued_runs on delete cascade,
  position bigint generated always as identity,
  spec jsonb not null,
  state text not null default 'waiting' check (state in ('waiting', 'running', 'finished', 'cancelled')),
  -- Only the latest attempt may post or be stored.
  attempt integer not null default 0,
  worker_id text,
  -- Written before each post leaves, so that a retry knows of it.
  posts jsonb not null default '[]',
  -- Why the latest attempt could not start.
  problem text,
  outcome jsonb,
  created_at timestamptz not null default now()
);

create index queued_walks_run on queued_walks (run_id, position);
create index queued_walks_running on queued_walks (worker_id) where state = 'running';

create table workers (
  worker_id text primary key,
  host text not null,
  pid integer not null,
  concurrency integer not null,
  is_draining boolean not null default false,
  seen_at timestamptz not null default now(),
  created_at timestamptz not null default now()
);

create table rate_limits (
  key text primary key,
  recent timestamptz[] not null default '{}',
  paused_until timestamptz not null default now()
);
