-- view group_totals: One row for each counting group or party whose ballots a snapshot gives.
CREATE OR REPLACE VIEW group_totals AS
SELECT result_id, counting_group, party, registered, ballots_cast, file_id, line
FROM tt_raw.result_groups
JOIN (SELECT result_id, file_id FROM tt_calc.result_sets) USING (file_id);
