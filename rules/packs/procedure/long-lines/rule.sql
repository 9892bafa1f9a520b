WITH placed AS (SELECT device_id, unit_id, coalesce(unit_id, device_id) AS place FROM devices WHERE NOT early_voting),
late AS MATERIALIZED (
    SELECT place, unit_id, count(*) AS ballots, max(clock) AS last, max_by(cite(file_id, line, ordinal), (clock, device_id), 3) AS evidence
    FROM ballot_events JOIN placed USING (device_id), election_day
    WHERE clock > closes_at AND clock < closes_at + INTERVAL 8 HOUR
    GROUP BY place, unit_id, closes_at HAVING epoch(last - closes_at) > 60 * $grace_minutes
), gaps AS MATERIALIZED (
    SELECT place, clock, clock > closes_at AS is_after, epoch(clock - lag(clock) OVER (PARTITION BY device_id ORDER BY step)) AS seconds
    FROM ballot_events JOIN (FROM placed SEMI JOIN late USING (place)) USING (device_id), election_day
    WHERE clock BETWEEN day AND closes_at + INTERVAL 8 HOUR
), busy AS (
    SELECT place, list(format('{:02d}:00', hour) ORDER BY hour) AS hours
    FROM (SELECT place, hour(clock) AS hour, median(seconds) AS gap FROM gaps WHERE NOT is_after GROUP BY ALL HAVING count(seconds) >= 5)
    JOIN (SELECT place, median(seconds) AS full_speed FROM gaps WHERE is_after GROUP BY ALL) USING (place)
    WHERE gap <= 1.25 * full_speed GROUP BY ALL
)
SELECT place AS subject, CASE WHEN unit_id IS NULL THEN 'device' END AS subject_kind,
       counted(ballots, 'ballot') || ' came after closing time, until ' || show_clock(last) || '. '
       || coalesce('Voting was as brisk in the hours from ' || array_to_string(hours, ', ') || '.', 'No earlier hour was as brisk.') AS summary,
       ballots AS count, ballots, evidence
FROM late LEFT JOIN busy USING (place)
