-- view gems_write_in_marks: One row for each name that a voter wrote in. No report and no export has it.
-- .position: The message's `position` in `gems_messages`.
-- .name: The name.
CREATE OR REPLACE VIEW gems_write_in_marks AS
SELECT file_id, packet, connection, position, oval, name
FROM tt_raw.gems_write_ins
JOIN tt_calc.gems_links USING (file_id, conn);
