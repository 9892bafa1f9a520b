-- view time_faults: One row for each event of a device's own log whose time falls short.
-- .time_raw: The time as written.
-- .fault: `missing`; `impossible`; `no time of day`; `unread` (it may be a real time, in a form that was not read or
--   that has two readings); or `no seconds`.
-- .lacks_seconds: The text is a date or a time, and gives no seconds.
CREATE OR REPLACE VIEW time_faults AS
SELECT file_id, line, ordinal, device_id, time_raw,
       CASE WHEN time_local::TIME = TIME '00:00' AND NOT regexp_matches(time_raw, '(?i)\d:\d\d|0000|\d ?[ap]\.?m')
                THEN 'no time of day'
            WHEN time_local IS NOT NULL THEN 'no seconds'
            WHEN is_placeholder(time_raw) OR time_raw LIKE '0001-01-01%' THEN 'missing'
            WHEN could_be_time(time_raw) THEN 'unread'
            ELSE 'impossible' END AS fault,
       time_local IS NOT NULL
           OR fault = 'unread' AND NOT regexp_matches(time_raw, '\d:\d\d:\d\d|\d{10}') AS lacks_seconds
FROM events
WHERE (time_local IS NULL OR NOT time_has_seconds)
  AND file_id IN (SELECT file_id FROM logs WHERE dialect IS DISTINCT FROM 'derived');
