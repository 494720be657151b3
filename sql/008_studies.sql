-- A study and its plan, both stored before its first walk.
create table studies (
  study_id uuid primary key,
  name text not null unique,
  file text not null,
  definition jsonb not null,
  created_at timestamptz not null default now()
);

-- No column points at a session: any later command may store a walk's journal, so sessions are found by their labels.
create table study_walks (
  study_id uuid not null references studies on delete cascade,
  position integer not null,
  cell jsonb not null,
  replicate integer not null,
  pair integer not null,
  unit text not null,
  visit integer not null,
  spec jsonb not null,
  created_at timestamptz not null default now(),
  primary key (study_id, position)
);

create index sessions_study on sessions ((spec -> 'labels' ->> 'study_id'))
  where spec -> 'labels' ->> 'study_id' is not null;
