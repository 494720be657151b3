-- Action rows are wide, so the dashboard counts, sorts and pages them from indexes alone. session_id is for its filters.
create index actions_tools on actions (session_id, name) where node = 'execute_tool';
create index actions_by_id on actions (id) include (session_id);
create index actions_by_session on actions (session_id nulls first, id);
create index actions_by_timestamp on actions (timestamp, id) include (session_id);
create index actions_by_created_at on actions (created_at nulls first, id) include (session_id);
create index actions_by_name on actions (name, id) include (session_id);
create index actions_by_node on actions (node nulls first, id) include (session_id);
create index actions_by_step on actions (step nulls first, id) include (session_id);
create index actions_by_ok on actions (ok nulls first, id) include (session_id);
create index actions_by_duration on actions (duration_ms nulls first, id) include (session_id);

-- A hash index takes an id of any length, and this one comes from the page.
create index messages_sent_ids on messages using hash (site_message_id) where status = 'sent';
create index messages_replies on messages (timestamp, id) include (session_id)
  where status = 'sent' and reply_to is not null;
