-- view irregular_sequences: One row for each numbered event record, in the files where some device does not simply
--   count up by one.
-- .prefix: What comes before the number in `sequence`.
-- .number: The digits at its end. NULL if it has none, or if they pass 64 bits.
-- .counter: The same, up to 36 digits. Any before those are part of `prefix`.
CREATE OR REPLACE VIEW irregular_sequences AS
WITH untidy_parts AS (
    SELECT file_id, part, device_id
    FROM tt_calc.parts
    SEMI JOIN (FROM tt_calc.untidy WHERE in_sequence) USING (file_id)
), sequences AS (
    SELECT file_id, line, ordinal, device_id, coalesce(sequence, number::VARCHAR) AS sequence
    FROM tt_raw.events
    JOIN untidy_parts USING (file_id, part)
)
SELECT file_id, line, ordinal, device_id, sequence, sequence_prefix(sequence) AS prefix,
       try_cast(sequence_number(sequence) AS BIGINT) AS number, sequence_number(sequence) AS counter
FROM sequences
WHERE trim(sequence) <> '';
