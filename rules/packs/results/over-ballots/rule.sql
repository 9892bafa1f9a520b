SELECT contest_subject(contest_id, election_number) AS subject,
       contest || ' has ' || counted(votes, 'vote') || ' from ' || counted(cast_ballots, 'ballot') || ', each with ' || counted(allowed, 'vote') || '.' AS summary,
       ceil(votes / allowed) - cast_ballots AS ballots, c.file_id, c.line
FROM (SELECT c.*, election_number, coalesce(c.ballots, ballots_cast) AS cast_ballots, coalesce(vote_for, CASE WHEN kind = 'measure' THEN 1 END) AS allowed
      FROM contest_totals c JOIN result_sets USING (result_id)) c
WHERE kind IN ('candidate', 'measure', 'straight-party') AND allowed > 0 AND votes > cast_ballots::HUGEINT * allowed
