-- view tabulation_doubts: One row for each reason not to trust the total of the tabulation log, with the first line
--   that gives it. If there is any, `tabulated` is NULL.
-- .lacks: What would settle it.
-- empty without: tt_calc.tabulation_log
CREATE TABLE tt_calc.tabulation_doubts AS
WITH doubts AS (
    SELECT file_id, line, number,
           CASE WHEN meaning = 'unknown_change' THEN 'the meaning of a message about loading or clearing'
                WHEN is_unplaced THEN 'a record of which loads a clear or a deletion took out'
                WHEN meaning = 'results_received' AND task = '(unknown)'
                THEN 'the part of the tabulation log that says which task was open'
                WHEN meaning = 'results_reset' AND task IS NOT NULL AND is_live IS NOT NULL
                 AND coalesce(unit_id, batch_name, media_id, media_number) IS NULL
                THEN 'a record of what the election''s task held when it was deleted'
                WHEN meaning = 'results_received' AND status = 'partial' THEN 'a whole copy of the tabulation log'
                WHEN meaning = 'results_received' AND NOT is_live THEN 'a tabulation log that reaches election day'
           END AS lacks
    FROM tt_calc.replayed
    JOIN tt_calc.files USING (file_id)
    LEFT JOIN tt_calc.counted_periods USING (period)
)
SELECT lacks, arg_min(file_id, number) AS file_id, arg_min(line, number) AS line
FROM doubts
WHERE lacks IS NOT NULL
GROUP BY lacks;
