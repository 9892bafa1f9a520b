-- One row for each ballot image in a batch. Its `data` has two bits for each oval.
CREATE VIEW tt_calc.gems_ballots AS
SELECT m.file_id, m.packet, connection, batch, batch_id, state, position, card, unit, positive AS accepted, data
FROM tt_raw.gems_messages m
JOIN tt_calc.gems_batches b ON b.file_id = m.file_id AND b.connection_id = m.conn AND b.run = m.run
WHERE message_id = 4 AND NOT is_control;
