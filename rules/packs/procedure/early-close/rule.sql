SELECT device_id AS subject, 'Its polls closed at ' || CASE WHEN closed_clock::DATE = day THEN show_clock(closed_clock) ELSE show_time(closed_clock) END
       || ', ' || duration(epoch(closes_at - closed_clock)) || ' early.' AS summary,
       closed_file_id AS file_id, closed_line AS line, closed_ordinal AS ordinal
FROM (FROM sessions WHERE NOT is_test QUALIFY session = max(session) OVER (PARTITION BY device_id)) s JOIN devices USING (device_id), election_day
WHERE NOT early_voting AND epoch(closes_at - closed_clock) > 60 * $grace_minutes AND device_id NOT IN (SELECT previous_device_id FROM swaps)
