-- Ballots are dated on another day than the election, or before the polls were to open.
WITH hours AS (
    -- Voters who are in line at closing time may take some hours.
    SELECT coalesce(opens_at, day) AS starts, greatest((day + 1)::TIMESTAMP, closes_at + INTERVAL 5 HOUR) AS ends
    FROM election_day
), doubtful_logs AS (
    SELECT file_id, device_id
    FROM ballot_spans s, hours
    WHERE (first_clock < starts OR last_clock >= ends)
      AND NOT keeps_own_hours(s.device_id)
), untimely AS (
    SELECT b.*, epoch(starts - clock) AS seconds_early,
           seconds_early BETWEEN 0 AND 60 * $slack_minutes AS is_slight
    FROM ballot_events b
    SEMI JOIN doubtful_logs d ON d.file_id = b.file_id AND d.device_id IS NOT DISTINCT FROM b.device_id
    CROSS JOIN hours
    WHERE clock < starts OR clock >= ends
)
SELECT device_id AS subject, count(*) AS count, count(*) AS ballots,
       CASE WHEN bool_and(is_slight) THEN 'low' END AS severity,
       concat(counted(count(*), 'ballot'), ' ', is_or_are(count(*)), ' dated ',
              CASE WHEN bool_and(is_slight)
                   THEN format('{}{} before polling hours, which a slow clock would explain.',
                               if(count(*) > 1, 'up to ', ''), duration(max(seconds_early)))
                   ELSE format('outside polling hours, from {}.', show_time(min(clock))) END) AS summary,
       list(device_ballots(device_id, number, number)) AS touches,
       min_by(cite(file_id, line, ordinal), step, 20) AS evidence
FROM untimely
GROUP BY device_id
