-- One row for each unit of each results file, under the id that it has once it is paired with a unit of the logs.
CREATE VIEW tt_calc.result_units AS
SELECT result_id, u.* REPLACE (coalesce(log_unit, u.unit_id, f.unit_id) AS unit_id,
                               coalesce(log_unit, unit_key) AS unit_key)
FROM tt_calc.spelled_units u
JOIN tt_calc.result_sets USING (file_id)
LEFT JOIN tt_calc.unit_links ON result_key = unit_key AND NOT is_tied AND election_number = 1
LEFT JOIN tt_calc.unit_figures f ON f.unit_id = unit_key AND is_placed_by_count;
