-- One row of `counts` for the ballots that the results report, and one for each of their units.
-- empty without: tt_raw.result_sets
CREATE TABLE tt_calc.counts_of_results AS
WITH levels AS (
    SELECT 'case' AS level, NULL AS key, reported AS ballots, file_id, line FROM tt_calc.case_balance
    UNION ALL
    SELECT 'unit', unit_key, reported, file_id, line FROM tt_calc.reported_units
)
SELECT 'published results' AS source, 5 AS position, level, key, ballots, cite(l.file_id, l.line) AS cited,
       CASE WHEN NOT is_whole THEN 'the results could not be read whole' END AS short_because
FROM levels l
LEFT JOIN tt_calc.result_parts USING (file_id)
JOIN tt_calc.result_sets s ON s.file_id = coalesce(whole_id, l.file_id);
