-- The seven tables that void-walker (Python) also has. Where they exist already, they are kept.

create table if not exists sessions (
  session_id uuid primary key,
  parent_session_id uuid,
  start_time timestamptz not null,
  end_time timestamptz,
  model_name text,
  model_temperature double precision,
  name text,
  system_prompt text,
  mood text,
  current_url text,
  initial_url text,
  is_friend boolean default false,
  total_actions integer default 0,
  total_invited integer default 0,
  summary text,
  exit_reason text,
  created_at timestamptz default now()
);

create table if not exists personas (
  id serial primary key,
  session_id uuid references sessions on delete cascade,
  timestamp timestamptz not null,
  name text,
  age integer,
  generation text,
  gender text,
  country text,
  mother_language text,
  second_languages text[],
  archetype text,
  archetype_description text,
  social_tendency text,
  attention_span text,
  mood text,
  is_friend boolean default false,
  system_prompt text,
  created_at timestamptz default now()
);

create table if not exists actions (
  id serial primary key,
  session_id uuid references sessions on delete cascade,
  timestamp timestamptz not null,
  name text not null,
  llm_prompt text,
  llm_answer text,
  llm_reason text,
  function_result text,
  created_at timestamptz default now()
);

create table if not exists messages (
  id serial primary key,
  session_id uuid references sessions on delete cascade,
  timestamp timestamptz not null,
  message text not null,
  reply_to text,
  is_sent boolean,
  last_read_messages text[] default '{}',
  created_at timestamptz default now()
);

create table if not exists reflections (
  id serial primary key,
  session_id uuid references sessions on delete cascade,
  timestamp timestamptz not null,
  action_name text not null,
  mood_before text,
  mood_after text,
  reflection text,
  created_at timestamptz default now()
);

create table if not exists invites (
  id serial primary key,
  session_id uuid references sessions on delete cascade,
  timestamp timestamptz not null,
  name text,
  friends_name text,
  common_language text,
  shared_url text,
  message text,
  friend_session_id uuid,
  created_at timestamptz default now()
);

create table if not exists feedback (
  id serial primary key,
  session_id uuid references sessions on delete cascade,
  timestamp timestamptz not null,
  feedback_text text not null,
  created_at timestamptz default now()
);

-- Tables from void-walker have times without a zone, and short name columns. On new tables this changes nothing.
alter table sessions alter start_time type timestamptz, alter end_time type timestamptz,
  alter created_at type timestamptz;
alter table personas alter timestamp type timestamptz, alter created_at type timestamptz,
  alter name type text, alter gender type text, alter country type text, alter mother_language type text,
  alter social_tendency type text, alter attention_span type text, alter mood type text;
alter table actions alter timestamp type timestamptz, alter created_at type timestamptz;
alter table messages alter timestamp type timestamptz, alter created_at type timestamptz;
alter table reflections alter timestamp type timestamptz, alter created_at type timestamptz;
alter table invites alter timestamp type timestamptz, alter created_at type timestamptz;
alter table feedback alter timestamp type timestamptz, alter created_at type timestamptz;
