-- view gems_oval_totals: One row for each oval of each card in each batch. Accepted ballots only, whatever became of
--   the batch.
-- .votes: The ballots on which it is voted.
-- .undefined: Those on which the scanner could not tell.
-- .state: The batch's state. Only `committed` batches were counted.
-- .batch_id: The batch, as in `gems_batches`.
CREATE OR REPLACE VIEW gems_oval_totals AS
SELECT batch, card, oval, votes, undefined, state, batch_id, b.file_id, connection
FROM tt_raw.gems_ovals o
JOIN tt_calc.gems_batches b ON b.file_id = o.file_id AND b.connection_id = o.conn AND b.run = o.run;
