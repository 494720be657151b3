-- 10,000 sessions of 100 action rows. Widths and proportions follow offline walks of the sandbox.

create function pg_temp.pick(n bigint, variadic choices text[]) returns text immutable
  return choices[1 + abs(hashint8(n) % cardinality(choices))];
create function pg_temp.id(kind text, n bigint) returns uuid immutable return md5(kind || n)::uuid;
create function pg_temp.mood(n bigint) returns text immutable return pg_temp.pick(n, 'curious', 'melancholic',
  'restless', 'euphoric', 'anxious', 'bored', 'nostalgic', 'playful', 'calm', 'content', 'irritated', 'lonely',
  'amused', 'hopeful', 'wary', 'tired', 'moved', 'puzzled', 'proud', 'wistful');
create function pg_temp.tool(n bigint) returns text immutable return pg_temp.pick(n, 'send_message',
  'respond_to_message', 'press_explore', 'move_around', 'open_window', 'check_new_messages', 'invite_friend');

-- Words from a small vocabulary, so that the text compresses about as prose does.
create temp table prose as
  select n, (select string_agg(left(md5((abs(hashint4(n * 1000 + w)) % 150)::text), 3 + w % 5), ' ')
    from generate_series(1, 420) w) as words
  from generate_series(0, 996) n;

insert into runs (run_id, command, seed, version, start_time, end_time)
  select pg_temp.id('run', n), 'run', n, 'bench', time, time + interval '4 hours'
  from generate_series(0, 499) n, lateral (select timestamptz '2026-01-01Z' + n * interval '4 hours') t (time);

create temp table walks as
  select n, pg_temp.id('session', n) as session_id, timestamptz '2026-01-01Z' + n * interval '12 minutes' as time,
    pg_temp.pick(n / 20, 'offline', 'ollama:llama3.2', 'openai:gpt-4o-mini') as model, words
  from generate_series(0, 9999) n, lateral (select words from prose p where p.n = n.n % 997) p order by n;

insert into sessions (session_id, parent_session_id, run_id, start_time, end_time, model, name, system_prompt, spec,
    mood, is_friend, total_actions, messages_sent, mood_shifts, input_tokens, cost_usd, summary, exit_reason)
  select session_id, case when n % 5 = 1 then pg_temp.id('session', n - 1) end, pg_temp.id('run', n / 20), time,
    time + interval '100 seconds', model, 'Walker ' || n, left(words, 825), jsonb_build_object('seed', left(words, 1200)),
    pg_temp.mood(n), n % 5 = 1, 25, 8, 20, 40000, 0.01, right(words, 250),
    pg_temp.pick(n, 'decide to close', 'action limit', 'time limit')
  from walks;

insert into personas (session_id, timestamp, name, age, generation, country, country_code, mother_language,
    second_languages, archetype, social_tendency, mood, system_prompt)
  select session_id, time, 'Walker ' || n, 18 + n % 60, pg_temp.pick(n, 'Boomer', 'Gen X', 'Millennial', 'Gen Z'),
    pg_temp.pick(n, 'Japan', 'Egypt', 'Brazil'), pg_temp.pick(n, 'JP', 'EG', 'BR'),
    pg_temp.pick(n, 'Japanese', 'Arabic', 'Portuguese'), '{English,French}', 'archetype ' || n % 12,
    pg_temp.pick(n + 1, 'shy', 'neutral', 'extrovert'), pg_temp.mood(n + 1), left(words, 825)
  from walks;

create temp view steps as
  select w.n * 25 + step as n, session_id, model, step, time + step * interval '4 seconds' as time, p.words
  from walks w cross join generate_series(0, 24) step
    join lateral (select words from prose where prose.n = (w.n * 25 + step) % 997 offset 0) p on true;
create index on prose (n);

insert into actions (session_id, timestamp, step, node, name, ok, duration_ms, llm_prompt, llm_answer, llm_reason,
    function_result, url, detail)
  select session_id, time + part * interval '1 second', step, node,
    case when part = 3 then pg_temp.tool(n) else node end, n % 40 > 0, abs(hashint8(n + part)) % 3000,
    case when part < 3 then left(words, 2400) end, case when part < 3 then right(words, 140) end,
    case when part < 4 then substr(words, 100, 60) end, substr(words, 200, 25),
    case when part = 3 then 'http://127.0.0.1:8040/?x=' || n end,
    case when part = 3 then jsonb_build_object('observation', jsonb_build_object('text', left(words, 1000))) end
  from steps, unnest('{reflect,select_action,execute_tool,check_conditions}'::text[]) with ordinality u (node, part);

insert into reflections (session_id, timestamp, step, action_name, mood_before, mood_after, valence_before,
    arousal_before, valence, arousal, reflection)
  select session_id, time, step, pg_temp.tool(n), pg_temp.mood(n / 2), pg_temp.mood((n + 1) / 2), sin(n - 1), 0.5,
    sin(n), 0.5, left(words, 120)
  from steps;

-- Each session sees 25 messages and sends 8, of which 4 are replies, 2 of them to the walker before it.
insert into messages (session_id, timestamp, step, status, is_sent, message, url, site_message_id, reply_to,
    reply_to_id, last_read_messages)
  select session_id, time, step, status, nullif(status = 'sent', false), left(words, 70),
    'http://127.0.0.1:8040/?x=' || n, pg_temp.id(status, n), case when is_reply then right(words, 70) end,
    case when is_reply then pg_temp.id(case when step % 4 = 0 then 'sent' else 'seen' end, n - 25) end,
    case when status = 'sent' then array[substr(words, 1, 70), substr(words, 71, 70), substr(words, 141, 70)] end
  from steps, unnest('{seen,sent}'::text[]) status, lateral (select status = 'sent' and step % 2 = 0) r (is_reply)
  where status = 'seen' or step < 8;

insert into model_calls (session_id, timestamp, step, model, purpose, attempt, status, input_tokens, output_tokens,
    cost_usd, latency_ms)
  select session_id, time, step, model, purpose, 1, 'ok', 800, 40, 0.0002, abs(hashint8(n)) % 3000
  from steps, unnest('{reflect,select}'::text[]) purpose where model <> 'offline';

insert into invites (session_id, timestamp, step, name, friends_name, message, friend_session_id, refusal)
  select session_id, time, 3, 'Walker ' || n, 'Walker ' || n + 1, left(words, 80),
    case when n % 5 = 0 then pg_temp.id('session', n + 1) end, case when n % 5 > 0 then 'No room.' end
  from walks where n % 5 in (0, 2);

insert into feedback (session_id, timestamp, step, feedback_text)
  select session_id, time, 9, left(words, 150) from walks where n % 3 = 0;
