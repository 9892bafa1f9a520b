-- view gems_write_in_masks: One row for each write-in area that a server sent. Distances are from its oval, in
--   millimetres.
-- .x1: Its left side.
-- .y1: Its top.
-- .x2: Its right side.
-- .y2: Its bottom.
CREATE OR REPLACE VIEW gems_write_in_masks AS
SELECT file_id, packet, connection, card, oval, x1, y1, x2, y2
FROM tt_raw.gems_positions
JOIN tt_calc.gems_links USING (file_id, conn)
WHERE oval_row IS NULL;
