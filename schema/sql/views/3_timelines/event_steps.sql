-- view event_steps: One row for each event record, beside the one before it from the same device in the same file.
-- .previous_line: The line of the event before.
-- .previous_ordinal: Its ordinal.
-- .previous_sequence: Its sequence.
-- .previous_instant: The `instant` of the nearest earlier event that has a time.
-- .seconds: The time since that.
CREATE OR REPLACE VIEW event_steps AS
WITH neighbours AS (
    SELECT file_id, line, ordinal, device_id, sequence, instant,
           lag(line) OVER device AS previous_line, lag(ordinal) OVER device AS previous_ordinal,
           lag(sequence) OVER device AS previous_sequence, lag(instant IGNORE NULLS) OVER device AS previous_instant
    FROM event_records
    WINDOW device AS (PARTITION BY file_id, device_id, CASE WHEN device_id IS NULL THEN part END ORDER BY ordinal)
)
SELECT *, epoch(instant - previous_instant) AS seconds
FROM neighbours;
