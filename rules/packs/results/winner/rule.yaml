title: A winner has fewer votes in these results than a loser
severity: high
bearing: count
subject: contest
description: >-
  A choice marked as having won has fewer votes than one marked as having lost. Pools of write-ins, ranked
  contests and measures that need more than a majority are left alone.
needs:
  - contests
  - whole_results
  - sql: FROM choice_totals WHERE outcome IS NOT NULL
    lacking: the results name no winners
  - sql: >-
      SELECT 1 FROM choice_totals WHERE NOT is_write_in AND votes IS NOT NULL
      GROUP BY result_id, contest_id HAVING bool_or(outcome = 'lost') AND bool_or(outcome <> 'lost')
    lacking: no contest has both a choice that is shown as winning and one that is shown as losing
coverage: >-
  SELECT format('{} not checked, for want of a copy that can be read whole', some_of(list(path ORDER BY path)))
  FROM result_sets JOIN files USING (file_id) WHERE NOT is_whole HAVING count(*) > 0
innocent_causes:
  - The contest reaches beyond this jurisdiction, and was won elsewhere.
  - The leader was disqualified.
next_step: Check the outcome against the certificate of election.
