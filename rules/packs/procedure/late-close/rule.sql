WITH late AS (
    SELECT s.*, closes_at, day FROM sessions s JOIN devices USING (device_id), election_day
    WHERE NOT is_test AND NOT early_voting AND epoch(closed_clock - closes_at) > 60 * $grace_minutes
), after AS (
    SELECT device_id, count(*) AS ballots, min(number) AS first, max(number) AS last
    FROM ballot_events, election_day WHERE clock > closes_at AND device_id IN (SELECT device_id FROM late) GROUP BY ALL
)
SELECT device_id AS subject, 'Its polls closed at ' || CASE WHEN closed_clock::DATE = day THEN show_clock(closed_clock) ELSE show_time(closed_clock) END
       || ', ' || duration(epoch(closed_clock - closes_at)) || ' late, with ' || counted(coalesce(after.ballots, 0), 'ballot') || ' after closing time.' AS summary,
       coalesce(after.ballots, 0) AS ballots, [device_ballots(device_id, first, last)] AS touches,
       closed_file_id AS file_id, closed_line AS line, closed_ordinal AS ordinal
FROM late LEFT JOIN after USING (device_id)
