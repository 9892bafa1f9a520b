-- An event is earlier than the one before it, and neither a clock set nor the end of daylight saving explains that.
WITH reversals AS MATERIALIZED (
    FROM time_anomalies
    WHERE seconds < 0
), clock_sets AS (
    SELECT file_id, ordinal
    FROM event_records
    WHERE meaning = 'clock_set'
      AND file_id IN (SELECT file_id FROM reversals)
), in_repeated_hour AS (
    -- Times with no zone, in the hour that comes twice when daylight saving ends.
    SELECT file_id, ordinal
    FROM event_records
    WHERE file_id IN (SELECT file_id FROM reversals WHERE seconds >= -3600)
      AND utc_offset IS NULL
      AND time_utc - to_utc(time_local - INTERVAL 1 HOUR, NULL) > INTERVAL 1 HOUR
), daylight_saving_ends AS (
    SELECT r.file_id, r.ordinal
    FROM reversals r
    SEMI JOIN in_repeated_hour this ON this.file_id = r.file_id AND this.ordinal = r.ordinal
    SEMI JOIN in_repeated_hour prior ON prior.file_id = r.file_id AND prior.ordinal = r.previous_ordinal
    WHERE seconds >= -3600
), copies AS (
    -- An event that two files hold is judged once, in the original.
    SELECT file_id, ordinal
    FROM event_copies
    WHERE file_id IN (SELECT file_id FROM reversals)
), unexplained AS (
    SELECT r.*
    FROM reversals r
    ANTI JOIN clock_sets this ON this.file_id = r.file_id AND this.ordinal = r.ordinal
    ANTI JOIN clock_sets prior ON prior.file_id = r.file_id AND prior.ordinal = r.previous_ordinal
    ANTI JOIN daylight_saving_ends d ON d.file_id = r.file_id AND d.ordinal = r.ordinal
    ANTI JOIN copies c ON c.file_id = r.file_id AND c.ordinal = r.ordinal
), devices_with_reversals AS (
    SELECT device_id,
           count(*) AS times,
           min(seconds) AS furthest,
           min(ballots) AS ballots,
           flatten(min_by([cite(u.file_id, previous_line, previous_ordinal), cite(u.file_id, u.line, ordinal)],
                          ordinal, 10)) AS evidence
    FROM unexplained u
    LEFT JOIN devices USING (device_id)
    GROUP BY device_id, u.file_id
)
SELECT device_id AS subject,
       format('Time ran backward {} {}, and the log shows no setting of the clock there.',
              CASE WHEN times = 1 THEN 'by' ELSE times || ' times, by up to' END, duration(furthest)) AS summary,
       times AS count,
       ballots,
       evidence
FROM devices_with_reversals
