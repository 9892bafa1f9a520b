-- view gems_unit_ballots: One row for each ReportUnitId among a batch's accepted ballots.
-- .batch_id: The batch, as in `gems_batches`.
-- .state: The batch's state.
-- .report_unit: The ReportUnitId: a precinct's number, or the batch's own.
-- .ballots: The accepted ballots that give it.
-- empty without: tt_raw.gems_connections
CREATE TABLE tt_calc.gems_unit_ballots AS
SELECT batch_id, batch, state, unit AS report_unit, count(*) AS ballots
FROM tt_calc.gems_ballots
WHERE accepted
GROUP BY ALL;
