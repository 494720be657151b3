-- No key points at sessions or runs: a finding, who saw it and its history outlive pruned walks.

-- One fault, with its clearest recent example.
create table findings (
  fingerprint text primary key,
  kind text not null,
  status text not null default 'open',
  title text not null,
  url text not null,
  element text,
  evidence text not null,
  grounded boolean not null,
  steps jsonb not null,
  jpeg bytea,
  run_id uuid not null,
  created_at timestamptz not null default now()
);

create table finding_sightings (
  id bigserial primary key,
  fingerprint text not null references findings on delete cascade,
  session_id uuid not null,
  run_id uuid not null,
  timestamp timestamptz not null,
  step integer not null,
  persona text not null,
  model text not null,
  severity text not null,
  grounded boolean not null,
  url text not null,
  title text not null,
  unique (fingerprint, session_id)
);

create table finding_history (
  id bigserial primary key,
  fingerprint text not null references findings on delete cascade,
  timestamp timestamptz not null,
  change text not null,
  reason text,
  run_id uuid
);

create index finding_sightings_run on finding_sightings (run_id);
create index finding_sightings_session on finding_sightings (session_id);
create index finding_history_finding on finding_history (fingerprint, id);
