-- view gems_masks: One row for each oval of each mask that a server sent.
-- .oval_column: Its column, from 0.
-- .oval_row: Its row, from 0.
CREATE OR REPLACE VIEW gems_masks AS
SELECT file_id, packet, connection, card, oval, oval_column, oval_row
FROM tt_raw.gems_positions
JOIN tt_calc.gems_links USING (file_id, conn)
WHERE oval_row IS NOT NULL;
