title: A contest has more votes than its ballots allow
severity: high
bearing: count
subject: contest
description: Its votes exceed its ballots, or failing those the whole election's, times the number to vote for.
needs:
  - contests
  - whole_results
  - sql: >-
      FROM contest_totals c JOIN result_sets USING (result_id) WHERE coalesce(ballots, ballots_cast) IS NOT NULL AND
      (vote_for IS NOT NULL OR kind = 'measure')
    lacking: the results lack either ballots cast or the number to vote for
coverage: >-
  SELECT format('{} not checked, for want of a copy that can be read whole', some_of(list(path ORDER BY path)))
  FROM result_sets JOIN files USING (file_id) WHERE NOT is_whole HAVING count(*) > 0
innocent_causes:
  - The count of ballots leaves out a counting group.
  - It is test data.
next_step: Add up the contest from the closing tapes.
