-- A device's polls closed well after closing time. Early voting is exempt.
WITH closed_late AS (
    SELECT s.*, day, epoch(closed_clock - closes_at) AS seconds_late
    FROM live_sessions s
    CROSS JOIN election_day
    WHERE seconds_late > 60 * $grace_minutes AND NOT keeps_own_hours(s.device_id)
), late_ballots AS (
    SELECT device_id, count(*) AS ballots, min(number) AS first, max(number) AS last
    FROM ballot_events, election_day
    WHERE clock > closes_at AND device_id IN (SELECT device_id FROM closed_late)
    GROUP BY device_id
)
SELECT device_id AS subject, coalesce(b.ballots, 0) AS ballots,
       format('Its polls closed at {}, {} late, with {} after closing time.', show_time_on(closed_clock, day),
              duration(seconds_late), casts_on(closed_late.device_id, coalesce(b.ballots, 0))) AS summary,
       [device_ballots(device_id, first, last)] AS touches,
       closed_file_id AS file_id, closed_line AS line, closed_ordinal AS ordinal
FROM closed_late
LEFT JOIN late_ballots b USING (device_id)
