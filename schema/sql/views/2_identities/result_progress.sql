-- view result_progress: One row for each statement of how much of the count is in.
-- .area: The area that it is about. NULL for all.
-- .item: What is counted: `precincts`, `polls` or `tabulators`.
-- .total: How many there are.
-- .started: How many have begun to report.
-- .closed: How many are in.
CREATE OR REPLACE VIEW result_progress AS
SELECT result_id, p.*
FROM tt_raw.result_progress p
JOIN (SELECT result_id, file_id FROM tt_calc.result_sets) USING (file_id);
