-- A device's polls closed well after closing time. Early voting is exempt.
WITH closed_late AS (
    SELECT s.*, day, closes_at, epoch(closed_clock - closes_at) AS seconds_late
    FROM live_sessions s
    CROSS JOIN election_day
    WHERE seconds_late > 60 * $grace_minutes AND NOT keeps_own_hours(s.device_id)
), waits AS (
    SELECT device_id, session, number, clock,
           epoch(clock - lag(clock, 1, closes_at) OVER (PARTITION BY device_id, session ORDER BY step)) AS seconds
    FROM ballot_events
    JOIN closed_late USING (device_id)
    WHERE clock > closes_at AND step BETWEEN first_step AND last_step
), late_ballots AS (
    SELECT device_id, session, count(*) AS late, min(number) AS first, max(number) AS last, max(clock) AS last_clock,
           max(seconds) AS longest_wait
    FROM waits
    GROUP BY device_id, session
), judged AS (
    SELECT *, longest_wait > 60 * $pause_minutes AS has_pause,
           epoch(closed_clock - last_clock) > 60 * $closing_minutes AS was_left_open
    FROM closed_late
    LEFT JOIN late_ballots USING (device_id, session)
)
SELECT device_id AS subject, coalesce(late, 0) AS ballots,
       CASE WHEN NOT has_pause AND NOT was_left_open THEN 'low' END AS severity,
       concat_ws(' ',
           format('Its polls closed at {}, {} late, with {} after closing time.', show_time_on(closed_clock, day),
                  duration(seconds_late), casts_on(judged.device_id, coalesce(late, 0))),
           CASE WHEN NOT has_pause AND NOT was_left_open
                THEN format('Voting went on steadily until {}, as with a queue.', show_time_on(last_clock, day)) END,
           CASE WHEN has_pause THEN format('One came after a pause of {}.', duration(longest_wait)) END,
           CASE WHEN was_left_open
                THEN format('The close came {} after the last.', duration(epoch(closed_clock - last_clock))) END)
           AS summary,
       [device_ballots(device_id, first, last)] AS touches,
       closed_file_id AS file_id, closed_line AS line, closed_ordinal AS ordinal
FROM judged
