SELECT contest_subject(contest_id, election_number) AS subject, 'contest' AS subject_kind,
       contest || ' has at least ' || counted(at_least, 'ballot') || ' and ' || counted(c.registered, 'registered voter') || '.' AS summary,
       at_least - c.registered AS ballots, c.file_id, c.line
FROM (SELECT *, coalesce(ballots, CASE WHEN kind IN ('candidate', 'measure') THEN ceil(votes / nullif(vote_for, 0))::BIGINT END) AS at_least FROM contest_totals) c
JOIN result_sets USING (result_id)
WHERE c.registered > 0 AND at_least > c.registered
UNION ALL
SELECT coalesce(unit_id, unit_name), 'unit', 'It has ' || counted(ballots_cast, 'ballot') || ' and ' || counted(registered, 'registered voter') || '.',
       ballots_cast - registered, file_id, line
FROM unit_totals WHERE registered > 0 AND ballots_cast > registered
