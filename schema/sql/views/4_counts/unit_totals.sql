-- view unit_totals: One row for each unit of each snapshot. There are no rows of totals.
-- .unit_id: The unit, as the inventory or the results spell it. NULL if no file gives it an id.
CREATE OR REPLACE VIEW unit_totals AS
SELECT result_id, unit_id, unit_name, registered, ballots_cast, coalesce(part_id, file_id) AS file_id, line
FROM tt_calc.result_units;
