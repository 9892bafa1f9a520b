-- Loads that are named as tests are among those that count.
WITH tests AS (
    SELECT device_id, count(*) AS loads, sum(ballots) AS ballots,
           list(coalesce(batch_name, load_place) ORDER BY load_number) AS names,
           min_by(cite(file_id, line, ordinal), load_number, 20) AS evidence
    FROM tabulation_loads
    WHERE is_test AND fate = 'counted' AND ballots IS DISTINCT FROM 0
    GROUP BY device_id
), judged AS (
    SELECT tests.*, coalesce(tabulated - ballots = reported, false) AS is_unpublished
    FROM tests, reconciliation_total
), surplus AS (
    -- Published test ballots are also ballots for which nobody checked in.
    SELECT coalesce(sum(reported - check_ins), (SELECT reported - check_ins FROM reconciliation_total)) AS unvoted,
           coalesce(list(finding_of('reconcile.check-ins', coalesce(unit_id, unit_name)) ORDER BY line),
                    [finding_of('reconcile.check-ins', 'case')]) AS findings
    FROM reconciliation
    WHERE reported > check_ins
)
SELECT coalesce(device_id, 'unknown') AS subject, loads AS count, ballots, evidence,
       CASE WHEN is_unpublished THEN 'low' END AS severity,
       concat('The tabulation log ends with ', counted(loads, 'load'), ' of ' || counted(ballots, 'ballot'),
              ' in its total whose name suggests a test: ',
              some_of(names, 3), CASE WHEN is_unpublished THEN '; the published total leaves them out' END, '.')
           AS summary,
       CASE WHEN is_unpublished THEN [finding_of('reconcile.total', 'case')]
            WHEN unvoted = ballots THEN findings END AS accounts_for
FROM judged, surplus
