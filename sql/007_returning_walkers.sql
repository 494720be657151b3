-- A walker with a name of its own, and what it remembers. It outlives the sessions it came from.
create table returning_walkers (
  name text primary key,
  persona jsonb not null,
  visits integer not null,
  recollections jsonb not null,
  created_at timestamptz not null default now()
);

-- Retention never prunes these.
alter table sessions add retained boolean not null default false;
