-- view time_anomalies: One row for each of `event_steps` at which time stands still or runs backward. A time whose
--   zone is unknown is compared only with others like it.
-- .previous_line: The line of the device's event before it in the file.
-- .previous_ordinal: That event's `ordinal`.
-- .previous_sequence: That event's `sequence`.
-- .previous_instant: That event's `instant`.
-- .seconds: The time since that event: zero or less.
CREATE OR REPLACE VIEW time_anomalies AS
WITH untidy_parts AS (
    SELECT file_id, part, device_id, device_key, last_fall
    FROM tt_calc.parts
    JOIN (FROM tt_calc.untidy WHERE in_time) USING (file_id, device_key)
), timed_events AS (
    SELECT file_id, line, ordinal, device_id, device_key, coalesce(sequence, number::VARCHAR) AS sequence,
           to_utc(time_local, time_offset) AS time_utc, coalesce(time_utc, time_local) AS instant
    FROM tt_raw.events
    JOIN untidy_parts USING (file_id, part)
    WHERE time_local IS NOT NULL AND ordinal <= last_fall
), neighbours AS (
    SELECT file_id, line, ordinal, device_id, sequence, instant,
           lag(line) OVER device AS previous_line, lag(ordinal) OVER device AS previous_ordinal,
           lag(sequence) OVER device AS previous_sequence, lag(instant) OVER device AS previous_instant
    FROM timed_events
    WINDOW device AS (PARTITION BY file_id, device_key, time_utc IS NULL ORDER BY ordinal)
)
SELECT *, epoch(instant - previous_instant) AS seconds
FROM neighbours
WHERE instant <= previous_instant;
