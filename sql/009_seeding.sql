create table campaigns (
  name text primary key,
  file text not null,
  site text not null,
  -- Null for the sandbox.
  url text,
  definition jsonb not null,
  created_at timestamptz not null default now()
);

create table cast_members (
  member_id bigserial primary key,
  campaign text not null references campaigns,
  position integer not null,
  -- random, invented, or authored: and the persona's id.
  source text not null,
  name text not null,
  persona jsonb not null,
  voice text not null,
  interests text[] not null,
  post_rate double precision not null,
  reply_rate double precision not null,
  explore_rate double precision not null,
  last_engaged_at timestamptz,
  created_at timestamptz not null default now(),
  unique (campaign, position)
);

create table drafts (
  draft_id bigserial primary key,
  campaign text not null references campaigns,
  member_id bigint not null references cast_members,
  -- Without the disclosure tag.
  text text not null,
  -- What the writer wrote, once a reviewer has changed it.
  original_text text,
  language text not null,
  topic text,
  model text not null,
  state text not null default 'draft'
    check (state in ('draft', 'approved', 'rejected', 'publishing', 'published', 'uncertain', 'failed')),
  reply_to text,
  reply_to_id text,
  reply_to_url text,
  -- Written on a return visit, and so outside the schedule.
  engaged boolean not null default false,
  -- The intent, committed before the click: enough to find the message on the site after a crash.
  sent_at timestamptz,
  sent_url text,
  sent_text text,
  sent_session_id uuid,
  error text,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now()
);

create index drafts_campaign on drafts (campaign, state);
create unique index drafts_one_reply on drafts (campaign, reply_to_id);

-- session_id has no foreign key, and nothing cascades here: retention prunes walks and never the ledger.
create table ledger (
  id bigserial primary key,
  campaign text not null references campaigns,
  draft_id bigint not null unique references drafts,
  posted_at timestamptz not null,
  url text not null,
  site_message_id text,
  -- As posted, with the disclosure tag.
  text text not null,
  persona text not null,
  model text not null,
  reply_to_id text,
  session_id uuid,
  created_at timestamptz not null default now()
);

create index ledger_campaign on ledger (campaign, posted_at);

-- Model calls made outside any walk.
create table campaign_calls (
  id bigserial primary key,
  campaign text not null references campaigns,
  model text not null,
  purpose text not null,
  status text not null,
  input_tokens integer not null,
  output_tokens integer not null,
  cost_usd double precision,
  created_at timestamptz not null default now()
);

create index sessions_campaign on sessions ((spec -> 'labels' ->> 'campaign'))
  where spec -> 'labels' ->> 'campaign' is not null;
