create table screenshots (
  id bigserial primary key,
  session_id uuid not null references sessions on delete cascade,
  timestamp timestamptz not null,
  step integer not null,
  jpeg bytea not null,
  created_at timestamptz not null default now()
);

create index screenshots_session on screenshots (session_id, step);
