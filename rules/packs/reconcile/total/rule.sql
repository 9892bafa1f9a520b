SELECT 'case' AS subject,
       counted(abs(unexplained), 'ballot') || CASE WHEN abs(unexplained) = 1 THEN ' is' ELSE ' are' END
       || CASE WHEN unexplained > 0 THEN ' explained by no log: ' ELSE ' missing from the results: ' END
       || thousands(reported) || ' reported, ' || thousands(logged) || ' logged, ' || thousands(unlogged_uploads) || ' uploaded from other equipment.'
       || coalesce(' That is at least the margin, in these results, for '
           || some_of((SELECT list(contest ORDER BY margin, contest) FROM reported_contests WHERE margin <= abs(unexplained))) || '.', '') AS summary,
       abs(unexplained) AS ballots, file_id, line
FROM reconciliation_total
WHERE unexplained <> 0
