-- Voting went on well after closing time, which suggests a line. Earlier hours that were as brisk are named.
WITH placed AS (
    -- A device with no known unit is a polling place of its own.
    SELECT device_id, unit_id, coalesce(unit_id, device_id) AS place
    FROM devices
    WHERE NOT keeps_own_hours(devices.device_id)
), logs_past_closing AS (
    SELECT file_id
    FROM ballot_spans, election_day
    WHERE last_clock > closes_at
), late_places AS MATERIALIZED (
    SELECT place, unit_id, count(*) AS ballots, max(clock) AS last,
           bool_or(device_id IN (SELECT device_id FROM sheet_counters)) AS counts_sheets,
           max_by(cite(file_id, line, ordinal), (clock, device_id), 3) AS evidence
    FROM ballot_events
    SEMI JOIN logs_past_closing USING (file_id)
    JOIN placed USING (device_id)
    CROSS JOIN election_day
    WHERE clock > closes_at AND clock < closes_at + INTERVAL 8 HOUR
    GROUP BY place, unit_id, closes_at
    HAVING epoch(last - closes_at) > 60 * $grace_minutes
), their_logs AS (
    SELECT DISTINCT file_id, device_id, place
    FROM placed
    JOIN ballot_spans USING (device_id)
    SEMI JOIN late_places USING (place)
), gaps AS MATERIALIZED (
    -- The time from one ballot to the next on the same device.
    SELECT place, clock, clock > closes_at AS is_after,
           epoch(clock - lag(clock) OVER (PARTITION BY device_id ORDER BY step)) AS seconds
    FROM ballot_events
    JOIN their_logs USING (file_id, device_id)
    CROSS JOIN election_day
    WHERE clock BETWEEN day AND closes_at + INTERVAL 8 HOUR
), hourly_paces AS (
    SELECT place, hour(clock) AS hour, median(seconds) AS gap
    FROM gaps
    WHERE NOT is_after
    GROUP BY ALL
    HAVING count(seconds) >= 5
), closing_paces AS (
    -- After closing time everyone who votes was in line, so the devices run at full speed.
    SELECT place, median(seconds) AS full_speed
    FROM gaps
    WHERE is_after
    GROUP BY place
    HAVING count(seconds) >= 3 -- fewer show no pace
), brisk_hours AS (
    SELECT place, list(format('{:02d}:00', hour) ORDER BY hour) AS hours
    FROM hourly_paces
    JOIN closing_paces USING (place)
    WHERE gap <= 1.25 * full_speed
    GROUP BY place
)
SELECT place AS subject, ballots AS count, ballots, evidence,
       CASE WHEN unit_id IS NULL THEN 'device' END AS subject_kind,
       format('{} came after closing time, until {}.{}', counted(ballots, if(counts_sheets, 'cast', 'ballot')),
              show_clock(last),
              -- One voter's sheets follow one another quickly, line or no line.
              CASE WHEN counts_sheets THEN ''
                   WHEN full_speed IS NULL THEN ' That is too few to show a line.'
                   WHEN hours IS NULL THEN ' No earlier hour was as brisk.'
                   ELSE format(' Voting was about as brisk in the hours from {}.', array_to_string(hours, ', '))
              END) AS summary
FROM late_places
LEFT JOIN closing_paces USING (place)
LEFT JOIN brisk_hours USING (place)
