-- The results report more or fewer ballots in all than the logs account for.
WITH reached AS (
    SELECT list({'contest': contest, 'margin': margin, 'true_margin': true_margin}) AS contests
    FROM reported_contests, reconciliation_total
    WHERE coalesce(true_margin, margin) <= abs(unexplained) AND lacks IS NULL
)
SELECT 'case' AS subject,
       abs(unexplained) AS ballots,
       CASE WHEN lacks IS NOT NULL THEN 'low' END AS severity,
       concat_ws(' ', say_difference(unexplained, reported, logged, unlogged_uploads),
                 'That cannot be judged without ' || lacks || '.', say_reach(contests)) AS summary,
       steps_that_agree('case', logged + unlogged_uploads, check_ins, cvr_ballots) AS accounts_for,
       file_id, line
FROM reconciliation_total, reached
WHERE unexplained <> 0
