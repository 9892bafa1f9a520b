-- view cvr_counts: One row for each unit, tabulator, batch and counting group in a file of cast vote records. An export
--   that the case has in two forms is here once.
-- .unit_id: The precinct, as the export names it.
-- .device_id: The tabulator.
-- .batch: The batch. Its number may repeat on another tabulator.
-- .cards: The sheets.
-- .ballots: The first cards, each of which stands for a voter's ballot. NULL if they cannot be told.
-- .line: The first of the records.
-- .records: The records, each of one pass through a scanner. NULL where each card is one.
-- hides: unit_key
-- empty without: tt_raw.cvr_counts
CREATE TABLE tt_calc.cvr_counts AS
SELECT file_id, unit_id, device_id, batch, counting_group, cards, ballots, nullif(line, 0) AS line, records, unit_key
FROM tt_raw.cvr_counts
SEMI JOIN (FROM tt_calc.cvr_files WHERE original IS NULL) USING (file_id)
LEFT JOIN tt_calc.unit_aliases ON alias = name_key(id_key(unit_id));
