-- A contest or a unit has more ballots than registered voters.
WITH turnouts AS (
    -- Where a contest gives no count of ballots, its votes show the fewest that it can have had.
    SELECT contest_subject(contest_id, election_number) AS subject, 'contest' AS subject_kind, contest,
           coalesce(c.ballots, CASE WHEN kind IN ('candidate', 'measure')
                                    THEN ceil(votes / nullif(vote_for, 0))::BIGINT END) AS turnout,
           c.registered, c.file_id, c.line
    FROM contest_totals c
    JOIN result_sets USING (result_id)
    UNION ALL
    SELECT coalesce(unit_id, unit_name), 'unit', NULL, ballots_cast, registered, file_id, line
    FROM unit_totals
)
SELECT subject, subject_kind, turnout - registered AS ballots,
       format('{} {} and {}.', CASE WHEN subject_kind = 'unit' THEN 'It has' ELSE contest || ' has at least' END,
              counted(turnout, 'ballot'), counted(registered, 'registered voter')) AS summary,
       file_id, line
FROM turnouts
WHERE registered > 0 AND turnout > registered
