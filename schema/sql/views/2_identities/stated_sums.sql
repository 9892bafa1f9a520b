-- view stated_sums: One row for each total that a results file states and also gives the parts of.
-- .item: What it is the total for.
-- .stated: The total as stated.
-- .parts: The sum of its parts.
CREATE OR REPLACE VIEW stated_sums AS
WITH sums AS (
    FROM tt_raw.result_sums
    UNION ALL
    SELECT file_id, line, contest_id, name, stated, parts FROM tt_calc.choices
    UNION ALL
    SELECT file_id, line, contest_id, 'all choices', votes, total FROM tt_calc.contests
    UNION ALL
    SELECT file_id, line, NULL, 'ballots cast', stated_ballots, unit_ballots
    FROM tt_calc.result_sets
    WHERE is_whole AND NOT units_partial
)
SELECT result_id, sums.*
FROM sums
LEFT JOIN tt_calc.result_parts USING (file_id)
JOIN (SELECT result_id, file_id AS set_id FROM tt_calc.result_sets) ON set_id = coalesce(whole_id, file_id)
WHERE stated IS NOT NULL AND parts IS NOT NULL;
