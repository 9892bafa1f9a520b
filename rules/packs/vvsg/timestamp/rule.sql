-- Events have no real time, or one without seconds. A format that never has seconds gets one finding for the model.
-- A time that is only in a form that was not read is left to vvsg.time-format.
WITH faulty AS (
    SELECT *, fault = 'no seconds' AND NOT has_seconds AS is_format
    FROM time_faults
    JOIN logs USING (file_id)
    WHERE fault <> 'unread' OR lacks_seconds
), faulty_logs AS (
    SELECT CASE WHEN NOT is_format THEN device_id END AS subject,
           is_format,
           count(*) AS events,
           bool_and(fault = 'no time of day') AS all_are_dates,
           bool_and(lacks_seconds) AS all_lack_seconds,
           bool_or(lacks_seconds) AS some_lack_seconds,
           arg_min(time_raw, ordinal) AS example,
           min_by(cite(file_id, line, ordinal), ordinal, 20) AS evidence
    FROM faulty
    GROUP BY subject, file_id, is_format
)
SELECT subject, is_format AS of_format,
       concat(CASE WHEN is_format THEN 'The format gives times without seconds'
                   ELSE format('{} had {}', counted(events, 'event'), CASE
                       WHEN all_are_dates THEN 'a date and no time of day'
                       WHEN all_lack_seconds THEN 'a time without seconds'
                       WHEN some_lack_seconds THEN 'a time that is missing, impossible or without seconds'
                       ELSE 'a missing or impossible time' END) END,
              ', such as "' || example || '"', '.') AS summary,
       events AS count,
       evidence
FROM faulty_logs
