-- The votes added up from the cast vote records are not the published ones.
WITH judged AS MATERIALIZED (
    FROM cvr_differences
)
SELECT contest_id AS subject, 'contest' AS subject_kind, NULL AS severity, abs(difference) AS ballots, 1 AS count,
       format('In {}, {} has {} in the cast vote records, and {} in the results.',
              contest, choice, counted(recorded, 'vote'), thousands(published)) AS summary,
       evidence
FROM judged
WHERE NOT follows_from_gap
UNION ALL
SELECT 'case', 'case', 'info', NULL, count(*),
       format('{} differ from the published votes in a way that missing or extra records would explain.',
              counted(count(*), 'choice')),
       arg_min(evidence, (contest_id, choice))
FROM judged
WHERE follows_from_gap
HAVING count(*) > 0
