-- The results report more or fewer ballots in all than the logs account for, and no unit's difference tells it.
WITH compared AS MATERIALIZED (
    SELECT t.*, CASE WHEN untraced > 0 THEN untraced ELSE abs(unexplained) END AS ballots
    FROM reconciliation_total t, balance
), reached AS (
    SELECT list({'contest': contest, 'margin': margin, 'true_margin': true_margin}) AS contests
    FROM reported_contests, compared
    WHERE coalesce(true_margin, margin) <= ballots AND lacks IS NULL
), short_devices AS (
    -- The cast vote records side with the results, so a device whose log is above its records shows these ballots too.
    SELECT finding_of('reconcile.cvr-total', device_id) AS other, device_id
    FROM (SELECT device_id, sum(ballots) AS recorded FROM cvr_counts GROUP BY ALL)
    JOIN devices d USING (device_id), compared
    WHERE recorded < d.ballots AND unexplained < 0 AND cvr_ballots = reported
)
SELECT 'case' AS subject, ballots,
       CASE WHEN lacks IS NOT NULL THEN 'low' END AS severity,
       concat_ws(' ', say_difference(unexplained, reported, logged, unlogged_uploads),
                 CASE WHEN ballots < abs(unexplained)
                      THEN format('No one precinct shows {} of them.', thousands(ballots)) END,
                 'That cannot be judged without ' || lacks || '.', say_reach(contests)) AS summary,
       list_concat(steps_that_agree('case', logged + unlogged_uploads, check_ins, cvr_ballots),
                   (SELECT list(other ORDER BY device_id) FROM short_devices)) AS accounts_for,
       file_id, line
FROM compared, reached
WHERE unexplained <> 0
