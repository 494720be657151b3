-- What a command made of a walk: a verdict, a review, scores, answers to a questionnaire.
create table results (
  id bigserial primary key,
  session_id uuid not null references sessions on delete cascade,
  timestamp timestamptz not null,
  step integer not null,
  kind text not null,
  data jsonb not null,
  created_at timestamptz not null default now()
);

create index results_session on results (session_id);
