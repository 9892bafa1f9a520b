-- Events have no real time, or one without seconds. A format that never has seconds gets one finding for the file.
-- A time that is only in a form that was not read is left to vvsg.time-format.
WITH faulty AS (
    SELECT *, fault = 'no seconds' AND NOT has_seconds AS is_format
    FROM time_faults
    JOIN logs USING (file_id)
    WHERE fault <> 'unread' OR lacks_seconds
)
SELECT CASE WHEN NOT is_format THEN device_id END AS subject,
       CASE WHEN is_format THEN 'The format gives times without seconds'
            ELSE counted(count(*), 'event') || ' had ' || CASE
                WHEN bool_and(fault = 'no time of day') THEN 'a date and no time of day'
                WHEN bool_and(lacks_seconds) THEN 'a time without seconds'
                WHEN bool_or(lacks_seconds) THEN 'a time that is missing, impossible or without seconds'
                ELSE 'a missing or impossible time' END END
       || coalesce(', such as "' || arg_min(time_raw, ordinal) || '"', '') || '.' AS summary,
       count(*) AS count,
       min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
FROM faulty
GROUP BY subject, file_id, is_format
