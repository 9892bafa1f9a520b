-- A contest has more votes than its ballots could hold.
WITH contests AS (
    SELECT c.*, election_number,
           coalesce(c.ballots, ballots_cast) AS cast_ballots,
           coalesce(vote_for, CASE WHEN kind = 'measure' THEN 1 END) AS allowed
    FROM contest_totals c
    JOIN result_sets USING (result_id)
    WHERE kind IN ('candidate', 'measure', 'straight-party') AND is_whole
)
SELECT contest_subject(contest_id, election_number) AS subject, ceil(votes / allowed) - cast_ballots AS ballots,
       format('{} has {} from {}, each with {}.',
              contest, counted(votes, 'vote'), counted(cast_ballots, 'ballot'), counted(allowed, 'vote')) AS summary,
       file_id, line
FROM contests
WHERE allowed > 0 AND votes > cast_ballots::HUGEINT * allowed
