SELECT device_id AS subject, counted(count(*), 'ballot') || ' came outside polling hours, from ' || show_time(min(clock)) || '.' AS summary,
       count(*) AS count, count(*) AS ballots, list(device_ballots(device_id, number, number)) AS touches, min_by(cite(b.file_id, b.line, ordinal), step, 20) AS evidence
FROM ballot_events b, election_day
WHERE (clock < coalesce(opens_at, day) OR clock >= greatest((day + 1)::TIMESTAMP, closes_at))
  AND NOT EXISTS (FROM devices d WHERE d.device_id = b.device_id AND early_voting)
GROUP BY device_id
