SELECT device_id AS subject, 'Its polls opened at ' || CASE WHEN opened_clock::DATE = day THEN show_clock(opened_clock) ELSE show_time(opened_clock) END
       || ', ' || duration(epoch(opened_clock - opens_at)) || ' late.' AS summary, s.file_id, s.line, ordinal
FROM (FROM sessions WHERE NOT is_test QUALIFY session = min(session) OVER (PARTITION BY device_id)) s JOIN devices USING (device_id), election_day
WHERE NOT early_voting AND epoch(opened_clock - opens_at) > 60 * $grace_minutes AND device_id NOT IN (SELECT device_id FROM swaps)
