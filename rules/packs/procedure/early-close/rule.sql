-- A device's polls closed for the last time before closing time. Early voting and replaced devices are exempt.
WITH last_sessions AS (
    SELECT *
    FROM live_sessions
    QUALIFY session = max(session) OVER (PARTITION BY device_id)
), closed_early AS (
    SELECT s.*, day, epoch(closes_at - closed_clock) AS seconds_early
    FROM last_sessions s
    CROSS JOIN election_day
    WHERE seconds_early > 60 * $grace_minutes
      AND NOT keeps_own_hours(s.device_id)
      AND device_id NOT IN (SELECT previous_device_id FROM swaps WHERE machine IS NULL)
)
SELECT device_id AS subject,
       format('Its polls closed at {}, {} early.', show_time_on(closed_clock, day), duration(seconds_early)) AS summary,
       closed_file_id AS file_id, closed_line AS line, closed_ordinal AS ordinal
FROM closed_early
