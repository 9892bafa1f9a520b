-- view election: One row: what the election file says. A column is NULL where it is silent.
-- .file_id: The election file.
-- .name: The election's name.
-- .date: Election day.
-- .timezone: The zone of times that carry none.
-- .polls_open: When the polls were to open.
-- .polls_close: When they were to close.
-- .batch_start_card: The CardRotId of a GEMS batch start card.
-- .ender_card: The CardRotId of a GEMS ender card.
CREATE OR REPLACE VIEW election AS
SELECT file_id, name, date, timezone, polls_open::TIME AS polls_open, polls_close::TIME AS polls_close,
       batch_start_card, ender_card
FROM tt_calc.election;
