-- view event_copies: One row for each record that repeats an event of another file, and so is left out of `events`.
--   Records match by device, event id and time.
-- .original_file_id: The file of the record that counts.
-- .original_ordinal: Its ordinal there.
CREATE OR REPLACE VIEW event_copies AS
SELECT file_id, ordinal, original_file_id, original_ordinal
FROM tt_calc.overlaps
WHERE original_file_id IS NOT NULL;
